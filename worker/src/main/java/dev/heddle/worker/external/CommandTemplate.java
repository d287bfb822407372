package dev.heddle.worker.external;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.ToolInput;
import dev.heddle.model.DataModel;
import dev.heddle.model.Instruction.Exit;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.task.Question;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A verifier that the configuration describes in full.
 *
 * @param command the executable's absolute path, then arguments with {@link Placeholder}s
 * @param properties the arguments for each property that it decides, by {@link Question#word()} or {@link #OTHER}
 * @param dataModels the arguments for each data model that it knows; empty for a tool to which they mean nothing
 */
public record CommandTemplate(
        List<String> command,
        Map<String, List<String>> properties,
        Map<DataModel, List<String>> dataModels,
        OutputRules verdicts)
        implements Adapter {
    /** Stands for every property file that Heddle does not know. */
    static final String OTHER = "other";

    @Override
    public Optional<String> objection(String name, JobOrder order) {
        ProgramSource source = order.source();
        String property = word(order);
        if (!properties.containsKey(property)) {
            return Optional.of(name + " is not declared for the property " + property + ", only for "
                    + String.join(", ", properties.keySet()));
        } else if (source.tool().identifier() != null) {
            return Optional.of("only a tool-info module takes a task without a file");
        } else if (!dataModels.isEmpty() && !dataModels.containsKey(source.dataModel())) {
            return Optional.of(name + " is not declared for the data model " + source.dataModel());
        } else if (source.files().size() > 1 && !Placeholder.PROGRAMS.isIn(command)) {
            return Optional.of(name + " is declared for programs of one file");
        } else if (!(source.defines().isEmpty() && source.includeDirs().isEmpty())
                && !Placeholder.FLAGS.isIn(command)) {
            return Optional.of(name + " is not declared to take -D or -I");
        }
        return Optional.empty();
    }

    private static String word(JobOrder order) {
        ToolInput tool = order.source().tool();
        if (tool.ownProperty()) {
            return tool.propertyFile() == null ? Question.NONE : OTHER;
        }
        return Question.of(order.job().query()).word();
    }

    /** Values are never searched for placeholders themselves. */
    @Override
    public Command command(JobOrder order, Workspace workspace) {
        Function<Placeholder, List<String>> values = placeholder -> switch (placeholder) {
            case PROGRAM, PROGRAMS -> workspace.programs();
            case ARGUMENTS -> workspace.arguments();
            case FLAGS ->
                Stream.concat(
                                workspace.includeDirs().stream().map(folder -> "-I" + folder),
                                order.source().defines().stream().map(define -> "-D" + define))
                        .toList();
            case PROPERTY -> Objects.requireNonNull(properties.get(word(order)));
            case PROPERTY_FILE -> List.of(workspace.propertyFile().orElseThrow());
            case DATA_MODEL ->
                Objects.requireNonNull(dataModels.get(order.source().dataModel()));
            case TIMEOUT -> List.of(String.valueOf((order.allowance().usableMillis() + 999) / 1000));
            case MEMORY -> List.of(String.valueOf(order.allowance().memoryBytes() >> 20));
        };
        List<String> words = Stream.concat(
                        Stream.of(command.get(0)),
                        command.stream().skip(1).flatMap(argument -> Placeholder.fill(argument, values).stream()))
                .toList();
        return new Command(words, null);
    }

    @Override
    public Reading read(String title, JobOrder order, Exit exit, List<String> columns, Workspace workspace) {
        return new Reading(claim(title, exit.exitCode(), exit.output()), Map.of());
    }

    private Result claim(String title, int exitCode, String output) {
        Set<Verdict> matched = verdicts.matching(exitCode, output);
        String lastLine = OutputRules.lastLine(output);
        String evidence = "exit code " + exitCode
                + (lastLine.isEmpty()
                        ? ", no output"
                        : ", last line: " + lastLine.substring(0, Math.min(lastLine.length(), 200)));
        if (matched.contains(Verdict.UNKNOWN)) {
            return Result.unknown(Reason.INCOMPLETE, title + " gave no verdict (" + evidence + ")");
        } else if (matched.size() > 1) {
            return Result.unknown(
                    Reason.CRASH,
                    "the output of " + title + " fits the rules for both holds and violated (" + evidence + ")");
        } else if (matched.isEmpty()) {
            return Result.unknown(
                    exitCode == 0 ? Reason.INCOMPLETE : Reason.CRASH,
                    "the output of " + title + " fits no verdict's rule (" + evidence + ")");
        }
        return Adapter.claim(matched.contains(Verdict.HOLDS), title);
    }
}
