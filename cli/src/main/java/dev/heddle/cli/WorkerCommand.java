package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.worker.cluster.RemoteWorker;
import dev.heddle.worker.cluster.Worker;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "worker",
        header = "Join a coordinator's cluster and run its jobs.",
        description = {"%nIt waits until the coordinator is up, and joins again whenever it loses it.", ""},
        sortOptions = false,
        footer = {"%nExample:", "  heddle worker --join 127.0.0.1:5701 --slots 2"})
final class WorkerCommand implements Callable<Integer> {
    private static final Pattern ADDRESS = Pattern.compile("([^/]+):(\\d{1,5})");
    private static final long LEAVE_MILLIS = 5_000;

    @Option(
            names = "--join",
            required = true,
            paramLabel = "HOST:CLUSTER_PORT",
            description = "The coordinator's cluster port, not its HTTP port.")
    String join = "";

    @Option(names = "--slots", paramLabel = "N", description = "Jobs to run at once. Default: one for each core.")
    int slots = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "Its name in job records. Default: host and process id.")
    @Nullable
    String name;

    private final Terminal terminal;

    WorkerCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Matcher address = ADDRESS.matcher(join);
        if (!address.matches()) {
            throw new UsageException("--join takes HOST:CLUSTER_PORT, such as 127.0.0.1:5701, not '" + join + "'");
        }
        RemoteWorker worker = UsageException.checking(() -> new RemoteWorker(
                new InetSocketAddress(address.group(1), Integer.parseInt(address.group(2))),
                name == null ? Worker.defaultName() : name,
                UsageException.slots(slots, 1)));
        Logging.configure(terminal, Level.INFO);
        Thread working = Thread.currentThread();
        CountDownLatch left = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            working.interrupt();
            awaitQuietly(left);
        }));
        try {
            worker.run();
        } catch (InterruptedException signalled) {
            terminal.note("left the cluster");
        } finally {
            left.countDown();
        }
        return ExitCode.OK;
    }

    private void awaitQuietly(CountDownLatch left) {
        try {
            if (!left.await(LEAVE_MILLIS, TimeUnit.MILLISECONDS)) {
                terminal.note("stopping without having left the cluster");
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
