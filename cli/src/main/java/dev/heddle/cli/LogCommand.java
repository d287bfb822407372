package dev.heddle.cli;

import dev.heddle.cli.client.StoreClient;
import dev.heddle.cli.view.ClusterListings;
import dev.heddle.cli.view.Terminal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "log",
        header = "Print what a task's job printed, or one of its output files.",
        description = {
            "%nExternal verifiers always leave a log, and Heddle's own runners when they crash or are killed. A terminal gets it without control characters, and a file or a pipe as it is.",
            ""
        },
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  heddle log BATCH 3 --data experiments",
            "  heddle log BATCH 3 --name files/witness.graphml --data experiments >witness.graphml"
        })
final class LogCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "BATCH", description = "The batch's id.")
    String batch = "";

    @Parameters(index = "1", paramLabel = "TASK", description = "The task's number there.")
    int task;

    @Mixin
    StoreOptions store = new StoreOptions();

    @Option(names = "--list", description = "List the task's logs and output files.")
    boolean list;

    @Option(
            names = "--job",
            paramLabel = "N",
            description = "The job's number in its task. Default: the last that has such a log.")
    @Nullable
    Integer job;

    @Option(names = "--name", paramLabel = "NAME", description = "As --list has it. Default: output.txt.")
    @Nullable
    String name;

    private final Terminal terminal;

    LogCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        UsageException.inRange("TASK", task, 1, Integer.MAX_VALUE);
        if (list && (job != null || name != null)) {
            throw new UsageException("--list goes with neither --job nor --name");
        }
        try (Service service = store.open(terminal)) {
            StoreClient client = new StoreClient(service.api());
            if (list) {
                terminal.print(ClusterListings.logs(client.logs(batch, task)));
            } else if (printsToTerminal()) {
                terminal.print(new String(client.log(batch, task, job, name), StandardCharsets.UTF_8)
                        .lines()
                        .toList());
            } else {
                terminal.out().write(client.log(batch, task, job, name));
            }
        }
        return ExitCode.OK;
    }

    private static boolean printsToTerminal() throws IOException {
        return Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString().matches("/dev/(pts/|tty|console).*");
    }
}
