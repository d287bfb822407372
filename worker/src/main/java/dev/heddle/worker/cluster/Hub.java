package dev.heddle.worker.cluster;

import com.hazelcast.client.Client;
import com.hazelcast.client.ClientListener;
import com.hazelcast.collection.IQueue;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.instance.EndpointQualifier;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Version;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.logging.Logger;

/**
 * The coordinator's end of the cluster. It admits workers, checks their frames, and ends a session when its connection
 * closes or stays silent for a lease. Its threads are its own, so a busy scheduler loses no worker.
 */
public final class Hub implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Hub.class.getName());

    /** Called on the hub's threads, one call at a time. Nothing is received from a peer that is gone. */
    public interface Listener {
        void received(Peer peer, List<ToCoordinator> messages);

        void gone(Peer peer);

        void failed(Throwable failure);
    }

    private final HazelcastInstance grid;
    private final UUID start;
    private final ClusterSecret secret;
    private final long leaseMillis;
    private final Map<UUID, Peer> peers = new HashMap<>();

    /** So that no greeting opens a second session. */
    private final Set<UUID> greeted = new HashSet<>();

    private volatile boolean closed;

    /** Listens at an address, whose port can be 0 for a free one. */
    public Hub(InetSocketAddress address, ClusterSecret secret, Duration lease) throws IOException {
        try {
            this.grid = Grid.member(address);
        } catch (HazelcastException | IllegalStateException failure) {
            throw new IOException(
                    "cannot listen on cluster port " + address.getPort() + ": " + failure.getMessage(), failure);
        }
        this.start = grid.getCluster().getLocalMember().getUuid();
        this.secret = secret;
        this.leaseMillis = lease.toMillis();
    }

    public int port() {
        return grid.getCluster()
                .getLocalMember()
                .getSocketAddress(EndpointQualifier.CLIENT)
                .getPort();
    }

    /** The way in for a worker in this process. */
    public Dialer local() {
        return new Dialer("this process", () -> {
            UUID session = UUID.randomUUID();
            return Optional.of(new Link(grid, session, secret, () -> {
                if (!closed) {
                    Grid.workerQueue(grid, session).destroy();
                }
            }));
        });
    }

    public void start(Listener listener) {
        grid.getClientService().addClientListener(new ClientListener() {
            @Override
            public void clientConnected(Client client) {}

            @Override
            public void clientDisconnected(Client client) {
                end(client.getUuid(), listener);
                Grid.workerQueue(grid, client.getUuid()).destroy();
            }
        });
        IQueue<Object> inbox = Grid.coordinatorQueue(grid);
        Consumer<Throwable> failed = failure -> {
            if (!closed) {
                listener.failed(failure);
            }
        };
        Loops.start("hub-mail", () -> receive(Grid.take(inbox), listener), failed);
        Loops.start(
                "hub-pulse",
                () -> {
                    Thread.sleep(Pulse.beatMillis(leaseMillis));
                    beat(listener);
                },
                failed);
    }

    private synchronized void receive(byte[] frame, Listener listener) {
        UUID session = Signatures.sessionOf(frame).orElse(null);
        if (session == null) {
            return;
        }
        Peer peer = peers.get(session);
        if (peer == null) {
            if (!greeted.contains(session)) {
                greet(session, frame);
            }
            return;
        }
        try {
            peer.incoming.open(frame).ifPresent(payload -> {
                peer.pulse.heard();
                List<ToCoordinator> messages = List.of(Json.read(payload, ToCoordinator[].class));
                if (!messages.isEmpty()) {
                    listener.received(peer, messages);
                }
            });
        } catch (IllegalArgumentException malformed) {
            LOG.warning(() -> "worker " + peer.name() + " sent a malformed message: " + malformed.getMessage());
            end(session, listener);
        }
    }

    private void greet(UUID session, byte[] frame) {
        Signatures incoming = new Signatures(secret, start, session, Signatures.Direction.TO_COORDINATOR);
        Optional<ToCoordinator.Hello> hello = incoming.open(frame).flatMap(Hub::greeting);
        if (hello.isEmpty()) {
            turnAway(session);
            return;
        }
        greeted.add(session);
        Signatures outgoing = new Signatures(secret, start, session, Signatures.Direction.TO_WORKER);
        Peer peer = new Peer(hello.get().name(), incoming, outgoing, Grid.workerQueue(grid, session));
        if (hello.get().release().equals(Version.current())) {
            peers.put(session, peer);
            peer.send(List.of(new ToWorker.Welcome(leaseMillis)));
        } else {
            String reason = "the coordinator is Heddle " + Version.current() + ", but the worker is "
                    + hello.get().release();
            LOG.warning(() -> "refused worker " + peer.name() + ": " + reason);
            peer.close(new ToWorker.Refused(reason));
        }
    }

    private static Optional<ToCoordinator.Hello> greeting(byte[] payload) {
        try {
            return Json.read(payload, ToCoordinator[].class)[0] instanceof ToCoordinator.Hello hello
                    ? Optional.of(hello)
                    : Optional.empty();
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            return Optional.empty();
        }
    }

    /** The answer is an empty frame: a signed one would let a stranger try secrets at leisure. */
    private void turnAway(UUID session) {
        for (Client client : grid.getClientService().getConnectedClients()) {
            if (client.getUuid().equals(session)
                    && Grid.workerQueue(grid, session).offer(new byte[0])) {
                LOG.warning(
                        () -> "refused a worker at " + client.getSocketAddress() + ": it has another cluster secret");
            }
        }
    }

    private synchronized void beat(Listener listener) {
        if (closed) {
            throw new IllegalStateException("the hub is closed");
        }
        Map.copyOf(peers).forEach((session, peer) -> {
            if (peer.pulse.beat(leaseMillis)) {
                peer.send(List.of());
            } else {
                LOG.warning(() -> "worker " + peer.name() + " has been silent for " + leaseMillis + " ms");
                end(session, listener);
            }
        });
    }

    private synchronized void end(UUID session, Listener listener) {
        Peer peer = peers.remove(session);
        if (peer != null && !closed) {
            peer.close(new ToWorker.Dismissed());
            listener.gone(peer);
        }
    }

    @Override
    public void close() {
        closed = true;
        // There is nothing to hand over: the store has it all.
        grid.getLifecycleService().terminate();
    }
}
