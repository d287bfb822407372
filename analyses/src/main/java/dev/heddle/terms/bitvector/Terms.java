package dev.heddle.terms.bitvector;

import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.terms.bitvector.Term.Kind;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes terms, folding constants and applying simple identities. Not thread-safe. */
public final class Terms {
    /** How deep a comparison with a constant looks into a choice among constants. */
    private static final int CHOICE_DEPTH = 4;

    private final Map<Term.Shape, Term> known = new HashMap<>();
    private final Term falseTerm = constant(1, 0);
    private final Term trueTerm = constant(1, 1);

    /** How many terms exist. */
    public int count() {
        return known.size();
    }

    public Term truth(boolean value) {
        return value ? trueTerm : falseTerm;
    }

    public Term constant(int bits, long value) {
        return make(Kind.CONSTANT, bits, low(bits, value));
    }

    /** A symbol that differs from all others. */
    public Term symbol(int bits) {
        return make(Kind.SYMBOL, bits, count());
    }

    public Term not(Term operand) {
        if (operand.isConstant()) {
            return truth(operand.isFalse());
        }
        return operand.kind() == Kind.NOT ? operand.operand(0) : make(Kind.NOT, 1, 0, operand);
    }

    public Term and(Term left, Term right) {
        if (left.isFalse() || right.isFalse() || areOpposite(left, right)) {
            return falseTerm;
        } else if (left.isTrue() || left.equals(right)) {
            return right;
        } else if (right.isTrue()) {
            return left;
        }
        return left.id() < right.id() ? make(Kind.AND, 1, 0, left, right) : make(Kind.AND, 1, 0, right, left);
    }

    public Term or(Term left, Term right) {
        return not(and(not(left), not(right)));
    }

    public Term implies(Term premise, Term conclusion) {
        return or(not(premise), conclusion);
    }

    public Term all(Collection<Term> operands) {
        List<Term> open = operands.stream()
                .filter(operand -> !operand.isTrue())
                .distinct()
                .toList();
        if (open.size() <= 2 || open.contains(falseTerm)) {
            return open.contains(falseTerm) ? falseTerm : open.stream().reduce(trueTerm, this::and);
        }
        return intern(new Term.Shape(Kind.AND, 1, 0, null, false, open));
    }

    public Term any(Collection<Term> operands) {
        return not(all(operands.stream().map(this::not).toList()));
    }

    public Term choose(Term condition, Term ifTrue, Term ifFalse) {
        if (condition.isConstant() || ifTrue.equals(ifFalse)) {
            return condition.isFalse() ? ifFalse : ifTrue;
        } else if (condition.kind() == Kind.NOT) {
            return choose(condition.operand(0), ifFalse, ifTrue);
        } else if (ifTrue.bits() == 1 && ifTrue.isConstant()) {
            return ifTrue.isTrue() ? or(condition, ifFalse) : and(not(condition), ifFalse);
        } else if (ifTrue.bits() == 1 && ifFalse.isConstant()) {
            return ifFalse.isTrue() ? implies(condition, ifTrue) : and(condition, ifTrue);
        }
        return make(Kind.IF, ifTrue.bits(), 0, condition, ifTrue, ifFalse);
    }

    public Term equal(Term left, Term right) {
        if (left.equals(right) || (left.isConstant() && right.isConstant())) {
            return truth(left.equals(right));
        } else if (left.isConstant() || right.isConstant()) {
            return right.isConstant() ? equalTo(left, right.value()) : equalTo(right, left.value());
        }
        return left.id() < right.id() ? make(Kind.EQUAL, 1, 0, left, right) : make(Kind.EQUAL, 1, 0, right, left);
    }

    public Term equalTo(Term term, long value) {
        long wanted = low(term.bits(), value);
        if (term.isConstant()) {
            return truth(term.value() == wanted);
        } else if (term.bits() == 1) {
            return wanted == 1 ? term : not(term);
        } else if (term.kind() == Kind.IF && choosesConstants(term, CHOICE_DEPTH)) {
            return choose(term.operand(0), equalTo(term.operand(1), wanted), equalTo(term.operand(2), wanted));
        } else if (term.kind() == Kind.EXTEND) {
            Term narrow = term.operand(0);
            boolean fits = extended(narrow.bits(), low(narrow.bits(), wanted), term.signed(), term.bits()) == wanted;
            return fits ? equalTo(narrow, wanted) : falseTerm;
        } else if (isSumWithConstant(term)) {
            return equalTo(term.operand(0), wanted - term.operand(1).value());
        }
        return make(Kind.EQUAL, 1, 0, term, constant(term.bits(), wanted));
    }

    public Term plus(Term term, long distance) {
        return apply(Operator.ADD, false, term, constant(term.bits(), distance));
    }

