package dev.heddle.worker.task;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.worker.job.InputError;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request whose input was found to be bad before anything ran. */
public record RejectedTask(
        String name,
        InputError error,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> tags,
        @Nullable Integer repetition)
        implements PlannedTask {
    public RejectedTask {
        tags = Tags.checked(tags);
    }

    public RejectedTask(String name, InputError error) {
        this(name, error, Map.of(), null);
    }

    @Override
    public String key() {
        return TaskKey.of(name, null, null, null, tags);
    }
}
