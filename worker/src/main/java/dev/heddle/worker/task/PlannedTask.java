package dev.heddle.worker.task;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** An entry of a batch. Stores keep these, so the type names stay. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Task.class, name = "task"),
    @JsonSubTypes.Type(value = RejectedTask.class, name = "rejected")
})
public sealed interface PlannedTask permits Task, RejectedTask {
    String name();
}
