package dev.heddle.unroll;

import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.model.Instruction.LockOperation;
import dev.heddle.model.LockMode;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;

/** Encodes a lock as one word: its owner's handle, or 0, and below it the number of holds if any lock can have two. */
final class LockWords {
    private static final int OWNER_BITS = 10;
    private static final int COUNT_BITS = 16;

    private final Terms terms;
    private final boolean counted;

    LockWords(Terms terms, PointsTo pointsTo) {
        this.terms = terms;
        counted = pointsTo.points()
                .anyMatch(point -> point.instruction() instanceof LockOperation operation
                        && operation.mode() != null
                        && operation.mode() != LockMode.EXCLUSIVE);
    }

    int bits() {
        return counted ? OWNER_BITS + COUNT_BITS : OWNER_BITS;
    }

    Term admits(Term word, long handle, LockMode mode) {
        Term free = terms.equalTo(owner(word), 0);
        return switch (mode) {
            case EXCLUSIVE -> terms.equalTo(word, 0);
            case REENTRANT -> terms.or(terms.equalTo(word, 0), isOwnedBy(word, handle));
            case SHARED -> free;
        };
    }

    Term acquired(Term word, long handle, LockMode mode) {
        Term owner = terms.constant(OWNER_BITS, mode == LockMode.SHARED ? 0 : handle);
        if (!counted) {
            return owner;
        }
        return terms.concat(
                owner, mode == LockMode.EXCLUSIVE ? terms.constant(COUNT_BITS, 1) : terms.plus(count(word), 1));
    }

    Term isOwnedBy(Term word, long handle) {
        return terms.equalTo(owner(word), handle);
    }

    /** A word does not say who its readers are, so any thread passes for one. */
    Term canRelease(Term word, long handle) {
        Term read = terms.and(terms.equalTo(owner(word), 0), terms.not(terms.equalTo(word, 0)));
        return terms.or(isOwnedBy(word, handle), read);
    }

    Term released(Term word) {
        Term free = terms.constant(bits(), 0);
        return counted
                ? terms.choose(
                        terms.equalTo(count(word), 1), free, terms.concat(owner(word), terms.plus(count(word), -1)))
                : free;
    }

    private Term owner(Term word) {
        return terms.extract(word, bits() - OWNER_BITS, OWNER_BITS);
    }

    private Term count(Term word) {
        return terms.extract(word, 0, COUNT_BITS);
    }
}
