package dev.heddle.terms.bitvector;

import dev.heddle.model.Operator;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A node of a formula. One {@link Terms} makes each node once, so equal terms are the same object. A term of one bit
 * is a truth value.
 */
public final class Term {
    /** What a node computes from its operands. */
    public enum Kind {
        CONSTANT,
        SYMBOL,
        NOT,
        AND,
        IF,
        EQUAL,
        /** {@link Term#operator()}, on two operands of one width. */
        ARITHMETIC,
        EXTEND,
        /** The bits from {@link Term#value()} upwards. */
        EXTRACT,
        /** The first operand above the second. */
        CONCAT
    }

    /** Everything that makes two nodes equal. */
    record Shape(Kind kind, int bits, long value, @Nullable Operator operator, boolean signed, List<Term> operands) {}

    private final int id;
    private final Shape shape;

    Term(int id, Shape shape) {
        this.id = id;
        this.shape = shape;
    }

    /** Counts from 0; operands have lower ids. */
    public int id() {
        return id;
    }

    public Kind kind() {
        return shape.kind();
    }

    public int bits() {
        return shape.bits();
    }

    /** A constant's value, zero-extended. */
    public long value() {
        return shape.value();
    }

    public Operator operator() {
        return Objects.requireNonNull(shape.operator());
    }

    public boolean signed() {
        return shape.signed();
    }

    public List<Term> operands() {
        return shape.operands();
    }

    public Term operand(int index) {
        return shape.operands().get(index);
    }

    public boolean isConstant() {
        return kind() == Kind.CONSTANT;
    }

    public boolean isTrue() {
        return isConstant() && bits() == 1 && value() == 1;
    }

    public boolean isFalse() {
        return isConstant() && bits() == 1 && value() == 0;
    }

    /** Visits the nodes below this one that are not {@code done}, operands first, and marks them. */
    public void visitNew(BitSet done, Consumer<Term> action) {
        Deque<Term> open = new ArrayDeque<>(List.of(this));
        while (!open.isEmpty()) {
            Term term = open.getFirst();
            int waiting = open.size();
            if (!done.get(term.id)) {
                for (Term operand : term.operands()) {
                    if (!done.get(operand.id)) {
                        open.push(operand);
                    }
                }
            }
            if (open.size() == waiting && !done.get(open.pop().id)) {
                done.set(term.id);
                action.accept(term);
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return id * 0x9E3779B1;
    }

    @Override
    public String toString() {
        return isConstant() ? Long.toUnsignedString(value()) : kind() + "#" + id;
    }
}
