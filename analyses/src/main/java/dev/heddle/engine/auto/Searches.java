package dev.heddle.engine.auto;

import dev.heddle.engine.JobContext;
import dev.heddle.engine.Progress;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningReport;
import dev.heddle.engine.auto.search.Determinacy;
import dev.heddle.engine.auto.search.Search;
import dev.heddle.engine.explicit.Findings;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.Relevance;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The searches that {@code auto} runs, on the program without its irrelevant data. */
final class Searches {
    private static final int GLANCE_STATES = 300;

    private final Findings findings;
    private final Progress progress;
    private final List<RaceWarning> warnings;
    private final Search search;
    private final Supplier<Determinacy> newDeterminacy;
    private @Nullable Determinacy determinacy;

    Searches(Facts facts, Query query, List<RaceWarning> warnings, JobContext context) {
        Deadline deadline = context.deadline();
        progress = context.progress();
        this.warnings = warnings;
        findings = new Findings(facts.program(), query, warnings);
        Program sliced = Relevance.withoutIrrelevantData(facts, deadline);
        search = new Search(sliced, facts, query.property(), findings, deadline);
        newDeterminacy = () -> new Determinacy(sliced, facts, query.property(), deadline);
    }

    Findings exploration() {
        return findings;
    }

    /** Searches until {@code deadline}, going on from where the last call stopped. */
    Result run(Deadline deadline) {
        return findings.result(search.run(deadline, this::tellProgress), warnings)
                .plusStats(search.stats());
    }

    private void tellProgress() {
        if (findings.violation().filter(Result::decisive).isPresent()) {
            progress.update(1 + findings.settled().size(), () -> findings.result(WarningReport.OPEN, warnings));
        }
    }

    /** Tries to let one run stand for all, unless the search has seen something that speaks against a proof. */
    Optional<Result> proveByOneRun(Deadline deadline) {
        if (findings.violation().or(findings::undefinedBehaviour).isPresent()) {
            return Optional.empty();
        }
        determinacy = determinacy == null ? newDeterminacy.get() : determinacy;
        return determinacy.attempt(deadline);
    }

    /** Gives the violation that one long run ends in, if it does. */
    Optional<Result> runToTheEnd(Deadline deadline) {
        search.runToTheEnd(deadline);
        return findings.violation().filter(Result::decisive).filter(violation -> warnings.isEmpty());
    }

    /** Whether more time may still give a proof, and not only a violation. */
    boolean mayProve() {
        return search.mayProve();
    }

    /** A solver's proof assumes that there is no undefined behaviour, and so falls if the search has met some. */
    Result unlessUndefined(Result solved) {
        return solved.verdict() == Verdict.HOLDS ? findings.undefinedBehaviour().orElse(solved) : solved;
    }

    /** Looks at the first states for a run that breaks what a static proof assumes, and otherwise gives the proof. */
    Result confirm(Result proof, Deadline deadline) {
        if (!deadline.hasPassed()) {
            search.glance(GLANCE_STATES);
        }
        return findings.violation()
                .or(findings::undefinedBehaviour)
                .orElse(proof)
                .plusStats(search.stats());
    }
}
