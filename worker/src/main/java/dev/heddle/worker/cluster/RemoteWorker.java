package dev.heddle.worker.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Optional;
import java.util.logging.Logger;

/** A worker in a process of its own: it waits for its coordinator, and joins again whenever it loses it. */
public final class RemoteWorker {
    private static final Logger LOG = Logger.getLogger(RemoteWorker.class.getName());
    private static final int LOOK_MILLIS = 250;

    private final InetSocketAddress coordinator;
    private final String address;
    private final String name;
    private final int slots;

    /** Throws {@link IllegalArgumentException} unless the address is one where a coordinator can listen. */
    public RemoteWorker(InetSocketAddress coordinator, String name, int slots) {
        this.address = coordinator.getHostString() + ":" + coordinator.getPort();
        if (coordinator.isUnresolved() || !coordinator.getAddress().isLoopbackAddress()) {
            throw new IllegalArgumentException(
                    address + " is not a loopback address, and a coordinator listens only there");
        }
        this.coordinator = coordinator;
        this.name = name;
        this.slots = slots;
    }

    /**
     * Works until the thread is interrupted.
     *
     * @throws IOException if the coordinator is of another release
     */
    public void run() throws IOException, InterruptedException {
        while (true) {
            awaitListener();
            ClusterMember member;
            try {
                member = ClusterMember.join(coordinator);
            } catch (IOException failure) {
                LOG.warning(() -> "could not join " + address + ": " + failure.getMessage());
                Thread.sleep(LOOK_MILLIS);
                continue;
            }
            try (member) {
                work(member);
            } catch (RuntimeException failure) {
                LOG.warning(() -> "lost the coordinator at " + address + ": " + failure);
            }
        }
    }

    private void work(ClusterMember member) throws IOException, InterruptedException {
        Optional<String> version = member.coordinatorVersion();
        if (version.isEmpty()) {
            LOG.warning(() -> "no coordinator answers at " + address + "; is that its cluster port?");
            return;
        }
        if (!version.get().equals(Version.current())) {
            throw new IOException("the coordinator at " + address + " is Heddle " + version.get()
                    + ", but this worker is " + Version.current());
        }
        try (Worker worker = Worker.start(member, name, slots)) {
            LOG.info(() -> "joined " + address + " as " + name + ", slots: " + slots);
            while (worker.isOpen()
                    && member.isRunning()
                    && member.coordinatorVersion().isPresent()) {
                Thread.sleep(LOOK_MILLIS);
            }
        }
        LOG.warning(() -> "lost the coordinator at " + address);
    }

    /** A member that finds nobody would found a cluster of its own, so none is started before the port is open. */
    private void awaitListener() throws InterruptedException {
        for (boolean first = true; ; first = false) {
            try (Socket probe = new Socket()) {
                probe.connect(coordinator, 2 * LOOK_MILLIS);
                return;
            } catch (IOException closed) {
                if (first) {
                    LOG.info(() -> "waiting for a coordinator at " + address);
                }
                Thread.sleep(LOOK_MILLIS);
            }
        }
    }
}
