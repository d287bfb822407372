package dev.heddle.coordinator.http;

import io.vertx.core.Handler;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import io.vertx.openapi.contract.Location;
import io.vertx.openapi.contract.Operation;
import io.vertx.openapi.contract.Parameter;
import java.util.List;
import java.util.Map;

/** Keeps a route that changes something from ignoring a part of its request, and so doing something else than was asked. */
record KnownParameters(List<String> names, boolean takesBody) implements Handler<RoutingContext> {
    /** Some clients send an empty JSON object with every POST. */
    private static final int EMPTY_BODY_BYTES = "{}".length();

    /** Must come before the routes' own handlers. */
    static void addTo(RouterBuilder routes) {
        routes.getRoutes().stream()
                .filter(route -> !route.getOperation().getHttpMethod().equals(HttpMethod.GET))
                .forEach(route -> route.addHandler(of(route.getOperation())));
    }

    private static KnownParameters of(Operation operation) {
        return new KnownParameters(
                operation.getParameters().stream()
                        .filter(parameter -> parameter.getIn() == Location.QUERY)
                        .map(Parameter::getName)
                        .toList(),
                operation.getRequestBody() != null);
    }

    @Override
    public void handle(RoutingContext context) {
        String taken = names.isEmpty() ? "none" : String.join(", ", names);
        for (Map.Entry<String, String> given : context.queryParams()) {
            if (!names.contains(given.getKey())) {
                throw new Problem.Raised(
                        400, "this route has no parameter '" + given.getKey() + "'; it takes " + taken);
            }
        }
        String length = context.request().getHeader("Content-Length");
        if (!takesBody && length != null && Long.parseLong(length) > EMPTY_BODY_BYTES) {
            throw new Problem.Raised(400, "this route reads no body; as parameters in its address it takes " + taken);
        }
        context.next();
    }
}
