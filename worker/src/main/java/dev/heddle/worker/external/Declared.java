package dev.heddle.worker.external;

import dev.heddle.worker.job.Platform;
import dev.heddle.worker.task.EngineNames;
import java.util.Optional;

/**
 * An external engine as one worker has it.
 *
 * @param title the verifier's name and version, as its jobs' platform names their solver
 */
public record Declared(String engine, String title) {
    /** The engine that ran a job on this platform, if it is an external one. */
    public static Optional<Declared> on(Platform platform) {
        return platform.jvm().equals(Platform.NO_JVM)
                ? Optional.of(
                        new Declared(EngineNames.EXTERNAL + platform.solver().split(" ", 2)[0], platform.solver()))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return EngineNames.EXTERNAL + title;
    }
}
