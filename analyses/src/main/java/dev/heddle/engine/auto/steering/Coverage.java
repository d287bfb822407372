package dev.heddle.engine.auto.steering;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.WarningReport;
import dev.heddle.engine.WarningResult;
import dev.heddle.facts.Obstacle;
import dev.heddle.facts.RaceWarning;
import dev.heddle.model.Position;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How far the steered runs have come, in words for a result without a verdict. */
public final class Coverage {
    private final Compass compass;
    private final Program program;
    private final long runs;
    private final int mostThreads;
    private final Optional<Obstacle> furthestStop;

    Coverage(Compass compass, long runs, int mostThreads, Optional<Obstacle> furthestStop) {
        this.compass = compass;
        this.runs = runs;
        this.mostThreads = mostThreads;
        this.furthestStop = furthestStop;
        program = compass.graph.program;
    }

    /** The result with a note on that, unless nothing is open, and with what is missing for each warning that ran out of time. */
    public Result statedIn(Result result, List<RaceWarning> warnings) {
        List<WarningResult> report = result.warnings().stream()
                .map(warning -> warning.reason() == Reason.TIMEOUT
                        ? warning.with(Result.unknown(
                                Reason.TIMEOUT, warning.detail() + "; " + of(warnings.get(warning.id() - 1))))
                        : warning)
                .toList();
        return result.decisive() && WarningReport.openNumbers(report).isEmpty()
                ? result
                : result.withWarnings(report).withEvidence(result.evidence().plusNote(summary() + "."));
    }

    /** Such as "12 steered runs reached 310 of 945 lines, with up to 3 threads". */
    private String summary() {
        String stop = furthestStop
                .map(obstacle -> "; in the run that came furthest, a thread was stopped at " + obstacle)
                .orElse("");
        return runs + " steered " + (runs == 1 ? "run" : "runs") + " reached "
                + lines(site -> compass.reached.get(compass.graph.numberOf(site)))
                + " of " + lines(site -> true) + " lines"
                + (mostThreads == 1 ? " and started no thread" : ", with up to " + mostThreads + " threads") + stop;
    }

    /** What is missing for a warning that no run has confirmed. */
    private String of(RaceWarning warning) {
        return Stream.of(warning.shown().first(), warning.shown().second())
                .filter(site -> !compass.reachedInParallel.get(compass.graph.numberOf(site)))
                .findFirst()
                .map(site -> "no steered run with threads reached the access at " + positionOf(site))
                .orElse("steered runs reached both accesses, but no race between them");
    }

    private long lines(Predicate<Site> counts) {
        return program.sites().filter(counts).map(this::positionOf).distinct().count();
    }

    private Position positionOf(Site site) {
        return program.statement(site).position();
    }
}
