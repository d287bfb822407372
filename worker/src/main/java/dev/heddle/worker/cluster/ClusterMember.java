package dev.heddle.worker.cluster;

import com.hazelcast.cluster.Member;
import com.hazelcast.cluster.MembershipAdapter;
import com.hazelcast.cluster.MembershipEvent;
import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.NetworkConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * A Hazelcast member on the loopback interface. The coordinator holds all queues; workers are lite members, so a worker
 * that dies or freezes takes no data with it and stalls nobody else.
 */
public final class ClusterMember implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String COORDINATOR_VERSION = "heddle.coordinator";
    private static final String NEVER_SECONDS = "1000000000";

    private final HazelcastInstance hazelcast;
    private final UUID id;

    private ClusterMember(Config config) throws IOException {
        try {
            this.hazelcast = Hazelcast.newHazelcastInstance(config);
        } catch (HazelcastException | IllegalStateException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
        this.id = hazelcast.getCluster().getLocalMember().getUuid();
    }

    /** Starts a new cluster, which looks for no other member. Port 0 takes a free one. */
    public static ClusterMember found(int port) throws IOException {
        Config config = config(port);
        config.getMemberAttributeConfig().setAttribute(COORDINATOR_VERSION, Version.current());
        try {
            return new ClusterMember(config);
        } catch (IOException failure) {
            throw new IOException("cannot listen on cluster port " + port + ": " + failure.getMessage(), failure);
        }
    }

    /** Joins the cluster at an address. If nobody answers there, the member is alone and has no coordinator. */
    static ClusterMember join(InetSocketAddress coordinator) throws IOException {
        Config config = config(0).setLiteMember(true);
        config.setProperty("hazelcast.max.join.seconds", "30");
        config.getNetworkConfig()
                .getJoin()
                .getTcpIpConfig()
                .addMember(coordinator.getAddress().getHostAddress() + ":" + coordinator.getPort());
        return new ClusterMember(config);
    }

    private static Config config(int port) {
        Config config = new Config().setClusterName("heddle");
        NetworkConfig network = config.getNetworkConfig()
                .setPort(port)
                .setPortAutoIncrement(false)
                .setReuseAddress(true);
        network.getInterfaces().setEnabled(true).addInterface(LOOPBACK);
        JoinConfig join = network.getJoin();
        join.getMulticastConfig().setEnabled(false);
        join.getAutoDetectionConfig().setEnabled(false);
        join.getTcpIpConfig().setEnabled(true);
        config.getMetricsConfig().setEnabled(false);
        return config.setProperty("hazelcast.phone.home.enabled", "false")
                .setProperty("hazelcast.socket.bind.any", "false")
                .setProperty("hazelcast.local.localAddress", LOOPBACK)
                .setProperty("hazelcast.logging.type", "none")
                .setProperty("hazelcast.shutdownhook.enabled", "false")
                .setProperty("hazelcast.health.monitoring.level", "OFF")
                .setProperty("hazelcast.wait.seconds.before.join", "0")
                .setProperty("hazelcast.heartbeat.interval.seconds", "2")
                .setProperty("hazelcast.max.no.heartbeat.seconds", "30")
                // Merging probes former members' ports, where another Heddle may listen by now.
                .setProperty("hazelcast.merge.first.run.delay.seconds", NEVER_SECONDS)
                .setProperty("hazelcast.partition.count", "7")
                .setProperty("hazelcast.operation.thread.count", "2")
                .setProperty("hazelcast.io.thread.count", "1")
                .setProperty("hazelcast.event.thread.count", "1");
    }

    public UUID id() {
        return id;
    }

    public int port() {
        return hazelcast.getCluster().getLocalMember().getAddress().getPort();
    }

    public boolean isRunning() {
        return hazelcast.getLifecycleService().isRunning();
    }

    public boolean hasMember(UUID member) {
        return hazelcast.getCluster().getMembers().stream().map(Member::getUuid).anyMatch(member::equals);
    }

    /** Calls back, on a thread of Hazelcast's, with the id of each member that leaves or is lost. */
    public void onMemberGone(Consumer<UUID> callback) {
        hazelcast.getCluster().addMembershipListener(new MembershipAdapter() {
            @Override
            public void memberRemoved(MembershipEvent event) {
                callback.accept(event.getMember().getUuid());
            }
        });
    }

    public Mailbox<ToCoordinator> coordinatorMailbox() {
        return new Mailbox<>(hazelcast.getQueue("coordinator"), ToCoordinator.class);
    }

    public Mailbox<ToWorker> workerMailbox(UUID worker) {
        return new Mailbox<>(hazelcast.getQueue("worker-" + worker), ToWorker.class);
    }

    /** The release of the coordinator, or nothing if this member is not, or no longer, in a cluster with one. */
    Optional<String> coordinatorVersion() {
        return hazelcast.getCluster().getMembers().stream()
                .map(member -> member.getAttribute(COORDINATOR_VERSION))
                .filter(Objects::nonNull)
                .findFirst();
    }

    @Override
    public void close() {
        // There is nothing to hand over: the store has it all.
        hazelcast.getLifecycleService().terminate();
    }
}
