package dev.heddle.coordinator.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.worker.cluster.Dialer;
import dev.heddle.worker.cluster.ScriptedWorkers;
import dev.heddle.worker.cluster.Worker;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One task on a real cluster of 32 slots, as its page shows it. Only the runners are scripted. */
@Timeout(120)
class TimelinePageTest {
    private static final int PARTS = 32;

    private final CountDownLatch allRunning = new CountDownLatch(PARTS);
    private final Semaphore mayEnd = new Semaphore(0);

    @Test
    void thirtyTwoPartsOfOneTaskRunAtOnceAndEachHasALane(@TempDir Path folder) throws Exception {
        Coordinator.Setup setup = Coordinator.Setup.embedded(folder.resolve("data"), null, 0);
        try (Coordinator coordinator = new Coordinator(setup, never -> {});
                Worker left = worker(coordinator, setup, "<left>");
                Worker right = worker(coordinator, setup, "right");
                Browser browser = new Browser(folder)) {
            Api api = new Api(coordinator.url());
            api.awaitMetric("heddle_slots " + (double) PARTS);
            String batch = api.submit(
                    Map.of("a.c", "int main(void) {}"),
                    new TaskRequest(null, List.of("a.c"), List.of("race"), null, Settings.ofEngine("sir")));

            allRunning.await();

            browser.open(URI.create(coordinator.url() + "/#" + batch.substring("/v1".length()) + "/tasks/1"));
            expectCount(browser, ".timeline .job.running", PARTS);
            assertThat(browser.texts(".timeline .name")).hasSize(PARTS).contains("<left>, slot 1", "right, slot 16");

            mayEnd.release(2);
            expectCount(browser, ".timeline .job.holds", 2);
            expectCount(browser, ".timeline .job.running", PARTS - 2);

            mayEnd.release(PARTS);
            browser.expect(".heading .verdict", "holds");
            expectCount(browser, ".timeline .job", PARTS + 2);
            browser.run(
                    "document.querySelector('.timeline .job[aria-label^=\"Job 2,\"]').dispatchEvent(new Event('pointerenter'))");
            browser.expectPart(".timeline figcaption", "Job 2, part of job 1: <b>part</b>; holds");
            expectCount(browser, ".timeline .job:not(.unrelated)", 2);
            assertThat(browser.complaints()).isEmpty();
            assertThat(List.of(left.failure(), right.failure())).noneMatch(Future::isDone);
        }
    }

    private Worker worker(Coordinator coordinator, Coordinator.Setup setup, String name) {
        URI address = URI.create("//" + coordinator.clusterAddress());
        Dialer dialer = Dialer.of(List.of(new InetSocketAddress(address.getHost(), address.getPort())), setup.secret());
        return ScriptedWorkers.start(dialer, name, PARTS / 2, this::run);
    }

    private Outcome run(JobOrder order) throws InterruptedException {
        if (order.startsTask()) {
            return new Split(
                    Collections.nCopies(PARTS, new Part("warning", "<b>part</b>", "")),
                    Split.Until.ALL,
                    new Part("merge", "merge", ""),
                    Map.of());
        } else if (order.job().partResults().isEmpty()) {
            allRunning.countDown();
            mayEnd.acquire();
        }
        return Result.holds("proved");
    }

    private static void expectCount(Browser browser, String selector, int count) {
        Browser.eventually(() -> assertThat(browser.texts(selector)).hasSize(count));
    }
}