    /** Applies an operator to two terms of 1, 8, 16, 32 or 64 bits. */
    public Term apply(Operator operator, boolean signed, Term left, Term right) {
        int bits = left.bits();
        int resultBits = operator.isComparison() ? 1 : bits;
        if (left.isConstant() && right.isConstant()) {
            return constant(resultBits, fold(operator, signed, bits, left.value(), right.value()));
        } else if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
            return operator == Operator.EQUAL ? equal(left, right) : not(equal(left, right));
        } else if (bits == 1) {
            return switch (operator) {
                case AND -> and(left, right);
                case OR -> or(left, right);
                case XOR -> not(equal(left, right));
                default -> resize(apply(operator, signed, resize(left, signed, 8), resize(right, signed, 8)), false, 1);
            };
        } else if (left.isConstant() && (operator == Operator.ADD || operator == Operator.MULTIPLY)) {
            return apply(operator, signed, right, left);
        } else if (right.isConstant() && operator == Operator.SUBTRACT) {
            return plus(left, -right.value());
        } else if (right.isConstant() && operator == Operator.ADD && isSumWithConstant(left)) {
            return plus(left.operand(0), left.operand(1).value() + right.value());
        } else if (right.isConstant()
                && right.value() == (operator == Operator.ADD ? 0 : 1)
                && (operator == Operator.ADD || operator == Operator.MULTIPLY)) {
            return left;
        }
        return intern(new Term.Shape(
                Kind.ARITHMETIC, resultBits, 0, operator, signed && dependsOnSign(operator), List.of(left, right)));
    }

    /** Truncates the term, or extends it by {@code signed}. */
    public Term resize(Term term, boolean signed, int bits) {
        if (bits <= term.bits()) {
            return extract(term, 0, bits);
        } else if (term.isConstant()) {
            return constant(bits, extended(term.bits(), term.value(), signed, bits));
        } else if (term.kind() == Kind.EXTEND && (signed || !term.signed())) {
            return resize(term.operand(0), term.signed(), bits);
        }
        return intern(new Term.Shape(Kind.EXTEND, bits, 0, null, signed, List.of(term)));
    }

    public Term extract(Term term, int from, int bits) {
        if (bits == term.bits()) {
            return term;
        } else if (term.isConstant()) {
            return constant(bits, term.value() >>> from);
        } else if (term.kind() == Kind.EXTRACT) {
            return extract(term.operand(0), from + (int) term.value(), bits);
        } else if (term.kind() == Kind.EXTEND && from == 0) {
            return resize(term.operand(0), term.signed(), bits);
        } else if (term.kind() == Kind.IF && choosesConstants(term, CHOICE_DEPTH)) {
            return choose(term.operand(0), extract(term.operand(1), from, bits), extract(term.operand(2), from, bits));
        }
        return make(Kind.EXTRACT, bits, from, term);
    }

    public Term concat(Term upper, Term lower) {
        int bits = upper.bits() + lower.bits();
        if (upper.isConstant() && lower.isConstant()) {
            return constant(bits, (upper.value() << lower.bits()) | lower.value());
        } else if (upper.kind() == Kind.EXTRACT
                && lower.kind() == Kind.EXTRACT
                && upper.operand(0).equals(lower.operand(0))
                && upper.value() == lower.value() + lower.bits()) {
            return extract(lower.operand(0), (int) lower.value(), bits);
        }
        return make(Kind.CONCAT, bits, 0, upper, lower);
    }

    static long low(int bits, long value) {
        return value & (-1L >>> (Long.SIZE - bits));
    }

    static long extended(int fromBits, long value, boolean signed, int toBits) {
        int unused = Long.SIZE - fromBits;
        return signed ? low(toBits, value << unused >> unused) : value;
    }

    static long fold(Operator operator, boolean signed, int bits, long left, long right) {
        ScalarType type = signed ? ScalarType.signed(bits) : ScalarType.unsigned(bits);
        return low(bits, operator.apply(type, type.wrap(left), type.wrap(right)));
    }

    private static boolean dependsOnSign(Operator operator) {
        return switch (operator) {
            case DIVIDE, REMAINDER, SHIFT_RIGHT, LESS, LESS_OR_EQUAL -> true;
            default -> false;
        };
    }

    private static boolean areOpposite(Term left, Term right) {
        return (left.kind() == Kind.NOT && left.operand(0).equals(right))
                || (right.kind() == Kind.NOT && right.operand(0).equals(left));
    }

    private static boolean isSumWithConstant(Term term) {
        return term.kind() == Kind.ARITHMETIC
                && term.operator() == Operator.ADD
                && term.operand(1).isConstant();
    }

    private static boolean choosesConstants(Term term, int depth) {
        return term.isConstant()
                || (depth > 0
                        && term.kind() == Kind.IF
                        && choosesConstants(term.operand(1), depth - 1)
                        && choosesConstants(term.operand(2), depth - 1));
    }

    private Term make(Kind kind, int bits, long value, Term... operands) {
        return intern(new Term.Shape(kind, bits, value, null, false, List.of(operands)));
    }

    private Term intern(Term.Shape shape) {
        return known.computeIfAbsent(shape, unused -> new Term(known.size(), shape));
    }
}
