package dev.heddle.cli;

import dev.heddle.cli.input.CompilationDatabase;
import dev.heddle.cli.input.Folders;
import dev.heddle.cli.input.LocalFiles;
import dev.heddle.cli.view.Terminal;
import dev.heddle.cli.view.VerdictView;
import dev.heddle.cli.view.VerifyProgress;
import dev.heddle.cli.view.VerifyReport;
import dev.heddle.engine.Property;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.defect.Triage;
import dev.heddle.worker.external.Verifiers;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.local.LocalRun;
import dev.heddle.worker.runner.Slot;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Question;
import dev.heddle.worker.task.RejectedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskPlanner;
import dev.heddle.worker.task.TaskRequest;
import dev.heddle.worker.task.TaskResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        header = "Check one program on this machine.",
        description = {
            "%nTakes all files as one program. The verdict is the worst of its properties': holds, unknown or violated.",
            ""
        },
        abbreviateSynopsis = true,
        sortOptions = false,
        preprocessor = CompilerArguments.class,
        footer = {
            "%nExit status: 0 holds, 10 violated, 20 unknown, 2 bad input, 1 internal error. With --suppress, only what is not set aside counts.",
            "%nExamples:",
            "  heddle verify queue.c main.c -I include -D SIZE=2 -pthread -std=c11",
            "  heddle verify build/compile_commands.json --system-headers",
            "  heddle verify target/classes target/test-classes --class-path lib/junit.jar --entry QueueTest",
            "  heddle verify task.yml --property race --engine mpor --timeout 20s --json"
        })
final class VerifyCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "C files (.c, .i) and a compile_commands.json with their flags, Java files (.java, .class, .jar, or a folder), or one SV-COMP task file (.yml).")
    List<String> files = new ArrayList<>();

    @Mixin
    TaskOptions options = new TaskOptions();

    @Option(
            names = "--slots",
            paramLabel = "N",
            description = "Run up to N jobs at once, each in its own runner. Default: 1.")
    int slotCount = 1;

    @Option(
            names = "--full-trace",
            description = "Show every step of a long counterexample, and the schedule of every confirmed warning.")
    boolean fullTrace;

    @Option(names = "--all-warnings", description = "List every race warning, the refuted and the suppressed ones too.")
    boolean allWarnings;

    @Mixin
    SuppressOption suppress = new SuppressOption();

    @Mixin
    ConfigOption config = new ConfigOption();

    @Mixin
    WitnessOption witness = new WitnessOption();

    private final Terminal terminal;
    private final Slot firstSlot;

    VerifyCommand(Terminal terminal, Slot firstSlot) {
        this.terminal = terminal;
        this.firstSlot = firstSlot;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        suppress.read();
        options.notes().forEach(terminal::note);
        LocalFiles disk = new LocalFiles();
        TaskRequest request = withDefaultProperties(
                new CompilationDatabase(disk, terminal::note).expand(Folders.expand(options.request(files))));
        List<Slot> slots = slots(config.covering(ConfigOption.engines(List.of(request))));
        List<PlannedTask> tasks = new ArrayList<>(new TaskPlanner(disk).plan(request));
        witness.check(tasks, request.files());
        List<TaskResult> results = new ArrayList<>();
        try (VerifyProgress progress = new VerifyProgress(terminal)) {
            Runner runner = planned -> planned instanceof Task task
                    ? LocalRun.run(task, disk, slots, progress.follow(task))
                    : TaskEnd.refused(((RejectedTask) planned).error());
            boolean isUndefined = false;
            for (PlannedTask planned : tasks) {
                TaskEnd end = runner.run(planned);
                results.add(TaskResult.of(null, planned, end));
                isUndefined |= metUndefinedBehaviour(end);
                if (end.answer() instanceof Answer.Refused) {
                    break;
                }
            }
            if (request.properties().isEmpty() && isUndefined) {
                PlannedTask memory = new TaskPlanner(disk)
                        .plan(request.withProperties(List.of(Property.MEMORY.toString())))
                        .get(0);
                TaskResult result = TaskResult.of(null, memory, runner.run(memory));
                if (result.verdict() == Verdict.VIOLATED) {
                    tasks.add(memory);
                    results.add(result);
                }
            }
        } finally {
            slots.forEach(Slot::close);
        }
        int status = report(results);
        if (status != ExitCode.BAD_INPUT) {
            witness.save(tasks, results, disk, terminal);
        }
        return status;
    }

    private interface Runner {
        TaskEnd run(PlannedTask planned) throws IOException, InterruptedException;
    }

    /** That may be a memory error, whose schedule says more than an unknown verdict. */
    private static boolean metUndefinedBehaviour(TaskEnd end) {
        return end.answer() instanceof Answer.Concluded concluded
                && !concluded.result().decisive()
                && concluded.result().metUndefinedBehaviour();
    }

    /** A Java program gets all its properties, unless the options are for atomicity alone. */
    private TaskRequest withDefaultProperties(TaskRequest request) {
        boolean takesAll = (options.engine == null || options.engine.equals("auto")) && options.automaton == null;
        return takesAll && request.properties().isEmpty() && TaskPlanner.isJava(request.files())
                ? request.withProperties(List.of(Question.ALL))
                : request;
    }

    private List<Slot> slots(Verifiers verifiers) {
        int count = UsageException.slots(slotCount, 1);
        if (options.engine != null && EngineNames.isExternal(options.engine)) {
            firstSlot.close();
            return List.of(new Slot(verifiers));
        }
        firstSlot.warmUp(options.settings().limits().memoryBytes());
        return Stream.concat(Stream.of(firstSlot), Stream.generate(Slot::new))
                .limit(count)
                .toList();
    }

    private int report(List<TaskResult> results) {
        TaskResult last = results.get(results.size() - 1);
        if (last.error() != null) {
            terminal.note(last.detail());
            if (options.json) {
                terminal.json(Json.text(last) + "\n");
            }
            return ExitCode.BAD_INPUT;
        }
        results.forEach(result -> Exports.save(result, options.export, terminal));
        List<Triage> triaged = results.stream().map(suppress::triage).toList();
        suppress.noteUnused(terminal);
        VerifyReport report = VerifyReport.of(triaged);
        if (options.json) {
            terminal.json(Json.text(report) + "\n");
        } else {
            terminal.print(new VerdictView(terminal.columns(), fullTrace, allWarnings).lines(report, triaged));
        }
        return switch (Collections.max(triaged.stream().map(Triage::standing).toList())) {
            case CLEAR -> ExitCode.OK;
            case VIOLATED -> ExitCode.VIOLATED;
            case OPEN -> ExitCode.UNKNOWN;
        };
    }
}
