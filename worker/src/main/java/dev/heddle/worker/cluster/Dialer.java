package dev.heddle.worker.cluster;

import com.hazelcast.core.HazelcastInstance;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A worker's way to its coordinator. */
public final class Dialer {

    private static final int CONNECT_MILLIS = 2_000;
    private static final Duration FAILURE_PAUSE = Duration.ofMillis(750);

    private final String description;
    private final Supplier<Optional<Link>> attempt;

    Dialer(String description, Supplier<Optional<Link>> attempt) {
        this.description = description;
        this.attempt = attempt;
    }

    /**
     * Tries each address of each host in turn, and looks the names up anew every time.
     *
     * @throws IllegalArgumentException if there is no secret, and a host is not this machine's loopback
     */
    public static Dialer of(List<InetSocketAddress> coordinators, ClusterSecret secret) {
        for (InetSocketAddress coordinator : coordinators) {
            List<InetAddress> known = secret.isSet() ? List.of() : resolve(coordinator);
            if (!secret.isSet() && (known.isEmpty() || !known.stream().allMatch(InetAddress::isLoopbackAddress))) {
                throw new IllegalArgumentException(
                        coordinator.getHostString()
                                + " is not a loopback address, so joining it needs the cluster's secret in HEDDLE_CLUSTER_SECRET");
            }
        }
        return new Dialer(
                coordinators.stream()
                        .map(one -> one.getHostString() + ":" + one.getPort())
                        .collect(Collectors.joining(" or ")),
                () -> first(coordinators, secret));
    }

    /** Nothing if no coordinator answers now. */
    Optional<Link> dial() {
        return attempt.get();
    }

    private static Optional<Link> first(List<InetSocketAddress> coordinators, ClusterSecret secret) {
        for (InetSocketAddress coordinator : coordinators) {
            for (InetAddress host : resolve(coordinator)) {
                InetSocketAddress address = new InetSocketAddress(host, coordinator.getPort());
                Optional<Link> link = isOpen(address) ? connect(address, secret) : Optional.empty();
                if (link.isPresent()) {
                    return link;
                }
            }
        }
        return Optional.empty();
    }

    private static List<InetAddress> resolve(InetSocketAddress address) {
        try {
            return List.of(InetAddress.getAllByName(address.getHostString()));
        } catch (UnknownHostException notYet) {
            return List.of();
        }
    }

    /** Much cheaper than starting a client that fails. */
    private static boolean isOpen(InetSocketAddress address) {
        try (Socket probe = new Socket()) {
            probe.connect(address, CONNECT_MILLIS);
            return true;
        } catch (IOException closed) {
            return false;
        }
    }

    private static Optional<Link> connect(InetSocketAddress address, ClusterSecret secret) {
        HazelcastInstance client = null;
        try {
            client = Grid.client(address);
            return Optional.of(new Link(
                    client, client.getLocalEndpoint().getUuid(), secret, client.getLifecycleService()::terminate));
        } catch (RuntimeException failure) {
            if (client != null) {
                client.getLifecycleService().terminate();
            }
            // Behind a proxy the port is always open, and each try costs a client.
            LockSupport.parkNanos(FAILURE_PAUSE.toNanos());
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return description;
    }
}
