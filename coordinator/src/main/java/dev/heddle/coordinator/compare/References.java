package dev.heddle.coordinator.compare;

import dev.heddle.worker.task.TaskResult;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tasks whose work is known not to change. They show the machine's pace in each round, which times are divided by. */
final class References {
    private final @Nullable Samples rounds;

    /** Takes the CPU time of every repetition of each reference task. */
    References(List<Samples> times) {
        this.rounds = times.isEmpty() ? null : Samples.byRound(times);
    }

    static boolean isOne(TaskResult result) {
        return "reference".equals(result.tags().get("role"));
    }

    /** How much longer they took in the candidate. */
    OptionalDouble ratio() {
        return rounds == null ? OptionalDouble.empty() : OptionalDouble.of(rounds.ratio());
    }

    /** Whether they ran in each round that a task has times for. */
    boolean cover(Samples times) {
        return rounds != null
                && times.base().size() <= rounds.base().size()
                && times.candidate().size() <= rounds.candidate().size();
    }

    /** What a task's times would have been at the base's mean pace; unchanged unless they are covered. */
    Samples level(Samples times) {
        if (rounds == null || !cover(times)) {
            return times;
        }
        return new Samples(
                level(times.base(), rounds.base(), rounds.baseMean()),
                level(times.candidate(), rounds.candidate(), rounds.baseMean()));
    }

    /** Rounds are matched from the end, since a first one can have been left out. */
    private static List<Double> level(List<Double> times, List<Double> references, double usual) {
        int skipped = references.size() - times.size();
        return IntStream.range(0, times.size())
                .mapToObj(round -> times.get(round) * usual / references.get(skipped + round))
                .toList();
    }
}
