package dev.heddle.worker.external;

import dev.heddle.engine.Options;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.Scenario;
import dev.heddle.model.DataModel;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.task.Question;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One external verifier.
 *
 * @param command the executable's absolute path, then arguments with {@link Placeholder}s
 * @param links what each name in its working folder points to
 * @param properties the arguments for each property that it decides, by {@link Question#word()}
 * @param dataModels the arguments for each data model that it knows
 */
public record Verifier(
        String name,
        String version,
        List<String> command,
        Map<String, Path> links,
        Map<String, List<String>> properties,
        Map<DataModel, List<String>> dataModels,
        OutputRules verdicts,
        OutputFiles outputs) {

    public String title() {
        return (name + " " + version).strip();
    }

    /** Why it cannot be asked this job's question. Given less than the whole question, it would answer another one. */
    public Optional<String> objection(JobOrder order) {
        ProgramSource source = order.source();
        Query query = order.job().query();
        Options options = query.options();
        String property = Question.of(query).word();
        if (!properties.containsKey(property)) {
            return Optional.of(
                    name + " is not declared for " + property + ", only for " + String.join(", ", properties.keySet()));
        } else if (!dataModels.containsKey(source.dataModel())) {
            return Optional.of(name + " is not declared for the data model " + source.dataModel());
        } else if (source.files().size() > 1 && !Placeholder.PROGRAMS.isIn(command)) {
            return Optional.of(name + " is declared for programs of one file");
        } else if (!(source.defines().isEmpty() && source.includeDirs().isEmpty())
                && !Placeholder.FLAGS.isIn(command)) {
            return Optional.of(name + " is not declared to take -D or -I");
        } else if (!source.scenario().equals(Scenario.NONE)) {
            return Optional.of("an external verifier does not take "
                    + String.join(" or ", source.scenario().settings().keySet()));
        } else if (options.warning() != null
                || options.automaton() != null
                || options.memoryModel() != null
                || !options.atomic().isEmpty()) {
            return Optional.of(
                    "an external verifier takes none of the options warning, atomic, automaton and memoryModel");
        }
        return Optional.empty();
    }

    /** The command for a job that it has no {@link #objection} to. Values are never searched for placeholders themselves. */
    public List<String> commandLine(JobOrder order, Workspace workspace) {
        Function<Placeholder, List<String>> values = placeholder -> switch (placeholder) {
            case PROGRAM, PROGRAMS -> workspace.programs();
            case FLAGS ->
                Stream.concat(
                                workspace.includeDirs().stream().map(folder -> "-I" + folder),
                                order.source().defines().stream().map(define -> "-D" + define))
                        .toList();
            case PROPERTY ->
                Objects.requireNonNull(
                        properties.get(Question.of(order.job().query()).word()));
            case PROPERTY_FILE ->
                List.of(Workspace.propertyFile(Question.of(order.job().query())));
            case DATA_MODEL ->
                Objects.requireNonNull(dataModels.get(order.source().dataModel()));
            case TIMEOUT -> List.of(String.valueOf((order.allowance().usableMillis() + 999) / 1000));
            case MEMORY -> List.of(String.valueOf(order.allowance().memoryBytes() >> 20));
        };
        return Stream.concat(
                        Stream.of(command.get(0)),
                        command.stream().skip(1).flatMap(argument -> Placeholder.fill(argument, values).stream()))
                .toList();
    }

    /** What it claims. A claimed violation has a trace without steps, since nothing was replayed. */
    public Result claim(int exitCode, String output) {
        Set<Verdict> matched = verdicts.matching(exitCode, output);
        String lastLine = OutputRules.lastLine(output);
        String evidence = "exit code " + exitCode
                + (lastLine.isEmpty()
                        ? ", no output"
                        : ", last line: " + lastLine.substring(0, Math.min(lastLine.length(), 200)));
        if (matched.contains(Verdict.UNKNOWN)) {
            return Result.unknown(Reason.INCOMPLETE, title() + " gave no verdict (" + evidence + ")");
        } else if (matched.size() > 1) {
            return Result.unknown(
                    Reason.CRASH,
                    "the output of " + title() + " fits the rules for both holds and violated (" + evidence + ")");
        } else if (matched.isEmpty()) {
            return Result.unknown(
                    exitCode == 0 ? Reason.INCOMPLETE : Reason.CRASH,
                    "the output of " + title() + " fits no verdict's rule (" + evidence + ")");
        }
        return matched.contains(Verdict.HOLDS)
                ? Result.holds("claimed by " + title() + ", not checked by Heddle")
                : Result.violated(new Trace("claimed by " + title() + ", not replayed by Heddle", List.of()));
    }
}
