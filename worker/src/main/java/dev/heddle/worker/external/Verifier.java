package dev.heddle.worker.external;

import dev.heddle.engine.Options;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.Scenario;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.task.Question;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One external verifier.
 *
 * @param links what each name in its working folder points to
 * @param arguments each argument of a task must match one of these
 */
public record Verifier(
        String name,
        String version,
        Adapter adapter,
        Map<String, Path> links,
        List<Pattern> arguments,
        OutputValues values,
        OutputFiles outputs) {

    public String title() {
        return (name + " " + version).strip();
    }

    /** The words for what it decides; a tool-info module takes any property file. */
    public Set<String> properties() {
        return adapter instanceof CommandTemplate template
                ? template.properties().keySet()
                : Question.WORDS.stream()
                        .filter(word -> !Question.WITHOUT_A_FILE.contains(word))
                        .collect(Collectors.toSet());
    }

    /** Throws {@link InputException} for an argument that the configuration does not allow. */
    public void checkArguments(ProgramSource source) {
        // A module can put a task's identifier anywhere in its command.
        for (String argument : Stream.concat(
                        source.tool().arguments().stream(),
                        Stream.ofNullable(source.tool().identifier()))
                .toList()) {
            if (arguments.stream()
                    .noneMatch(allowed -> allowed.matcher(argument).matches())) {
                throw new InputException(
                        source.files().get(0),
                        0,
                        "the worker's configuration does not allow the argument '" + argument + "' for " + name
                                + "; it allows "
                                + (arguments.isEmpty()
                                        ? "none"
                                        : arguments.stream()
                                                .map(Pattern::pattern)
                                                .collect(Collectors.joining(" or "))));
            }
        }
    }

    /** Why it cannot be asked this job's question. */
    public Optional<String> objection(JobOrder order) {
        // The planner refuses these, but a stored task can have them.
        Options options = order.job().query().options();
        if (options.warning() != null
                || options.automaton() != null
                || options.memoryModel() != null
                || options.fair() != null
                || !options.atomic().isEmpty()
                || !order.source().scenario().equals(Scenario.NONE)) {
            return Optional.of(
                    "an external verifier takes none of the options that change what Heddle's engines are asked");
        }
        return adapter.objection(name, order);
    }
}
