package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.worker.cluster.Dialer;
import dev.heddle.worker.cluster.Worker;
import dev.heddle.worker.task.Limits;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "worker",
        header = "Join a coordinator's cluster and run its jobs.",
        description = {
            "%nIt waits until the coordinator is up, and joins again whenever it loses it. After SIGTERM or Ctrl-C it finishes its running jobs and leaves.",
            ""
        },
        sortOptions = false,
        footer = {
            "%nEnvironment: HEDDLE_CLUSTER_SECRET, HEDDLE_CGROUP.",
            "%nExample:",
            "  heddle worker --join 127.0.0.1:5701 --slots 2"
        })
final class WorkerCommand implements Callable<Integer> {
    private static final Pattern ADDRESS = Pattern.compile("([^/\\s]+):(\\d{1,5})");

    @Option(
            names = "--join",
            required = true,
            split = ",",
            paramLabel = "HOST:CLUSTER_PORT",
            description = "The coordinator's cluster port, not its HTTP port. Name standby coordinators too.")
    List<String> join = new ArrayList<>();

    @Option(names = "--slots", paramLabel = "N", description = "Jobs to run at once. Default: one for each core.")
    int slots = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "Its name in job records. Default: host and process id.")
    @Nullable
    String name;

    @Option(
            names = "--drain",
            paramLabel = "TIME",
            description = "How long running jobs get after SIGTERM, before they go to other workers. Default: 60s.")
    String drain = "60s";

    @Mixin
    ConfigOption config = new ConfigOption();

    private final Terminal terminal;

    WorkerCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Dialer dialer = UsageException.checking(
                () -> Dialer.of(join.stream().map(WorkerCommand::address).toList(), Environment.clusterSecret()));
        Duration patience = Duration.ofMillis(UsageException.checking(() -> Limits.parseMillis(drain)));
        Logging.configure(terminal, Level.INFO);
        try (Worker worker = new Worker(
                dialer,
                name == null ? Worker.defaultName() : name,
                UsageException.slots(slots, 1),
                config.verifiers())) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> leave(worker, patience)));
            Throwable failure = worker.failure().join();
            throw failure instanceof IOException refusal
                    ? refusal
                    : new IOException("the worker has stopped: " + failure, failure);
        }
    }

    private static InetSocketAddress address(String text) {
        Matcher address = ADDRESS.matcher(text);
        if (!address.matches()) {
            throw new UsageException("--join takes HOST:CLUSTER_PORT, such as 127.0.0.1:5701, not '" + text + "'");
        }
        return InetSocketAddress.createUnresolved(address.group(1), Integer.parseInt(address.group(2)));
    }

    private void leave(Worker worker, Duration patience) {
        if (worker.failure().isDone()) {
            return;
        }
        terminal.note("draining for up to " + drain + "; SIGKILL loses only the running jobs' work");
        try (worker) {
            terminal.note("left the cluster; jobs handed back: " + worker.drain(patience));
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
        // Otherwise the status would be that of the signal.
        Runtime.getRuntime().halt(ExitCode.OK);
    }
}
