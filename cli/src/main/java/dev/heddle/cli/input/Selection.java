package dev.heddle.cli.input;

import dev.heddle.worker.task.Settings;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a command line asks of the suites that it names.
 *
 * @param properties the only ones to check; none for all
 * @param settings they override the suite's and the profile's
 */
public record Selection(
        Map<String, String> variables, @Nullable String profile, List<String> properties, Settings settings) {}
