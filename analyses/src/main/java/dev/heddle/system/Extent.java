package dev.heddle.system;

import dev.heddle.facts.SitePair;
import dev.heddle.model.Site;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How much of a program a transition system covers, and what it keeps track of.
 *
 * @param rounds how often it follows recursion, and a loop that starts threads or allocates
 * @param countedRounds how often it follows such a loop while constants decide its exit test
 * @param watched the statements whose accesses may be in a {@link RaceCondition}
 * @param tracksWaiters whether it knows who waits on a condition variable, and wakes a thread spuriously only
 *     finitely often; only deadlocks and termination depend on that
 */
public record Extent(int rounds, int countedRounds, Set<Site> watched, boolean tracksWaiters) {
    /** What to try first for {@code assertion}. */
    public static final Extent FIRST = new Extent(2, 128, Set.of(), false);

    public Extent {
        watched = Set.copyOf(watched);
    }

    public Extent watching(Collection<SitePair> pairs) {
        Set<Site> sites = pairs.stream()
                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                .collect(Collectors.toSet());
        return new Extent(rounds, countedRounds, sites, tracksWaiters);
    }

    /** What to try once a run has reached a {@link Location.Kind#BOUND}. */
    public Extent deeper() {
        return new Extent(2 * rounds, Math.max(countedRounds, 2 * rounds), watched, tracksWaiters);
    }
}
