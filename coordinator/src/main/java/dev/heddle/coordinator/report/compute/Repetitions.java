package dev.heddle.coordinator.report.compute;

import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Usage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The runs of one task or job, and what they come to together. */
final class Repetitions {
    record Run(Outcome outcome, Usage usage, Map<String, Long> counters) {}

    private final @Nullable Outcome expected;
    private final List<Run> runs = new ArrayList<>(1);
    private int dispute;

    Repetitions(@Nullable Verdict expected) {
        this.expected = expected == null ? null : Outcome.of(expected, null);
    }

    /** A stalled run tells nothing of the engine, so it stands only for want of another. */
    void add(Run run) {
        if (runs.size() == 1 && runs.get(0).outcome() == Outcome.STALLED) {
            runs.clear();
        }
        if (runs.isEmpty() || run.outcome() != Outcome.STALLED) {
            runs.add(run);
        }
    }

    /** Another engine has the opposite verdict. All tasks of that question get the same positive number. */
    void contradict(int question) {
        dispute = question;
    }

    int dispute() {
        return dispute;
    }

    boolean contradicted() {
        return dispute > 0;
    }

    int size() {
        return runs.size();
    }

    @Nullable
    Outcome expected() {
        return expected;
    }

    /** One wrong run is enough, and runs that contradict each other include one. */
    boolean wrong() {
        return expected == null ? count(Outcome.HOLDS) > 0 && count(Outcome.VIOLATED) > 0 : count(unexpected()) > 0;
    }

    /** Whether it has a verdict that nothing speaks against. */
    boolean solved() {
        return !wrong() && !contradicted() && outcome().decided();
    }

    /** A wrong verdict, else a verdict that more than half of the runs reached, else the commonest reason for none. */
    Outcome outcome() {
        if (wrong()) {
            return unexpected();
        }
        int decided = count(Outcome.HOLDS) + count(Outcome.VIOLATED);
        boolean mostDecided = 2 * decided > runs.size();
        return runs.stream()
                .map(Run::outcome)
                .filter(outcome -> outcome.decided() == mostDecided)
                .distinct()
                .max(Comparator.comparingInt(this::count))
                .orElseThrow();
    }

    double cpuSeconds() {
        return Statistics.median(runs.stream().mapToDouble(run -> run.usage().cpuSeconds()))
                .orElseThrow();
    }

    /** Over the runs that have the measure. */
    OptionalDouble median(Measure measure) {
        return Statistics.median(runs.stream().flatMapToDouble(run -> measure.of(run).stream()));
    }

    private Outcome unexpected() {
        return expected == Outcome.VIOLATED ? Outcome.HOLDS : Outcome.VIOLATED;
    }

    private int count(Outcome outcome) {
        int count = 0;
        for (Run run : runs) {
            count += run.outcome() == outcome ? 1 : 0;
        }
        return count;
    }
}
