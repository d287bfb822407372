package dev.heddle.engine.auto.singlerun;

import dev.heddle.engine.Property;
import dev.heddle.engine.Result;
import dev.heddle.engine.auto.machine.MachineSpec;
import dev.heddle.limits.Deadline;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks for a proof by a {@link SingleRun}, and leaves more values open whenever one turns out not to be fixed. */
public final class Determinacy {
    private final MachineSpec spec;
    private final Property property;
    private @Nullable SingleRun run;

    public Determinacy(MachineSpec spec, Property property) {
        this.spec = spec;
        this.property = property;
        run = new SingleRun(new Outline(spec.program(), Set.of()), spec, property);
    }

    /** Gives {@code holds}, if it finds a proof in time. A further call goes on from where this one stopped. */
    public Optional<Result> attempt(Deadline deadline) {
        while (run != null) {
            SingleRun.End end = run.run(deadline).orElse(null);
            if (end == null) {
                break;
            } else if (end.proves()) {
                return Optional.of(Result.holds(
                                "each thread makes the same steps under every schedule, and they have no violation")
                        .plusStats(Map.of("singleRunInstructions", run.instructions())));
            }
            run = end.retry()
                    .map(outline -> new SingleRun(outline, spec, property))
                    .orElse(null);
        }
        return Optional.empty();
    }

    /** Whether no run can give a proof. */
    public boolean isExhausted() {
        return run == null;
    }
}
