package dev.heddle.cli;

import dev.heddle.cli.input.LocalFiles;
import dev.heddle.cli.view.Terminal;
import dev.heddle.frontend.InputException;
import dev.heddle.worker.defect.Suppressions;
import dev.heddle.worker.defect.Triage;
import dev.heddle.worker.task.TaskResult;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that sets known defects aside. */
final class SuppressOption {
    private static final int MAX_LISTED = 10;

    @Option(
            names = "--suppress",
            paramLabel = "FILE",
            description =
                    "Set known findings aside: FILE lists fingerprints or patterns such as race:counter, or is an earlier SARIF report.")
    @Nullable
    String file;

    private Suppressions known = Suppressions.NONE;
    private final Set<Suppressions.Entry> used = new HashSet<>();

    /** Comes before any work, so that a mistake in the file wastes none. */
    Suppressions read() {
        String name = file;
        if (name != null) {
            known = Suppressions.read(
                    name, new LocalFiles().read(name).orElseThrow(() -> new InputException(name, 0, "no such file")));
        }
        return known;
    }

    Triage triage(TaskResult result) {
        Triage triage = Triage.of(result, known);
        triage.known().stream().flatMap(known::matching).forEach(used::add);
        return triage;
    }

    /** An entry that has outlived its defect would hide the defect's return. */
    void noteUnused(Terminal terminal) {
        List<Suppressions.Entry> unused =
                known.entries().stream().filter(entry -> !used.contains(entry)).toList();
        if (!unused.isEmpty()) {
            List<String> listed = unused.stream()
                    .limit(MAX_LISTED)
                    .map(entry -> entry.line() == 0 ? entry.text() : "line " + entry.line())
                    .toList();
            terminal.note(file + ": nothing matches " + String.join(", ", listed)
                    + (unused.size() > MAX_LISTED ? " and " + (unused.size() - MAX_LISTED) + " more" : ""));
        }
    }
}
