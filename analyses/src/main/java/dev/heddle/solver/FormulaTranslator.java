package dev.heddle.solver;

import dev.heddle.limits.Deadline;
import dev.heddle.terms.bitvector.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sosy_lab.java_smt.api.BitvectorFormula;
import org.sosy_lab.java_smt.api.BitvectorFormulaManager;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaManager;

/** Turns terms into JavaSMT formulas, each term once. */
final class FormulaTranslator {
    private static final long TERM_NANOS = 4_000;

    private final BooleanFormulaManager booleans;
    private final BitvectorFormulaManager vectors;
    private final Deadline deadline;
    private final BitSet translated = new BitSet();
    private final Map<Term, Formula> formulas = new HashMap<>();
    private final List<Term> symbols = new ArrayList<>();

    FormulaTranslator(FormulaManager manager, Deadline deadline) {
        this.deadline = deadline;
        booleans = manager.getBooleanFormulaManager();
        vectors = manager.getBitvectorFormulaManager();
    }

    BooleanFormula translate(Term constraint) {
        constraint.visitNew(translated, term -> {
            deadline.check(TERM_NANOS);
            formulas.put(term, build(term));
        });
        return truth(constraint);
    }

    List<Term> symbols() {
        return Collections.unmodifiableList(symbols);
    }

    Formula formula(Term term) {
        return Objects.requireNonNull(formulas.get(term));
    }

    private Formula build(Term term) {
        boolean isTruth = term.bits() == 1;
        return switch (term.kind()) {
            case CONSTANT ->
                isTruth
                        ? booleans.makeBoolean(term.isTrue())
                        : vectors.makeBitvector(term.bits(), new BigInteger(Long.toUnsignedString(term.value())));
            case SYMBOL -> {
                symbols.add(term);
                yield isTruth
                        ? booleans.makeVariable("s" + term.id())
                        : vectors.makeVariable(term.bits(), "s" + term.id());
            }
            case NOT -> booleans.not(truth(term.operand(0)));
            case AND -> booleans.and(term.operands().stream().map(this::truth).toList());
            case IF -> booleans.ifThenElse(truth(term.operand(0)), formula(term.operand(1)), formula(term.operand(2)));
            case EQUAL ->
                term.operand(0).bits() == 1
                        ? booleans.equivalence(truth(term.operand(0)), truth(term.operand(1)))
                        : vectors.equal(vector(term.operand(0)), vector(term.operand(1)));
            case ARITHMETIC -> arithmetic(term, vector(term.operand(0)), vector(term.operand(1)));
            case EXTEND ->
                vectors.extend(
                        vector(term.operand(0)), term.bits() - term.operand(0).bits(), term.signed());
            case EXTRACT -> {
                BitvectorFormula bits = vectors.extract(
                        vector(term.operand(0)), (int) term.value() + term.bits() - 1, (int) term.value());
                yield isTruth ? vectors.equal(bits, vectors.makeBitvector(1, 1)) : bits;
            }
            case CONCAT -> vectors.concat(vector(term.operand(0)), vector(term.operand(1)));
        };
    }

    private Formula arithmetic(Term term, BitvectorFormula left, BitvectorFormula right) {
        return switch (term.operator()) {
            case ADD -> vectors.add(left, right);
            case SUBTRACT -> vectors.subtract(left, right);
            case MULTIPLY -> vectors.multiply(left, right);
            case DIVIDE -> vectors.divide(left, right, term.signed());
            case REMAINDER -> vectors.remainder(left, right, term.signed());
            case AND -> vectors.and(left, right);
            case OR -> vectors.or(left, right);
            case XOR -> vectors.xor(left, right);
            case SHIFT_LEFT -> vectors.shiftLeft(left, right);
            case SHIFT_RIGHT -> vectors.shiftRight(left, right, term.signed());
            case EQUAL -> vectors.equal(left, right);
            case NOT_EQUAL -> booleans.not(vectors.equal(left, right));
            case LESS -> vectors.lessThan(left, right, term.signed());
            case LESS_OR_EQUAL -> vectors.lessOrEquals(left, right, term.signed());
            default -> throw new IllegalArgumentException("no formula has the operator " + term.operator());
        };
    }

    private BooleanFormula truth(Term term) {
        return (BooleanFormula) formula(term);
    }

    private BitvectorFormula vector(Term term) {
        return term.bits() == 1
                ? booleans.ifThenElse(truth(term), vectors.makeBitvector(1, 1), vectors.makeBitvector(1, 0))
                : (BitvectorFormula) formula(term);
    }
}
