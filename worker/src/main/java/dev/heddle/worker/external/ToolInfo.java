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
 */
public record ToolInfo(
        ToolInfoBridge bridge, String executable, @Nullable String workingDirectory) implements Adapter {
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
    public List<String> command(JobOrder order, Workspace workspace) throws IOException, InterruptedException {
        UnaryOperator<String> place = name -> workingDirectory == null
                ? name
                : workspace.folder().resolve(name).toString();
        ToolInfoBridge.Command command = bridge.command(
                new ToolInfoBridge.Task(
                        executable,
                        workingDirectory,
                        workspace.arguments(place),
                        workspace.programs().stream().map(place).toList(),
                        workspace.propertyFile().map(place).orElse(null),
                        order.source().tool().taskOptions(),
                        (order.allowance().usableMillis() + 999) / 1000,
                        order.allowance().memoryBytes()),
                workspace.folder());
        if (command.unsupported() != null) {
            throw new InputException(
                    order.source().files().get(0),
                    0,
                    "the tool-info module refuses the task: " + command.unsupported());
        }
        return command.words();
    }

    @Override
    public Reading read(String title, Exit exit, List<String> columns, Workspace workspace)
            throws IOException, InterruptedException {
        ToolInfoBridge.Status status = bridge.status(
                new ToolInfoBridge.Run(
                        exit.command(), exit.exitCode(), workspace.output().toString(), columns),
                workspace.folder());
        return new Reading(result(title, status.status(), exit.exitCode()), status.columns());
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
