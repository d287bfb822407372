package dev.heddle.facts.ownership;

import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Local;
import dev.heddle.facts.pointers.Point;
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
record OwnedRegions(Map<Point, RegionRoots> owned, Map<Point, RegionRoots> given) {
    static final OwnedRegions NONE = new OwnedRegions(Map.of(), Map.of());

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
    OwnedRegions gaining(Point source, Local register) {
        Map<Point, RegionRoots> more = new HashMap<>(owned);
        more.put(source, RegionRoots.of(register));
        return new OwnedRegions(more, given);
    }

    /** After the value is put where others can see it, or, if {@code holder} is not null, into that region. */
    OwnedRegions storing(Context context, Expr value, @Nullable Point holder) {
        Map<Point, RegionRoots> left = new HashMap<>(owned);
        owned.forEach((source, region) -> {
            if (!source.equals(holder) && region.mayReach(context, value)) {
                left.remove(source);
                if (holder != null && region.surelyReach(context, value)) {
                    left.merge(holder, region, RegionRoots::plus);
                }
            }
        });
        return new OwnedRegions(left, given);
    }

    /** After a start has passed the value to a new thread. */
    OwnedRegions giving(Point start, Expr value) {
        Map<Point, RegionRoots> more = new HashMap<>(given);
        owned.values().stream()
                .filter(region -> region.mayReach(start.context(), value))
                .forEach(region -> more.merge(start, region, RegionRoots::meet));
        return new OwnedRegions(storing(start.context(), value, null).owned, more);
    }

    OwnedRegions map(UnaryOperator<RegionRoots> change) {
        return equals(NONE) ? this : new OwnedRegions(map(owned, change), map(given, change));
    }

    /** What holds on either of two paths. */
    OwnedRegions meet(OwnedRegions other) {
        Map<Point, RegionRoots> common = new HashMap<>(owned);
        common.keySet().retainAll(other.owned.keySet());
        common.replaceAll((source, region) -> region.meet(Objects.requireNonNull(other.owned.get(source))));
        Map<Point, RegionRoots> all = new HashMap<>(given);
        other.given.forEach((start, kept) -> all.merge(start, kept, RegionRoots::meet));
        return new OwnedRegions(common, all);
    }

    private static Map<Point, RegionRoots> map(Map<Point, RegionRoots> regions, UnaryOperator<RegionRoots> change) {
        Map<Point, RegionRoots> changed = new HashMap<>(regions);
        changed.replaceAll((source, region) -> change.apply(region));
        changed.values().removeIf(region -> region.possible().isEmpty());
        return changed;
    }
}
