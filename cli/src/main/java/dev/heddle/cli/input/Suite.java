package dev.heddle.cli.input;

import dev.heddle.worker.task.TaskRequest;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A suite file's content, with its paths as seen from the current directory.
 *
 * @param variables the names that it declares or refers to
 * @param generated the text of each generated program, by the path that its tasks name
 */
public record Suite(String name, List<TaskRequest> tasks, Set<String> variables, Map<String, String> generated) {}
