package dev.heddle.worker.cluster;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.client.config.ClientConnectionStrategyConfig;
import com.hazelcast.client.config.RoutingMode;
import com.hazelcast.collection.IQueue;
import com.hazelcast.config.AdvancedNetworkConfig;
import com.hazelcast.config.ClassFilter;
import com.hazelcast.config.Config;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.QueueConfig;
import com.hazelcast.config.SerializationConfig;
import com.hazelcast.config.ServerSocketEndpointConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.instance.EndpointQualifier;
import com.hazelcast.nio.serialization.HazelcastSerializationException;
import com.hazelcast.spi.MemberAddressProvider;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.UUID;

/**
 * Hazelcast as Heddle uses it: one member that looks for no other, clients that talk only to the address they are given,
 * and queues of byte arrays.
 */
final class Grid {
    private static final String NAME = "heddle";
    private static final int MAX_QUEUED_FRAMES = 100_000;
    private static final InetSocketAddress PRIVATE = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private Grid() {}

    /** Only the client protocol is served at {@code address}; the protocol between members stays on loopback. */
    static HazelcastInstance member(InetSocketAddress address) {
        Config config = new Config().setClusterName(NAME).setSerializationConfig(withoutJavaObjects());
        AdvancedNetworkConfig network = config.getAdvancedNetworkConfig()
                .setEnabled(true)
                .setMemberEndpointConfig(endpoint(0))
                .setClientEndpointConfig(endpoint(address.getPort()));
        network.getMemberAddressProviderConfig().setEnabled(true).setImplementation(new Addresses(address));
        network.getJoin().getMulticastConfig().setEnabled(false);
        network.getJoin().getAutoDetectionConfig().setEnabled(false);
        config.addQueueConfig(new QueueConfig("default")
                .setMaxSize(MAX_QUEUED_FRAMES)
                .setBackupCount(0)
                .setStatisticsEnabled(false));
        config.getMetricsConfig().setEnabled(false);
        config.getJetConfig().setEnabled(false);
        config.getNamespacesConfig().setEnabled(false);
        // No client has this address, so none can use the operations of Management Center.
        config.getManagementCenterConfig()
                .setScriptingEnabled(false)
                .setDataAccessEnabled(false)
                .addTrustedInterface("0.0.0.0");
        return Hazelcast.newHazelcastInstance(config.setProperty("hazelcast.phone.home.enabled", "false")
                .setProperty("hazelcast.socket.bind.any", "false")
                .setProperty("hazelcast.logging.type", "none")
                .setProperty("hazelcast.shutdownhook.enabled", "false")
                .setProperty("hazelcast.health.monitoring.level", "OFF")
                .setProperty("hazelcast.partition.count", "7")
                .setProperty("hazelcast.operation.thread.count", "2")
                .setProperty("hazelcast.io.thread.count", "1")
                .setProperty("hazelcast.event.thread.count", "1"));
    }

    /** A client that shuts down when it loses its connection. */
    static HazelcastInstance client(InetSocketAddress member) {
        ClientConfig config = new ClientConfig().setClusterName(NAME).setSerializationConfig(withoutJavaObjects());
        String host = member.getAddress().getHostAddress();
        config.getNetworkConfig().addAddress((host.contains(":") ? "[" + host + "]" : host) + ":" + member.getPort());
        config.getNetworkConfig().getClusterRoutingConfig().setRoutingMode(RoutingMode.SINGLE_MEMBER);
        config.getNetworkConfig().getAutoDetectionConfig().setEnabled(false);
        config.getConnectionStrategyConfig()
                .setReconnectMode(ClientConnectionStrategyConfig.ReconnectMode.OFF)
                .getConnectionRetryConfig()
                .setClusterConnectTimeoutMillis(0);
        config.getMetricsConfig().setEnabled(false);
        return HazelcastClient.newHazelcastClient(config.setProperty("hazelcast.logging.type", "none")
                .setProperty("hazelcast.client.heartbeat.timeout", "30000")
                .setProperty("hazelcast.client.response.thread.count", "0")
                .setProperty("hazelcast.client.event.thread.count", "1"));
    }

    static IQueue<Object> coordinatorQueue(HazelcastInstance grid) {
        return grid.getQueue("coordinator");
    }

    static IQueue<Object> workerQueue(HazelcastInstance grid, UUID session) {
        return grid.getQueue("worker-" + session);
    }

    /** Waits for the next item. Anybody can add one, so it may be no byte array: then the frame is empty. */
    static byte[] take(IQueue<Object> queue) throws InterruptedException {
        try {
            return queue.take() instanceof byte[] frame ? frame : new byte[0];
        } catch (HazelcastSerializationException forbidden) {
            return new byte[0];
        }
    }

    private static ServerSocketEndpointConfig endpoint(int port) {
        return new ServerSocketEndpointConfig()
                .setPort(port)
                .setPortAutoIncrement(false)
                .setReuseAddress(true);
    }

    private static SerializationConfig withoutJavaObjects() {
        // An empty list would allow every class.
        JavaSerializationFilterConfig none = new JavaSerializationFilterConfig()
                .setDefaultsDisabled(true)
                .setWhitelist(new ClassFilter().addClasses("no such class"));
        SerializationConfig config = new SerializationConfig().setJavaSerializationFilterConfig(none);
        config.getCompactSerializationConfig().setZeroConfigFilter(none);
        return config;
    }

    private record Addresses(InetSocketAddress clients) implements MemberAddressProvider {
        @Override
        public InetSocketAddress getBindAddress() {
            return PRIVATE;
        }

        @Override
        public InetSocketAddress getBindAddress(EndpointQualifier endpoint) {
            return endpoint.equals(EndpointQualifier.CLIENT) ? clients : PRIVATE;
        }

        @Override
        public InetSocketAddress getPublicAddress() {
            return PRIVATE;
        }

        /** Clients keep to the address that they dialled, so only the port matters. */
        @Override
        public InetSocketAddress getPublicAddress(EndpointQualifier endpoint) {
            return new InetSocketAddress(
                    PRIVATE.getAddress(), getBindAddress(endpoint).getPort());
        }
    }
}
