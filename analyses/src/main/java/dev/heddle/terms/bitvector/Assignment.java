package dev.heddle.terms.bitvector;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;

/** Values for all symbols, and so for all terms. */
public final class Assignment {
    private final ToLongFunction<Term> symbols;
    private final Map<Term, Long> values = new HashMap<>();
    private final BitSet evaluated = new BitSet();

    public Assignment(ToLongFunction<Term> symbols) {
        this.symbols = symbols;
    }

    /** The term's value, zero-extended. */
    public long value(Term term) {
        term.visitNew(evaluated, node -> values.put(node, Terms.low(node.bits(), compute(node))));
        return known(term);
    }

    public boolean isTrue(Term term) {
        return value(term) != 0;
    }

    private long compute(Term term) {
        return switch (term.kind()) {
            case CONSTANT -> term.value();
            case SYMBOL -> symbols.applyAsLong(term);
            case NOT -> ~known(term.operand(0));
            case AND -> term.operands().stream().allMatch(operand -> known(operand) != 0) ? 1 : 0;
            case IF -> known(term.operand(known(term.operand(0)) != 0 ? 1 : 2));
            case EQUAL -> known(term.operand(0)) == known(term.operand(1)) ? 1 : 0;
            case ARITHMETIC ->
                Terms.fold(
                        term.operator(),
                        term.signed(),
                        term.operand(0).bits(),
                        known(term.operand(0)),
                        known(term.operand(1)));
            case EXTEND -> Terms.extended(term.operand(0).bits(), known(term.operand(0)), term.signed(), term.bits());
            case EXTRACT -> known(term.operand(0)) >>> term.value();
            case CONCAT -> (known(term.operand(0)) << term.operand(1).bits()) | known(term.operand(1));
        };
    }

    private long known(Term term) {
        return Objects.requireNonNull(values.get(term));
    }
}
