package dev.heddle.unroll;

import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.Target;
import dev.heddle.model.Storage;
import dev.heddle.model.Undefined;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/** An access of objects that no other thread can change or see changed: it is worked out at once, with no transition. */
final class PrivateAccess {
    private final Terms terms;
    private final ThreadDraft thread;
    private final Point point;
    private final PathState state;
    private final Term address;
    private final int bytes;
    private final boolean aligned;
    /** The objects that the address can lie in, and when it does. */
    private final Map<SymbolicObject, Term> candidates = new LinkedHashMap<>();

    PrivateAccess(Unroller unroller, ThreadDraft thread, Point point, PathState state, Draft.Place place) {
        this.thread = thread;
        this.point = point;
        this.state = state;
        terms = unroller.terms;
        address = place.address();
        bytes = place.bytes();
        aligned = bytes > 0
                && (address.isConstant()
                        ? address.value() % bytes == 0
                        : place.targets().stream()
                                .allMatch(target -> target.offsets().areMultiplesOf(bytes)));
        for (Target target : place.targets()) {
            for (SymbolicObject object : unroller.memory.objectsOf(target, thread.index)) {
                Term inside = place.space() == Cell.Space.FREED
                        ? terms.equalTo(address, object.base)
                        : object.contains(address, bytes);
                if (!inside.isFalse()) {
                    candidates.put(object, inside);
                }
            }
        }
    }

    void checkAddress() {
        Term valid = isLive(object -> true);
        if (aligned && bytes > 1) {
            valid = terms.and(valid, terms.equalTo(terms.extract(address, 0, Integer.numberOfTrailingZeros(bytes)), 0));
        }
        thread.haltIf(terms.not(valid), state, point, Undefined.INVALID_ACCESS);
    }

    Term read() {
        Term result = null;
        for (Map.Entry<SymbolicObject, Term> candidate : candidates.entrySet()) {
            Term value = candidate.getKey().read(state.guard(), address, bytes, aligned);
            result = result == null ? value : terms.choose(candidate.getValue(), value, result);
        }
        return result == null ? terms.constant(8 * bytes, 0) : result;
    }

    void write(Guard guard, Term value) {
        if (!guard.isFalse()) {
            candidates.keySet().forEach(object -> object.write(guard, address, value, aligned));
        }
    }

    void free(Storage storage) {
        Term valid = terms.or(terms.equalTo(address, 0), isLive(object -> object.liesIn(storage)));
        thread.haltIf(terms.not(valid), state, point, Undefined.INVALID_FREE);
        candidates.forEach(
                (object, inside) -> object.free(terms.and(state.guard().term(), inside)));
    }

    private Term isLive(Predicate<SymbolicObject> fits) {
        return terms.any(candidates.entrySet().stream()
                .filter(candidate -> fits.test(candidate.getKey()))
                .map(candidate -> terms.and(
                        candidate.getValue(), terms.not(candidate.getKey().freed())))
                .toList());
    }
}
