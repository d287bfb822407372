package dev.heddle.coordinator.http;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where the API listens, and who may use it.
 *
 * @param port 0 takes a free one
 * @param token what requests must bear; without one, only this machine's own names are served
 * @param patience how long a connection can wait for its client before it is closed
 */
public record Endpoint(
        InetAddress host,
        int port,
        @Nullable String token,
        @Nullable Tls tls,
        Duration patience) {
    public Endpoint(InetAddress host, int port, @Nullable String token, @Nullable Tls tls) {
        this(host, port, token, tls, Duration.ofMinutes(1));
    }

    /** PEM files. */
    public record Tls(Path certificate, Path key) {}

    /** {@code HOST:PORT} as a client on this machine writes it. */
    public String authority(int actualPort) {
        String name = host.isAnyLocalAddress() ? "127.0.0.1" : host.getHostAddress();
        return (name.contains(":") ? "[" + name + "]" : name) + ":" + actualPort;
    }

    @Override
    public String toString() {
        return authority(port);
    }
}
