package dev.heddle.coordinator.http;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Closes connections whose client keeps them waiting, for a request's head or for more of its body. Vert.x's own idle timeout
 * would also cut off a long poll or a slow report, and a head that comes a byte at a time would escape it.
 */
final class IdleConnections {
    private static final int LOOKS = 4;

    private static final class Watch {
        @Nullable
        HttpServerRequest request;

        long bytesRead;
        int idleLooks;
        boolean answered;

        boolean isOverdue() {
            if (request != null && ((!answered && isWhole(request)) || request.bytesRead() > bytesRead)) {
                bytesRead = request.bytesRead();
                idleLooks = 0;
            }
            return ++idleLooks > LOOKS + 1;
        }
    }

    private final Map<HttpConnection, Watch> watches = new HashMap<>();

    IdleConnections(Vertx vertx, Duration patience) {
        vertx.setPeriodic(patience.toMillis() / LOOKS, timer -> overdue().forEach(HttpConnection::close));
    }

    synchronized void opened(HttpConnection connection) {
        watches.put(connection, new Watch());
        connection.closeHandler(closed -> forget(connection));
    }

    synchronized void received(HttpServerRequest request) {
        Watch watch = new Watch();
        watch.request = request;
        request.response().bodyEndHandler(sent -> answered(watch));
        watches.replace(request.connection(), watch);
    }

    private synchronized void answered(Watch watch) {
        watch.answered = true;
    }

    private synchronized void forget(HttpConnection connection) {
        watches.remove(connection);
    }

    private synchronized List<HttpConnection> overdue() {
        List<HttpConnection> overdue = watches.entrySet().stream()
                .filter(entry -> entry.getValue().isOverdue())
                .map(Map.Entry::getKey)
                .toList();
        overdue.forEach(watches::remove);
        return overdue;
    }

    private static boolean isWhole(HttpServerRequest request) {
        String length = request.getHeader("Content-Length");
        boolean hasBody = request.getHeader("Transfer-Encoding") != null || (length != null && !length.equals("0"));
        return request.isEnded() || !hasBody;
    }
}
