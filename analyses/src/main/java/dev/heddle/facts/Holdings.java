package dev.heddle.facts;

import dev.heddle.model.Expr;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What one thread has to itself at one point.
 *
 * @param owned disjoint regions that no other thread can reach, each under the point where the thread got it
 * @param given for each start, what the thread has kept of the regions that it handed over there
 */
record Holdings(Map<Point, Handholds> owned, Map<Point, Handholds> given) {
    static final Holdings NONE = new Holdings(Map.of(), Map.of());

    /** The owned region that the address is sure to lie in, or null. */
    @Nullable
    Point regionOf(Context context, Expr address) {
        return owned.entrySet().stream()
                .filter(region -> region.getValue().surelyReach(context, address))
                .map(Map.Entry::getKey)
                .findAny()
                .orElse(null);
    }

    /** With a new region in place of the one that the thread got there before. */
    Holdings gaining(Point source, Local register) {
        Map<Point, Handholds> more = new HashMap<>(owned);
        more.put(source, Handholds.of(register));
        return new Holdings(more, given);
    }

    /** After the value is put where others can see it, or, if {@code holder} is not null, into that region. */
    Holdings storing(Context context, Expr value, @Nullable Point holder) {
        Map<Point, Handholds> left = new HashMap<>(owned);
        owned.forEach((source, region) -> {
            if (!source.equals(holder) && region.mayReach(context, value)) {
                left.remove(source);
                if (holder != null && region.surelyReach(context, value)) {
                    left.merge(holder, region, Handholds::plus);
                }
            }
        });
        return new Holdings(left, given);
    }

    /** After a start has passed the value to a new thread. */
    Holdings giving(Point start, Expr value) {
        Map<Point, Handholds> more = new HashMap<>(given);
        owned.values().stream()
                .filter(region -> region.mayReach(start.context(), value))
                .forEach(region -> more.merge(start, region, Handholds::meet));
        return new Holdings(storing(start.context(), value, null).owned, more);
    }

    Holdings map(UnaryOperator<Handholds> change) {
        return equals(NONE) ? this : new Holdings(map(owned, change), map(given, change));
    }

    /** What holds on either of two paths. */
    Holdings meet(Holdings other) {
        Map<Point, Handholds> common = new HashMap<>(owned);
        common.keySet().retainAll(other.owned.keySet());
        common.replaceAll((source, region) -> region.meet(Objects.requireNonNull(other.owned.get(source))));
        Map<Point, Handholds> all = new HashMap<>(given);
        other.given.forEach((start, kept) -> all.merge(start, kept, Handholds::meet));
        return new Holdings(common, all);
    }

    private static Map<Point, Handholds> map(Map<Point, Handholds> regions, UnaryOperator<Handholds> change) {
        Map<Point, Handholds> changed = new HashMap<>(regions);
        changed.replaceAll((source, region) -> change.apply(region));
        changed.values().removeIf(region -> region.possible().isEmpty());
        return changed;
    }
}
