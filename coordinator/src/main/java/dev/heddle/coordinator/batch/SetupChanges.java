package dev.heddle.coordinator.batch;

import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Platform;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How the machines and the software that ran a batch differ from those of another.
 *
 * @param base the other batch
 */
public record SetupChanges(String base, List<Difference> differences) {
    /** A field of {@link Platform}, with the values that it had among each batch's jobs. */
    public record Difference(String field, List<String> before, List<String> now) {}

    public static SetupChanges between(String base, Set<Platform> before, Set<Platform> now) {
        Set<String> fields = new LinkedHashSet<>();
        Stream.concat(before.stream(), now.stream())
                .forEach(platform -> Json.fields(platform).fieldNames().forEachRemaining(fields::add));
        return new SetupChanges(
                base,
                fields.stream()
                        .map(field -> new Difference(field, values(before, field), values(now, field)))
                        .filter(difference -> !difference.before().equals(difference.now()))
                        .toList());
    }

    /** Whether Heddle or a verifier is another. */
    public boolean softwareDiffers() {
        return differences.stream().map(Difference::field).anyMatch(Set.of("heddle", "build", "solver")::contains);
    }

    private static List<String> values(Set<Platform> platforms, String field) {
        return platforms.stream()
                .map(platform -> Json.fields(platform).path(field).asText())
                .distinct()
                .sorted()
                .toList();
    }
}
