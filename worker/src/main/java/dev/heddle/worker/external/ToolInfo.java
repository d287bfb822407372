package dev.heddle.worker.external;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.Instruction.Exit;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.task.Question;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A verifier that one of BenchExec's tool-info modules describes.
 *
 * @param executable the verifier's, as the module has found it
 * @param workingDirectory absent if it runs in the job's own folder
 * @param state that of the module's object once it has found the verifier
 */
public record ToolInfo(
        ToolInfoBridge bridge,
        String executable,
        @Nullable String workingDirectory,
        @Nullable String state) implements Adapter {
    @Override
    public Optional<String> objection(String name, JobOrder order) {
        ProgramSource source = order.source();
        Question question = Question.of(order.job().query());
        if (!source.tool().ownProperty() && question.specification().isEmpty()) {
            return Optional.of("a tool-info module takes a property file, and SV-COMP has none for " + question.word()
                    + "; name a .prp file, or the property none");
        } else if (!source.defines().isEmpty() || !source.includeDirs().isEmpty()) {
            return Optional.of("a tool-info module takes no -D or -I; give " + name + " arguments of its own");
        }
        return Optional.empty();
    }

    @Override
    public Command command(JobOrder order, Workspace workspace) throws IOException, InterruptedException {
        UnaryOperator<String> place = name -> workingDirectory == null
                ? name
                : workspace.folder().resolve(name).toString();
        ToolInfoBridge.Command command = bridge.command(
                new ToolInfoBridge.Task(
                        executable,
                        workingDirectory,
                        workspace.arguments(place),
                        workspace.programs().stream().map(place).toList(),
                        order.source().tool().identifier(),
                        workspace.propertyFile().map(place).orElse(null),
                        order.source().tool().taskOptions(),
                        (order.allowance().usableMillis() + 999) / 1000,
                        order.allowance().memoryBytes(),
                        state),
                workspace.folder());
        if (command.unsupported() != null) {
            throw new InputException(
                    order.source().files().get(0),
                    0,
                    "the tool-info module refuses the task: " + command.unsupported());
        }
        return new Command(command.words(), command.state());
    }

    @Override
    public Reading read(String title, JobOrder order, Exit exit, List<String> columns, Workspace workspace)
            throws IOException, InterruptedException {
        ToolInfoBridge.Status status = bridge.status(
                new ToolInfoBridge.Run(
                        exit.command().words(),
                        exit.exitCode(),
                        workspace.output().toString(),
                        columns,
                        exit.command().state()),
                workspace.folder());
        String expected = order.source().tool().subproperty();
        // As in BenchExec, it is then neither right nor wrong: the task does not say whether that violation exists.
        boolean another = expected != null
                && status.status().startsWith("false")
                && !status.status().equals("false(" + expected + ")");
        return new Reading(
                another
                        ? Result.unknown(
                                Reason.INCOMPLETE,
                                title + " gave the status " + status.status() + ", but the task is about " + expected)
                        : result(title, status.status(), exit.exitCode()),
                status.columns());
    }

    private static Result result(String title, String status, int exitCode) {
        if (status.matches("true|false(\\(.*\\))?")) {
            return Adapter.claim(status.equals("true"), title + " as " + status);
        }
        Reason reason;
        if (status.startsWith("TIMEOUT")) {
            reason = Reason.TIMEOUT;
        } else if (status.matches("OUT OF .*MEMORY.*")) {
            reason = Reason.MEMORY;
        } else {
            reason = status.matches("(?i)(unknown|done).*") ? Reason.INCOMPLETE : Reason.CRASH;
        }
        return Result.unknown(reason, title + " gave the status " + status + " (exit code " + exitCode + ")");
    }
}
