package dev.heddle.cli;

import dev.heddle.coordinator.batch.Counts;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that makes a command fail on results that it would otherwise only report. */
final class FailOnOption {
    enum Condition {
        VIOLATED,
        UNKNOWN,
        INCONCLUSIVE
    }

    @Option(
            names = "--fail-on",
            paramLabel = "WHAT",
            split = ",",
            description =
                    "Also fail on these: violated (exit with 10), unknown (20), inconclusive (5). Separate several by commas.")
    List<Condition> conditions = new ArrayList<>();

    void checkAwaited(boolean detached) {
        if (detached && !conditions.isEmpty()) {
            throw new UsageException("--fail-on does not go with --detach, which waits for no results");
        }
    }

    boolean has(Condition condition) {
        return conditions.contains(condition);
    }

    /** A command's usual failures come first. */
    int exitCode(int usual, Counts counts, boolean inconclusive) {
        if (usual != ExitCode.OK) {
            return usual;
        }
        if (has(Condition.VIOLATED) && counts.violated() > 0) {
            return ExitCode.VIOLATED;
        }
        if (has(Condition.UNKNOWN) && counts.unknown() > 0) {
            return ExitCode.UNKNOWN;
        }
        return has(Condition.INCONCLUSIVE) && inconclusive ? ExitCode.INCONCLUSIVE : ExitCode.OK;
    }
}
