package dev.heddle.engine.pa;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import dev.heddle.engine.Part;
import dev.heddle.engine.PartKind;
import dev.heddle.model.skeleton.AtomicSet;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One job: a pattern, by its index, on these locations of every atomic set of a name. */
record PatternQuery(int pattern, String set, List<String> locations) {
    static final PartKind<Timed> KIND = new PartKind<>("query", PatternQuery::write, PatternQuery::read);

    /** The second and last try of a query that had to leave time for others. */
    static final PartKind<Timed> AGAIN = KIND.secondTries("again");

    static final PartKind<List<Timed>> GROUP = new PartKind<>(
            "queries",
            group -> group.stream().map(PatternQuery::write).collect(Collectors.joining(" ")),
            text -> Splitter.on(' ').splitToStream(text).map(PatternQuery::read).toList());

    private static final String SEPARATOR = "\0";

    /** A query with the time that it may take. */
    record Timed(PatternQuery query, Duration time) {
        Part asPart(AtomicityTask task) {
            return KIND.part(label(task), this);
        }

        Part asSecondTry(AtomicityTask task) {
            return AGAIN.part(label(task) + ", again", this);
        }

        private String label(AtomicityTask task) {
            return task.patterns().get(query.pattern).name() + " on " + String.join(", ", query.locations);
        }
    }

    static Part asPart(List<Timed> group, AtomicityTask task) {
        Part first = group.get(0).asPart(task);
        return group.size() == 1 ? first : GROUP.part(first.label() + ", and " + (group.size() - 1) + " more", group);
    }

    private static String write(Timed timed) {
        PatternQuery query = timed.query;
        String locations = String.join(SEPARATOR, query.locations);
        String text = Joiner.on(SEPARATOR).join(timed.time.toMillis(), query.pattern, query.set, locations);
        return Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8));
    }

    private static Timed read(String argument) {
        String text = new String(Base64.getDecoder().decode(argument), StandardCharsets.UTF_8);
        List<String> fields = List.of(text.split(SEPARATOR, -1));
        return new Timed(
                new PatternQuery(Integer.parseInt(fields.get(1)), fields.get(2), fields.subList(3, fields.size())),
                Duration.ofMillis(Long.parseLong(fields.get(0))));
    }

    /** The query's locations by variable, if the set is one of the query's and has them all. */
    Optional<Map<Integer, AtomicSet.Location>> locationsIn(AtomicSet candidate) {
        Map<Integer, AtomicSet.Location> found = new TreeMap<>();
        candidate.locations().stream()
                .filter(location -> locations.contains(location.name()))
                .forEach(location -> found.put(locations.indexOf(location.name()), location));
        return candidate.name().equals(set) && found.size() == locations.size() ? Optional.of(found) : Optional.empty();
    }
}
