package dev.heddle.worker.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.core.HazelcastInstance;
import dev.heddle.engine.Job;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.worker.external.Verifiers;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.FileReply;
import dev.heddle.worker.job.JobId;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Version;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A real hub and real workers, with the test in the scheduler's place. */
@Timeout(180)
class HubTest {
    private static final ClusterSecret SECRET = new ClusterSecret("the secret");
    private static final AtomicBoolean DESERIALIZED = new AtomicBoolean();
    private static final JobId JOB = new JobId("batch", 1, 1);
    private static final JobOrder ORDER = new JobOrder(
            "files",
            new ProgramSource(List.of("a.c"), List.of(), List.of(), DataModel.LP64),
            Job.whole(new Query(Property.ASSERTION, false, "explicit", Options.DEFAULT)),
            new Allowance(60_000, 1_000, 256L << 20));

    private record Mail(Peer peer, ToCoordinator message) {}

    private static final class Witness implements Serializable {
        private static final long serialVersionUID = 1;

        private void readObject(ObjectInputStream input) {
            DESERIALIZED.set(true);
        }
    }

    private final BlockingQueue<Mail> mail = new LinkedBlockingQueue<>();
    private final BlockingQueue<Peer> gone = new LinkedBlockingQueue<>();
    private Hub hub;

    /** Not 127.0.0.1, where another socket could take the port between two hubs. */
    private InetSocketAddress address = new InetSocketAddress("127.0.0.2", 0);

    private void startHub(Duration lease) throws IOException {
        hub = new Hub(address, SECRET, lease);
        address = new InetSocketAddress(address.getAddress(), hub.port());
        hub.start(new Hub.Listener() {
            @Override
            public void received(Peer peer, List<ToCoordinator> messages) {
                messages.forEach(message -> mail.add(new Mail(peer, message)));
            }

            @Override
            public void gone(Peer peer) {
                gone.add(peer);
            }

            @Override
            public void failed(Throwable failure) {
                throw new AssertionError(failure);
            }
        });
    }

    private void startHub() throws IOException {
        startHub(Duration.ofMinutes(2));
    }

    @AfterEach
    void stopHub() {
        hub.close();
    }

    private Dialer dialer(ClusterSecret secret) {
        return Dialer.of(List.of(address), secret);
    }

    /** Takes a new session's first two messages. */
    private Peer awaitClaim(UUID lease) throws InterruptedException {
        assertThat(mail.take().message()).isEqualTo(new ToCoordinator.Offer(1));
        Mail claim = mail.take();
        assertThat(claim.message())
                .isEqualTo(new ToCoordinator.Claim(lease, JOB, Json.digest(ORDER.job()), ORDER.allowance()));
        return claim.peer();
    }

    @Test
    void strangersGetNoSessionAndTheirJavaObjectsAreNeverRead() throws Exception {
        startHub();
        HazelcastInstance stranger = Grid.client(address);
        try {
            Grid.coordinatorQueue(stranger).addAll(List.of(new Witness(), "text", new byte[0], new byte[100]));
        } finally {
            stranger.shutdown();
        }
        try (Worker old = new Worker(dialer(SECRET), new ToCoordinator.Hello("old", "0.0.1"), 1, Verifiers.NONE);
                Worker uninvited = new Worker(dialer(ClusterSecret.NONE), "uninvited", 1)) {
            assertThat(old.failure().get())
                    .hasMessageContaining("is Heddle " + Version.current() + ", but the worker is 0.0.1");
            assertThat(uninvited.failure().get()).hasMessageContaining("HEDDLE_CLUSTER_SECRET");
        }
        assertThat(mail).isEmpty();
        assertThat(DESERIALIZED).isFalse();
    }

    @Test
    void aSilentSessionEndsAndItsLateFramesAreDropped() throws Exception {
        startHub(Duration.ofSeconds(1));
        try (Link late = hub.local().dial().orElseThrow();
                Link next = hub.local().dial().orElseThrow()) {
            late.send(List.of(new ToCoordinator.Hello("late", Version.current())));
            assertThat(gone.take().name()).isEqualTo("late");
            late.send(List.of(new ToCoordinator.Offer(1)));
            // Frames are read in order, so the answer to this one shows that the late one has been read.
            next.send(List.of(new ToCoordinator.Hello("next", Version.current())));
            assertThat(next.receive()).contains(List.of(new ToWorker.Welcome(1_000)));
            assertThat(mail).isEmpty();
        }
    }

    @Test
    void aWorkerKeepsItsJobAndItsReportThroughRestartsAndADrainWaitsForBoth() throws Exception {
        startHub();
        UUID lease = new UUID(0, 1);
        try (Worker worker = new Worker(dialer(SECRET), "worker", 1)) {
            mail.take().peer().send(List.of(new ToWorker.Assign(lease, JOB, ORDER)));
            ToCoordinator read = mail.take().message();
            assertThat(read).isEqualTo(new ToCoordinator.Read(lease, "a.c"));

            stopHub();
            startHub();
            Peer second = awaitClaim(lease);
            assertThat(mail.take().message()).isEqualTo(read);
            byte[] program = "int main(void) { return 0; }".getBytes(StandardCharsets.UTF_8);
            second.send(List.of(new ToWorker.Content(lease, "a.c", new FileReply(program, null))));
            ToCoordinator.Report report = (ToCoordinator.Report) mail.take().message();
            assertThat(((Answer.Concluded) report.report().answer()).result().verdict())
                    .isEqualTo(Verdict.HOLDS);

            stopHub();
            startHub();
            Peer third = awaitClaim(lease);
            assertThat(mail.take().message()).isEqualTo(report);

            assertThat(worker.drain(Duration.ofMillis(50))).isEqualTo(1);
            assertThat(mail.take().message()).isEqualTo(new ToCoordinator.Offer(0));
            third.send(List.of(new ToWorker.Release(lease), new ToWorker.Dismissed()));
            assertThat(worker.drain(Duration.ofMinutes(2))).isZero();
            assertThat(gone.take()).isSameAs(third);
        }
    }
}
