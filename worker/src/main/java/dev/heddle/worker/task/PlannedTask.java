package dev.heddle.worker.task;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An entry of a batch. Stores keep these, so the type names stay. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Task.class, name = "task"),
    @JsonSubTypes.Type(value = RejectedTask.class, name = "rejected")
})
public sealed interface PlannedTask permits Task, RejectedTask {
    String name();

    Map<String, String> tags();

    /** Which run of the same task this is, from 1; absent if there is only one. */
    @Nullable
    Integer repetition();

    /** What it has in common with its repetitions, and with the same task in other batches. */
    String key();
}
