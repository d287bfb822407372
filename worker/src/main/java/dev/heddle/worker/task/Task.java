package dev.heddle.worker.task;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A program, a property, an engine with its options, and limits. */
public record Task(
        String name,
        ProgramSource source,
        Query query,
        Limits limits,
        @Nullable Verdict expected,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> tags,
        @Nullable Integer repetition)
        implements PlannedTask {
    public Task {
        tags = Tags.checked(tags);
    }

    public Task(String name, ProgramSource source, Query query, Limits limits, @Nullable Verdict expected) {
        this(name, source, query, limits, expected, Map.of(), null);
    }

    /** Whether it may split to fill idle slots. Repetitions and the rows of a paper's table are there to be measured, unless they are in a hurry. */
    boolean spreads() {
        boolean isMeasured = repetition != null || tags.containsKey("paper");
        return !limits.confined() && (!isMeasured || limits.wallMillis() != null);
    }

    @Override
    public String key() {
        return TaskKey.of(name, property(), query.engine(), query.options(), source.scenario(), source.tool(), tags);
    }

    /** Absent if it asks an external verifier something that is none of Heddle's properties. */
    public @Nullable Property property() {
        return source.tool().ownProperty() ? null : query.property();
    }
}
