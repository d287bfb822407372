package dev.heddle.engine.auto;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.auto.weak.Discoveries;
import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.SitePair;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Site;
import dev.heddle.trace.Witness;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Replays what an exploration of weak executions finds, and keeps what stands in the way of its proof. */
final class WeakFindings implements Discoveries {
    /** A violation that the replay refuses is tried so often, since another execution may do without a loose choice. */
    private static final int MAX_REPLAYS = 8;

    private final Problem problem;
    private final Multiset<SitePair> replays = HashMultiset.create();
    private @Nullable Result gap;
    private @Nullable Result undefined;
    private boolean isSatisfied;

    WeakFindings(Problem problem) {
        this.problem = problem;
    }

    @Override
    public void failure(Site site, Supplier<Witness> witness) {
        if (replays.add(SitePair.of(site, site), 1) < MAX_REPLAYS) {
            problem.findings.report(witness.get());
            update();
        }
    }

    @Override
    public void race(SitePair pair, Supplier<Witness> witness) {
        if (replays.count(pair) >= MAX_REPLAYS) {
            return;
        }
        List<RaceWarning> own =
                problem.warnings.stream().filter(warning -> warning.has(pair)).toList();
        List<RaceWarning> open = own.stream().filter(problem.findings::isOpen).toList();
        if (open.isEmpty() && problem.findings.hasVerdict()) {
            replays.setCount(pair, MAX_REPLAYS);
            return;
        }
        replays.add(pair);
        Result result = problem.findings.report(witness.get());
        open.forEach(warning -> problem.findings.settle(warning.showing(pair), result));
        update();
    }

    @Override
    public void deadEnd(Site site, DeadEnd cause) {
        if (undefined == null && cause.isUndefined()) {
            undefined = unknown(Reason.UNSUPPORTED, site, cause.text()).notingUndefinedBehaviour(true);
        }
        if (gap == null || gap.reason() != Reason.UNSUPPORTED) {
            gap = unknown(Reason.UNSUPPORTED, site, cause.text()).notingUndefinedBehaviour(cause.isUndefined());
        }
    }

    @Override
    public void gap(Reason reason, Site site, String why) {
        if (gap == null) {
            gap = unknown(reason, site, why);
        }
    }

    @Override
    public boolean isSatisfied() {
        return isSatisfied;
    }

    /** Takes in what other methods have found. */
    void update() {
        isSatisfied = problem.findings.hasVerdict()
                && (problem.query.options().firstRace()
                        || problem.findings.openWarnings().isEmpty());
        problem.findings.tell(problem.context.progress());
    }

    Optional<Result> gap() {
        return Optional.ofNullable(gap);
    }

    Optional<Result> undefinedBehaviour() {
        return Optional.ofNullable(undefined);
    }

    private Result unknown(Reason reason, Site site, String why) {
        return Result.unknown(reason, problem.program.statement(site).position() + ": " + why);
    }
}
