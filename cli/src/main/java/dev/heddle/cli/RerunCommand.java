package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Outcomes;
import dev.heddle.coordinator.batch.RerunChanges;
import dev.heddle.coordinator.batch.SetupChanges;
import dev.heddle.coordinator.store.Database;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.RunnerUse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rerun",
        header = "Repeat a stored batch, and say how the set-up differs.",
        description = {
            "%nThe new batch has the same files, tasks and limits, all from the store, unless options choose tasks or replace their limits or engine. It keeps the label and the commit unless others are given; an empty one stands for none.",
            ""
        },
        sortOptions = false,
        footer = {
            "%nExit status: as for run.",
            "%nExamples:",
            "  heddle rerun BATCH --data experiments --label 'after the fix'",
            "  heddle rerun BATCH --only timeout --timeout 15m --server http://localhost:8080"
        })
final class RerunCommand implements Callable<Integer> {
    @Parameters(paramLabel = "BATCH", description = "The id of a batch that is done.")
    String id = "";

    @Option(
            names = "--only",
            paramLabel = "WHAT",
            description =
                    "Only the tasks that ended so: holds, violated, unknown, error, wrong, or a reason such as timeout. Several are separated by commas.")
    List<String> only = new ArrayList<>();

    @Option(names = "--engine", paramLabel = "E", description = "In place of each task's engine.")
    @Nullable
    String engine;

    @Option(names = "--timeout", paramLabel = "TIME", description = "In place of each task's CPU time.")
    @Nullable
    String timeout;

    @Option(names = "--wall-timeout", paramLabel = "TIME", description = "In place of each task's wall time.")
    @Nullable
    String wallTimeout;

    @Option(names = "--memory", paramLabel = "SIZE", description = "In place of each task's memory.")
    @Nullable
    String memory;

    @Option(names = "--runner", paramLabel = "warm|fresh", description = "In place of each task's kind of runner.")
    @Nullable
    RunnerUse runner;

    @Mixin
    Placement placement = new Placement();

    @Mixin
    FailOnOption failOn = new FailOnOption();

    @Mixin
    ProvenanceOptions origin = new ProvenanceOptions();

    @Option(names = "--json", description = "Print one JSON object on standard output.")
    boolean json;

    private final Terminal terminal;

    RerunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if ((placement.server == null) == (placement.data == null)) {
            throw new UsageException("give either --server or --data");
        }
        placement.check();
        failOn.checkAwaited(placement.detach);
        if (placement.data != null && !Database.existsIn(placement.data)) {
            throw new UsageException("there is no store in " + placement.data);
        }
        origin.checkChanges();
        RerunChanges changes = UsageException.checking(() -> new RerunChanges(
                only.isEmpty() ? null : Outcomes.parse(String.join(",", only)),
                engine,
                timeout,
                wallTimeout,
                memory,
                runner));
        try (Service service = placement.open(Stream.empty(), terminal)) {
            if (placement.server == null) {
                Set<String> engines = new TreeSet<>();
                service.api()
                        .forEachResult(
                                id,
                                result -> Optional.ofNullable(engine == null ? result.engine() : engine)
                                        .filter(any -> changes.repeats(result))
                                        .ifPresent(engines::add));
                placement.config.covering(engines.stream());
            }
            BatchStatus batch = service.rerun(id, changes, origin.label, origin.commit);
            BatchOutput output = new BatchOutput(service.api(), terminal, json);
            if (placement.detach) {
                output.printId(batch);
                return ExitCode.OK;
            }
            batch = output.awaitEnd(batch);
            SetupChanges setup = service.api().setupChanges(batch.id());
            output.printResults(batch, Json.fields(batch).set("setup", Json.fields(setup)));
            if (!json) {
                terminal.print(lines(setup));
            }
            if (origin.commit == null && batch.commit() != null && setup.softwareDiffers()) {
                terminal.note("The rerun has kept the commit " + batch.commit()
                        + ", although the software differs. --commit gives another.");
            }
            return output.exitCode(batch, failOn);
        }
    }

    private static List<String> lines(SetupChanges setup) {
        List<String> lines = new ArrayList<>(List.of(
                "",
                setup.differences().isEmpty()
                        ? "The recorded set-up is the same as for batch " + setup.base() + "."
                        : "The set-up differs from that of batch " + setup.base() + ":"));
        for (SetupChanges.Difference difference : setup.differences()) {
            lines.add("  " + difference.field() + ": was " + listed(difference.before()) + "; is "
                    + listed(difference.now()));
        }
        return lines;
    }

    private static String listed(List<String> values) {
        return values.isEmpty() ? "not recorded" : String.join(", ", values);
    }
}
