package dev.heddle.facts.locks;

import dev.heddle.facts.pointers.Local;
import dev.heddle.facts.pointers.Target;
import dev.heddle.model.Expr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What some paths to a point agree on, as terms over the present values of registers.
 *
 * @param values for some registers, a term that they equal
 * @param holds locks that the thread is sure to hold
 * @param decisions the truth of some conditions, so that two choices by one condition go together
 */
record LockedPath(Map<Local, Expr> values, Set<Hold> holds, Map<Expr, Boolean> decisions) {
    static final LockedPath EMPTY = new LockedPath(Map.of(), Set.of(), Map.of());

    /** The lock at a term's address, which lies at one of the places. */
    record Hold(Expr lock, List<Target> places, boolean shared) {}

    /** Without the terms that mention a register whose value changes. */
    LockedPath without(Predicate<Expr.Register> changed) {
        return new LockedPath(
                        filter(values, value -> !value.getValue().mentions(changed)),
                        holds,
                        filter(decisions, decision -> !decision.getKey().mentions(changed)))
                .releasing(hold -> hold.lock.mentions(changed));
    }

    LockedPath keeping(Predicate<Local> registers) {
        return new LockedPath(filter(values, value -> registers.test(value.getKey())), holds, decisions);
    }

    LockedPath binding(Local register, Expr term) {
        return new LockedPath(with(values, register, term), holds, decisions);
    }

    /** Nothing if the path has decided otherwise. */
    Stream<LockedPath> deciding(Expr condition, boolean truth) {
        return decisions.getOrDefault(condition, truth) == truth
                ? Stream.of(new LockedPath(values, holds, with(decisions, condition, truth)))
                : Stream.empty();
    }

    LockedPath undecided() {
        return new LockedPath(values, holds, Map.of());
    }

    LockedPath acquiring(Hold hold) {
        return new LockedPath(
                values, Stream.concat(holds.stream(), Stream.of(hold)).collect(Collectors.toSet()), decisions);
    }

    LockedPath releasing(Predicate<Hold> released) {
        return new LockedPath(values, holds.stream().filter(released.negate()).collect(Collectors.toSet()), decisions);
    }

    /** Whether this says all that the other does. */
    boolean implies(LockedPath other) {
        return holds.containsAll(other.holds)
                && values.entrySet().containsAll(other.values.entrySet())
                && decisions.entrySet().containsAll(other.decisions.entrySet());
    }

    LockedPath meet(LockedPath other) {
        return new LockedPath(
                        filter(values, other.values.entrySet()::contains),
                        holds,
                        filter(decisions, other.decisions.entrySet()::contains))
                .releasing(hold -> !other.holds.contains(hold));
    }

    private static <K, V> Map<K, V> filter(Map<K, V> map, Predicate<Map.Entry<K, V>> kept) {
        return map.entrySet().stream().allMatch(kept)
                ? map
                : map.entrySet().stream()
                        .filter(kept)
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static <K, V> Map<K, V> with(Map<K, V> map, K key, V value) {
        Map<K, V> more = new HashMap<>(map);
        more.put(key, value);
        return more;
    }
}
