package dev.heddle.engine.auto;

import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.auto.search.Search;
import dev.heddle.engine.explicit.Findings;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.Relevance;
import dev.heddle.limits.Deadline;
import java.util.List;

/** The searches that {@code auto} runs, on the program without its irrelevant data. */
final class Searches {
    private static final int GLANCE_STATES = 300;

    private final Findings findings;
    private final List<RaceWarning> warnings;
    private final Search search;

    Searches(Facts facts, Query query, List<RaceWarning> warnings, Deadline deadline) {
        this.warnings = warnings;
        findings = new Findings(facts.program(), query, warnings);
        search = new Search(
                Relevance.withoutIrrelevantData(facts, deadline), facts, query.property(), findings, deadline);
    }

    Findings exploration() {
        return findings;
    }

    /** Searches until {@code deadline}, going on from where the last call stopped. */
    Result run(Deadline deadline) {
        return findings.result(search.run(deadline), warnings).plusStats(search.stats());
    }

    /** Whether more time may still give a proof, and not only a violation. */
    boolean mayProve() {
        return search.mayProve();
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
