package dev.heddle.cli.input;

import dev.heddle.worker.task.TaskRequest;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A suite file's content under a {@link Selection}, with its paths as seen from the current directory.
 *
 * @param variables the names that it declares or refers to
 * @param generated the text of each generated program, by the path that its tasks name
 * @param profiles the names of those that it declares
 * @param notes what the user should know, although the suite can run
 */
public record Suite(
        String name,
        List<TaskRequest> tasks,
        Set<String> variables,
        Map<String, String> generated,
        int repetitions,
        Set<String> profiles,
        List<String> notes) {
    public static final int MAX_REPETITIONS = 1_000;
}
