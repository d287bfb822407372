package dev.heddle.engine.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Which method works when, and for how long. The lists with a scale are rounds, and each has twice the scale of the last. */
final class TurnOrder {
    static final Turn FIRST = new Turn(Method.SEARCH, 0.25);

    /** Keeps a turn within what a {@code long} holds in nanoseconds. */
    static final double MAX_SCALE = 1e6;

    private TurnOrder() {}

    /** Most programs need little work from the right method, so each first gets a short turn. */
    static List<Turn> opening(boolean searchMayProve) {
        Turn search = new Turn(Method.SEARCH, 1.5);
        Turn invariants = new Turn(Method.INVARIANTS, 4);
        return List.of(
                new Turn(Method.SINGLE_RUN, 1),
                new Turn(Method.PLAIN_RUN, 1),
                new Turn(Method.STEERED_RUNS, searchMayProve ? 0.3 : 1.5),
                searchMayProve ? search : invariants,
                searchMayProve ? invariants : search,
                new Turn(Method.SINGLE_RUN, 8),
                new Turn(Method.MPOR, 1.2),
                new Turn(Method.REDCOMP, 2.5));
    }

    /** The long turns of the methods that keep what they have done. */
    static List<Turn> resuming(double scale, boolean searchMayProve) {
        return List.of(
                new Turn(Method.STEERED_RUNS, scale * (searchMayProve ? 1 : 6)),
                new Turn(Method.SEARCH, scale * (searchMayProve ? 40 : 3)),
                new Turn(Method.INVARIANTS, scale * 4),
                new Turn(Method.SINGLE_RUN, scale * 8));
    }

    /** The rounds of a program that is beyond every solver. */
    static List<Turn> ofLargeProgram(double scale, boolean searchMayProve) {
        return List.of(
                new Turn(Method.STEERED_RUNS, scale * 2), new Turn(Method.SEARCH, scale * (searchMayProve ? 1 : 0.1)));
    }

    /** The long turns of the solvers. */
    static List<Turn> solving(double scale) {
        return List.of(new Turn(Method.MPOR, scale * 3), new Turn(Method.REDCOMP, scale * 5));
    }

    /** The solvers that win on few programs. They end each round, so they delay no verdict of the first. */
    static List<Turn> specialists(double scale) {
        return List.of(new Turn(Method.CAUSAL, scale), new Turn(Method.MAT, scale * 2));
    }

    /** The methods that gain from having one warning alone. The others have had their turns on all warnings. */
    static List<Turn> ofWarning(double scale) {
        List<Turn> others = List.of(new Turn(Method.INVARIANTS, scale * 2), new Turn(Method.SEARCH, scale));
        return Stream.of(solving(scale), others, specialists(scale))
                .flatMap(List::stream)
                .toList();
    }

    /** Most checks are easy alone, and there can be many, so the rounds start small. */
    static List<Turn> ofChecks(double scale) {
        return Stream.concat(Stream.of(new Turn(Method.INVARIANTS, scale)), ofWarning(scale / 4).stream())
                .toList();
    }

    /** All rounds from a scale on. */
    static List<Turn> rounds(double firstScale, DoubleFunction<List<Turn>> round) {
        return DoubleStream.iterate(firstScale, scale -> scale <= MAX_SCALE, scale -> 2 * scale)
                .mapToObj(round)
                .flatMap(List::stream)
                .toList();
    }

    /** The turns that begin within so much work; the last ends with it. */
    static List<Turn> within(double seconds, List<Turn> turns) {
        List<Turn> kept = new ArrayList<>();
        double left = seconds;
        for (int index = 0; index < turns.size() && left > 0; index++) {
            Turn turn = turns.get(index);
            kept.add(new Turn(turn.method(), Math.min(left, turn.seconds())));
            left -= turn.seconds();
        }
        return kept;
    }

    static double secondsOf(List<Turn> turns) {
        return turns.stream().mapToDouble(Turn::seconds).sum();
    }
}
