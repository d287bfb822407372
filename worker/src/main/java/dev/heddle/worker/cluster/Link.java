package dev.heddle.worker.cluster;

import com.hazelcast.collection.IQueue;
import com.hazelcast.core.HazelcastInstance;
import dev.heddle.worker.job.Json;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** A worker's connection for one session. One thread sends and one receives; both throw once it is broken. */
final class Link implements AutoCloseable {
    private final IQueue<Object> toCoordinator;
    private final IQueue<Object> toWorker;
    private final Signatures outgoing;
    private final Signatures incoming;
    private final Runnable hangUp;

    Link(HazelcastInstance grid, UUID session, ClusterSecret secret, Runnable hangUp) {
        UUID coordinator = grid.getCluster().getMembers().iterator().next().getUuid();
        this.toCoordinator = Grid.coordinatorQueue(grid);
        this.toWorker = Grid.workerQueue(grid, session);
        this.outgoing = new Signatures(secret, coordinator, session, Signatures.Direction.TO_COORDINATOR);
        this.incoming = new Signatures(secret, coordinator, session, Signatures.Direction.TO_WORKER);
        this.hangUp = hangUp;
    }

    void send(List<ToCoordinator> messages) {
        toCoordinator.add(outgoing.seal(Json.bytes(messages.toArray(ToCoordinator[]::new))));
    }

    /** Waits for a frame, and gives nothing for one that the coordinator has not signed. */
    Optional<List<ToWorker>> receive() throws InterruptedException {
        return incoming.open(Grid.take(toWorker)).map(payload -> List.of(Json.read(payload, ToWorker[].class)));
    }

    @Override
    public void close() {
        hangUp.run();
    }
}
