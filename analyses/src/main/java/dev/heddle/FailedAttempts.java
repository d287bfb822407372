package dev.heddle;

import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.auto.AutoEngine;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Site;
import java.util.List;
import java.util.Objects;

/**
 * A try-lock that fails synchronizes with nothing, though in an interleaving it shows how far the holder has come. So a
 * program has no data race only if it has none when every attempt may fail without cause, and when a semaphore's
 * value tells nothing.
 */
final class FailedAttempts {
    private FailedAttempts() {}

    static boolean leaveNoRace(Program program, List<Site> attempts, Deadline deadline) {
        Program unreliable = Detour.at(program, attempts, (site, detour) -> {
            Register result = Objects.requireNonNull(detour.original().target());
            Register isReal = detour.temporary(ScalarType.BOOL);
            detour.emit(
                    detour.original() instanceof Instruction.Load
                            ? new Instruction.Choose(result)
                            : new Instruction.Assign(result, new Constant(result.type(), 0)));
            detour.emit(new Instruction.Choose(isReal));
            detour.emitIf(isReal, List.of(detour.original()));
        });
        Job job = Job.whole(new Query(Property.RACE, false, "auto", new Options(null, true)));
        return AutoEngine.ENGINE.run(job, unreliable, new JobContext(deadline)) instanceof Result result
                && result.verdict() == Verdict.HOLDS;
    }
}
