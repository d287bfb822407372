package dev.heddle.coordinator.http;

import dev.heddle.coordinator.web.PageFiles;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a request away before its body is read, unless it may use the API. */
record Gate(@Nullable String token) implements Handler<RoutingContext> {
    private static final Set<String> OPEN_PATHS = Set.of("/healthz", "/readyz", "/openapi.yaml");
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[[0:]*:1\\])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final String SCHEME = "Bearer ";

    @Override
    public void handle(RoutingContext context) {
        HttpServerRequest request = context.request();
        String host = request.getHeader("Host");
        String origin = request.getHeader("Origin");
        // A browser lets any site post a form to a loopback address, or point a name of its own at one.
        if (origin != null && !origin.endsWith("://" + host)) {
            throw new Problem.Raised(403, "requests from other sites' pages are refused");
        }
        if (token == null && host != null && !LOOPBACK_HOST.matcher(host).matches()) {
            throw new Problem.Raised(
                    403, "without HEDDLE_TOKEN, the coordinator answers only as localhost or 127.0.0.1");
        }
        if (token != null && !isOpen(request.path()) && !bears(request, token)) {
            context.response().putHeader("WWW-Authenticate", "Bearer");
            throw new Problem.Raised(
                    401,
                    "the request needs the coordinator's token: set HEDDLE_TOKEN, or send 'Authorization: Bearer TOKEN'");
        }
        context.next();
    }

    private static boolean isOpen(String path) {
        return OPEN_PATHS.contains(path) || PageFiles.covers(path);
    }

    private static boolean bears(HttpServerRequest request, String token) {
        String header = request.getHeader("Authorization");
        return header != null
                && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && MessageDigest.isEqual(
                        header.substring(SCHEME.length()).getBytes(StandardCharsets.UTF_8),
                        token.getBytes(StandardCharsets.UTF_8));
    }
}
