package dev.heddle.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.process.Running;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.coordinator.fixture.Tools;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A coordinator and two workers as processes, and the things that can happen to them. */
final class FaultyCluster implements AutoCloseable {
    enum Fault {
        KILL_RUNNER,
        KILL_WORKER,
        KILL_COORDINATOR,
        KILL_ALL,
        FREEZE_WORKER,
        CUT_OFF_WORKER,
        DRAIN_WORKER
    }

    private static final int WORKERS = 2;
    private static final String TOKEN = "the-token-of-the-fault-test";

    /** Processes here live for seconds, so the optimizing compiler would only take time from them. */
    private static final Map<String, String> ENVIRONMENT = Map.of(
            "HEDDLE_TOKEN",
            TOKEN,
            "HEDDLE_CLUSTER_SECRET",
            "the-secret-of-the-fault-test",
            "HEDDLE_OPTS",
            "-XX:TieredStopAtLevel=1");

    private final Sandbox sandbox;
    private final String host = Tools.ownAddress();
    private final Api api = new Api(URI.create("http://" + host + ":8080")).with("Authorization", "Bearer " + TOKEN);
    private final List<Proxy> proxies = new ArrayList<>();
    private final Running[] workers = new Running[WORKERS];
    private Running coordinator;

    FaultyCluster(Path folder) throws IOException {
        sandbox = new Sandbox(folder);
        for (int index = 0; index < WORKERS; index++) {
            proxies.add(new Proxy(new InetSocketAddress(InetAddress.getAllByName(host)[0], 5701)));
        }
    }

    Api api() {
        return api;
    }

    void start() throws IOException, InterruptedException {
        startCoordinator();
        for (int index = 0; index < WORKERS; index++) {
            startWorker(index);
        }
        awaitWhole();
    }

    /** Returns when the cluster is whole again. The workers must have jobs to do meanwhile. */
    void suffer(Fault fault, Random random) throws IOException, InterruptedException {
        int index = random.nextInt(WORKERS);
        Running worker = workers[index];
        while (worker.process().children().findAny().isEmpty()) {
            Thread.sleep(20);
        }
        Thread.sleep(random.nextInt(300));
        int mark = coordinator.notes().length();
        String left = "worker w" + index + " left; jobs to run again: (\\d+)";
        switch (fault) {
            case KILL_RUNNER -> worker.process().children().forEach(ProcessHandle::destroyForcibly);
            case KILL_WORKER -> {
                killWithItsRunners(worker);
                coordinator.awaitNote(mark, left);
                startWorker(index);
            }
            case KILL_COORDINATOR -> {
                coordinator.kill();
                startCoordinator();
            }
            case KILL_ALL -> {
                coordinator.kill();
                for (Running each : workers) {
                    killWithItsRunners(each);
                }
                start();
            }
            case FREEZE_WORKER -> {
                worker.signal("STOP");
                coordinator.awaitNote(mark, left);
                worker.signal("CONT");
                coordinator.awaitNote(mark, "(worker w" + index + " joined)");
            }
            case CUT_OFF_WORKER -> {
                proxies.get(index).setCut(true);
                coordinator.awaitNote(mark, left);
                proxies.get(index).setCut(false);
                coordinator.awaitNote(mark, "(worker w" + index + " joined)");
            }
            case DRAIN_WORKER -> {
                worker.signal("TERM");
                worker.finish(0);
                assertThat(worker.notes()).contains("jobs handed back: 0");
                startWorker(index);
            }
        }
        awaitWhole();
    }

    private void killWithItsRunners(Running worker) throws InterruptedException {
        List<ProcessHandle> runners = worker.process().children().toList();
        worker.kill();
        // An orphan that nobody reaps counts as alive, but has no command.
        while (runners.stream().anyMatch(runner -> runner.info().command().isPresent())) {
            Thread.sleep(20);
        }
    }

    private void startCoordinator() throws IOException, InterruptedException {
        coordinator = sandbox.heddle("serve --slots 0 --lease 4s --data store --bind " + host, ENVIRONMENT);
        coordinator.awaitNote("(serving)");
    }

    private void startWorker(int index) throws IOException, InterruptedException {
        workers[index] = sandbox.heddle(
                "worker --slots 1 --drain 5m --name w" + index + " --join "
                        + proxies.get(index).address(),
                ENVIRONMENT);
    }

    private void awaitWhole() throws IOException, InterruptedException {
        for (Running worker : workers) {
            worker.awaitNote("(joined)");
        }
        api.awaitMetric("heddle_slots " + (double) WORKERS);
    }

    @Override
    public void close() throws IOException {
        sandbox.close();
        for (Proxy proxy : proxies) {
            proxy.close();
        }
    }
}
