package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.BatchFilter;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Outcomes;
import dev.heddle.engine.Property;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.TaskResult;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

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

    <T extends Enum<T>> Optional<T> choice(String name, Class<T> type) {
        return text(name).map(text -> Problem.checking(() -> Json.read(Json.bytes(text), type)));
    }

    BatchFilter batchFilter() {
        return new BatchFilter(
                choice("state", BatchStatus.State.class).orElse(null),
                text("name").orElse(null),
                text("label").orElse(null),
                text("commit").orElse(null),
                text("rerunOf").orElse(null));
    }

    /** A result passes if it fits every parameter that is given. */
    Predicate<TaskResult> resultFilter() {
        List<Predicate<TaskResult>> tests = new ArrayList<>();
        for (String name : List.of("verdict", "reason")) {
            text(name).ifPresent(words -> tests.add(Problem.checking(() -> Outcomes.parse(words))));
        }
        choice("judgement", Judgement.class).ifPresent(wanted -> tests.add(result -> result.judgement() == wanted));
        choice("property", Property.class).ifPresent(wanted -> tests.add(result -> result.property() == wanted));
        text("engine").ifPresent(wanted -> tests.add(result -> wanted.equals(result.engine())));
        text("name").ifPresent(part -> tests.add(result -> result.name().contains(part)));
        return result -> tests.stream().allMatch(test -> test.test(result));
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
