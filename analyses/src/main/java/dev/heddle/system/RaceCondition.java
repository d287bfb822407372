package dev.heddle.system;

import dev.heddle.facts.SitePair;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Two threads race if they are at these locations and {@code when} is true, for some values of its inputs.
 *
 * @param waiting stands before a plain access
 * @param moving makes its access next, or within the atomic section that it enters next
 */
public record RaceCondition(Side waiting, Side moving, Expression when) {
    /** An access: the event with this index among those {@linkplain Location#ahead ahead} of a location. */
    public record Side(int thread, int location, int event) {}

    private record Watched(Side side, Event event, Action.Touches touch) {}

    static List<RaceCondition> find(TransitionSystem system, Set<SitePair> pairs) {
        List<Watched> accesses = new ArrayList<>();
        for (ThreadGraph thread : system.threads()) {
            for (int location = 0; location < thread.locations().size(); location++) {
                List<Event> ahead = thread.location(location).ahead();
                for (int index = 0; index < ahead.size(); index++) {
                    if (ahead.get(index).action() instanceof Action.Touches touch) {
                        accesses.add(new Watched(new Side(thread.index(), location, index), ahead.get(index), touch));
                    }
                }
            }
        }
        List<RaceCondition> races = new ArrayList<>();
        for (Watched plain : accesses) {
            for (Watched other : plain.touch().atomic() ? List.<Watched>of() : accesses) {
                int order = Integer.compare(plain.side().thread(), other.side().thread());
                if ((order < 0 || (order > 0 && other.touch().atomic()))
                        && plain.touch().object() == other.touch().object()
                        && (plain.touch().writes() || other.touch().writes())
                        && pairs.contains(
                                SitePair.of(plain.event().site(), other.event().site()))) {
                    Expression when = Logic.and(
                            plain.event().when(),
                            other.event().when(),
                            startsBeforeEnd(plain.touch(), other.touch()),
                            startsBeforeEnd(other.touch(), plain.touch()));
                    if (!when.isFalse()) {
                        races.add(new RaceCondition(plain.side(), other.side(), when));
                    }
                }
            }
        }
        return races;
    }

    private static Expression startsBeforeEnd(Action.Touches one, Action.Touches other) {
        return Logic.less(one.offset(), Integers.plus(other.offset(), other.bytes()));
    }
}
