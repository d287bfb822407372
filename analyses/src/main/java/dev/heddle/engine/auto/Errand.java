package dev.heddle.engine.auto;

import com.google.common.base.Splitter;
import dev.heddle.engine.Part;
import dev.heddle.engine.PartKind;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns that are taken beside those of other errands, each as a job of its own.
 *
 * @param seed for its random runs
 * @param slots for a search that is to be cut into shares, how many slots it is to fill; otherwise 0
 */
record Errand(List<Turn> turns, long seed, int slots) {
    static final PartKind<Errand> KIND = new PartKind<>("method", Errand::write, Errand::read, true);

    /** Turns of one method that double, with so many seconds in all. */
    static Errand doubling(Turn first, double seconds, long seed) {
        return new Errand(
                TurnOrder.within(seconds, TurnOrder.rounds(1, scale -> List.of(first.times(scale)))), seed, 0);
    }

    Turn next() {
        return turns.get(0);
    }

    /** What is left after the next turn. */
    Errand rest() {
        return new Errand(turns.subList(1, turns.size()), new SplittableRandom(seed).nextLong(), 0);
    }

    Errand withSlots(int count) {
        return new Errand(turns, seed, count);
    }

    Errand only(Predicate<Method> alive) {
        return new Errand(
                turns.stream().filter(turn -> alive.test(turn.method())).toList(), seed, slots);
    }

    Part asPart(List<Integer> warnings) {
        String subject = warnings.size() == 1 ? ", warning " + warnings.get(0) : "";
        return KIND.part(next().method().name() + subject, this).about(warnings);
    }

    String write() {
        return Stream.concat(
                        Stream.of(seed + " " + slots),
                        turns.stream()
                                .map(turn -> Math.max(1, Math.round(1000 * turn.seconds())) + " "
                                        + turn.method().name()))
                .collect(Collectors.joining(","));
    }

    static Errand read(String text) {
        List<List<String>> fields = Splitter.on(',')
                .splitToStream(text)
                .map(Splitter.on(' ').limit(2)::splitToList)
                .toList();
        return new Errand(
                fields.stream()
                        .skip(1)
                        .map(turn -> new Turn(Method.named(turn.get(1)), Long.parseLong(turn.get(0)) / 1000.0))
                        .toList(),
                Long.parseLong(fields.get(0).get(0)),
                Integer.parseInt(fields.get(0).get(1)));
    }
}
