package dev.heddle.engine.auto;

import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.explicit.Exploration;
import dev.heddle.engine.explicit.StateSearch;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.Relevance;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import java.util.List;
import java.util.Map;

/** The searches on the interpreter that {@code auto} runs, on the program without its irrelevant data. */
final class Searches {
    private static final int GLANCE_STATES = 300;
    private static final int FIRST_RUNS = 64;
    private static final int MORE_RUNS = 20_000;
    private static final double FIRST_RUNS_SHARE = 0.1;
    private static final double EXHAUSTIVE_SHARE = 0.65;

    private final Exploration exploration;
    private final List<RaceWarning> warnings;
    private final RandomRuns randomRuns;
    private final StateSearch search;

    Searches(Facts facts, Query query, List<RaceWarning> warnings, Deadline deadline) {
        Program sliced = Relevance.withoutIrrelevantData(facts, deadline);
        exploration = new Exploration(sliced, facts.program(), query, warnings);
        this.warnings = warnings;
        Strides strides =
                new Strides(exploration, new Commutation(facts, query.property(), deadline), new InputClasses(sliced));
        randomRuns = new RandomRuns(exploration, strides);
        search = new StateSearch(exploration, strides::inputs, strides::take);
    }

    Exploration exploration() {
        return exploration;
    }

    /** Searches until {@code deadline}, going on from where the last call stopped. */
    Result run(Deadline deadline) {
        // A small state space is done with at once, and gives short counterexamples.
        Result end = search.run(deadline.share(FIRST_RUNS_SHARE));
        if (end.reason() == Reason.TIMEOUT) {
            randomRuns.run(FIRST_RUNS, deadline.share(FIRST_RUNS_SHARE));
            end = search.run(deadline.share(EXHAUSTIVE_SHARE));
        }
        if (end.reason() == Reason.TIMEOUT || end.reason() == Reason.MEMORY) {
            randomRuns.run(MORE_RUNS, deadline);
        }
        return exploration.result(end, warnings).plusStats(stats());
    }

    /** Looks at the first states for a run that breaks what a static proof assumes, and otherwise gives the proof. */
    Result confirm(Result proof, Deadline deadline) {
        search.run(deadline.share(FIRST_RUNS_SHARE), GLANCE_STATES);
        return exploration
                .violation()
                .or(exploration::undefinedBehaviour)
                .orElse(proof)
                .plusStats(stats());
    }

    private Map<String, Long> stats() {
        return Map.of("states", (long) search.states(), "randomRuns", (long) randomRuns.runs());
    }
}
