package dev.heddle.coordinator.http;

import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/** A request's query. The OpenAPI file has checked it, but lets {@code 1.0} and {@code 1e30} pass as integers. */
record QueryValues(RoutingContext context) {
    private static final int DEFAULT_PAGE = 100;

    Optional<String> text(String name) {
        return Optional.ofNullable(context.queryParams().get(name));
    }

    Optional<Long> whole(String name) {
        return text(name).map(text -> whole(name, text));
    }

    Optional<Double> fraction(String name) {
        return text(name).map(text -> Problem.checking(() -> Double.valueOf(text)));
    }

    int limit() {
        return whole("limit").map(Long::intValue).orElse(DEFAULT_PAGE);
    }

    static long whole(String name, String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException other) {
            throw new Problem.Raised(400, name + " must be a whole number");
        }
    }
}
