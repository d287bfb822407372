package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.engine.Evidence;
import dev.heddle.worker.task.TaskResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Saves the files that engines export. */
final class Exports {
    private Exports() {}

    /** Does nothing without a folder. A name may come from a server, so it is never used as a path. */
    static void save(TaskResult result, @Nullable Path folder, Terminal terminal) {
        if (folder == null) {
            return;
        }
        for (Evidence.Export export : result.exports()) {
            String name = (result.task() == null ? "" : result.task() + "-") + result.question() + "-" + export.name();
            Path file = folder.resolve(name.replaceAll("[^\\w.-]", "_"));
            try {
                Files.createDirectories(folder);
                Files.writeString(file, export.text());
                terminal.note("wrote " + file);
            } catch (IOException failure) {
                terminal.note(file + " cannot be written: " + failure.getMessage());
            }
        }
    }
}
