package dev.heddle.unroll;

import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.model.Operator;
import dev.heddle.model.Storage;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.ArrayList;
import java.util.List;

/** One object of the unrolled program, with the writes to it that need no interleaving. */
final class SymbolicObject {
    final AbstractObject origin;
    final int thread;
    final long base;
    final Term size;
    /** The size, or the most that a size which is not constant can be. */
    final long capacity;

    private final Terms terms;
    private final boolean zeroed;
    private final List<Write> writes = new ArrayList<>();
    /** Symbols for what it holds at first. An earlier one wins where two overlap, so all reads agree. */
    private final List<Write> unwritten = new ArrayList<>();

    private Term freed;

    /** With {@code aligned}, the address is a multiple of the value's size. */
    private record Write(Guard guard, Term address, Term value, boolean aligned) {
        int bytes() {
            return value.bits() / 8;
        }
    }

    SymbolicObject(
            Terms terms, AbstractObject origin, int thread, long base, Term size, long capacity, boolean zeroed) {
        this.terms = terms;
        this.origin = origin;
        this.thread = thread;
        this.base = base;
        this.size = size;
        this.capacity = capacity;
        this.zeroed = zeroed;
        freed = terms.truth(false);
    }

    Term contains(Term address, int bytes) {
        Term offset = terms.plus(address, -base);
        Term inCapacity = capacity < bytes
                ? terms.truth(false)
                : terms.apply(Operator.LESS_OR_EQUAL, false, offset, terms.constant(offset.bits(), capacity - bytes));
        return size.isConstant()
                ? inCapacity
                : terms.and(inCapacity, terms.apply(Operator.LESS_OR_EQUAL, false, terms.plus(offset, bytes), size));
    }

    /** Whether a free of that storage is the right one for it. */
    boolean liesIn(Storage storage) {
        return origin.kind() == (storage == Storage.HEAP ? AbstractObject.Kind.HEAP : AbstractObject.Kind.STACK);
    }

    Term freed() {
        return freed;
    }

    void free(Term when) {
        freed = terms.or(freed, when);
    }

    void write(Guard guard, Term address, Term value, boolean aligned) {
        writes.add(new Write(guard, address, value, aligned));
    }

    /** The bytes at an address inside this object, on the paths of {@code guard}. */
    Term read(Guard guard, Term address, int bytes, boolean aligned) {
        List<Term> conditions = new ArrayList<>();
        List<Term> values = new ArrayList<>();
        Term result = null;
        for (int age = 0; age < writes.size() + unwritten.size() && result == null; age++) {
            Write write =
                    age < writes.size() ? writes.get(writes.size() - 1 - age) : unwritten.get(age - writes.size());
            if (areApart(address, bytes, write)) {
                continue;
            }
            Term hit;
            Term value;
            if (write.bytes() == bytes && (address.equals(write.address()) || (aligned && write.aligned()))) {
                hit = terms.equal(address, write.address());
                value = write.value();
            } else if (bytes == 1) {
                Term distance = terms.apply(Operator.SUBTRACT, false, address, write.address());
                hit = terms.apply(Operator.LESS, false, distance, terms.constant(distance.bits(), write.bytes()));
                value = byteOf(write.value(), distance);
            } else {
                return readByBytes(guard, address, bytes);
            }
            Term condition = terms.and(hit, write.guard().given(guard));
            if (condition.isTrue()) {
                result = value;
            } else {
                conditions.add(condition);
                values.add(value);
            }
        }
        if (result == null) {
            result = zeroed ? terms.constant(8 * bytes, 0) : terms.symbol(8 * bytes);
            if (!zeroed) {
                unwritten.add(new Write(Guard.always(terms), address, result, aligned));
            }
        }
        for (int index = conditions.size() - 1; index >= 0; index--) {
            result = terms.choose(conditions.get(index), values.get(index), result);
        }
        return result;
    }

    private Term readByBytes(Guard guard, Term address, int bytes) {
        Term result = read(guard, address, 1, true);
        for (int index = 1; index < bytes; index++) {
            result = terms.concat(read(guard, terms.plus(address, index), 1, true), result);
        }
        return result;
    }

    private Term byteOf(Term value, Term index) {
        Term result = terms.extract(value, 0, 8);
        for (int place = 1; place < value.bits() / 8; place++) {
            result = terms.choose(terms.equalTo(index, place), terms.extract(value, 8 * place, 8), result);
        }
        return result;
    }

    private static boolean areApart(Term address, int bytes, Write write) {
        return address.isConstant()
                && write.address().isConstant()
                && (address.value() + bytes <= write.address().value()
                        || write.address().value() + write.bytes() <= address.value());
    }
}
