package dev.heddle.worker.task;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.frontend.Scenario;
import dev.heddle.frontend.ToolInput;
import dev.heddle.worker.job.InputError;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A request whose input was found to be bad before anything ran. It keeps what is known of the task that it would have
 * been, and so its place in reports, comparisons and histories.
 *
 * @param property absent if only the bad input could tell it
 * @param engine absent, as are {@code options}, if an earlier release stored it
 */
public record RejectedTask(
        String name,
        InputError error,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> tags,
        @Nullable Integer repetition,
        @Nullable Property property,
        @Nullable String engine,
        @Nullable Options options,
        Scenario scenario,
        ToolInput tool)
        implements PlannedTask {
    public RejectedTask {
        tags = Tags.checked(tags);
        scenario = Objects.requireNonNullElse(scenario, Scenario.NONE);
        tool = Objects.requireNonNullElse(tool, ToolInput.NONE);
    }

    public RejectedTask(
            String name,
            InputError error,
            Map<String, String> tags,
            @Nullable Integer repetition,
            @Nullable Property property,
            @Nullable String engine,
            @Nullable Options options) {
        this(name, error, tags, repetition, property, engine, options, Scenario.NONE, ToolInput.NONE);
    }

    public RejectedTask(String name, InputError error) {
        this(name, error, Map.of(), null, null, null, null);
    }

    @Override
    public String key() {
        return TaskKey.of(name, property, engine, options, scenario, tool, tags);
    }

    /** Whether the task agrees with all that is known of this one. */
    public boolean couldBe(Task task) {
        return task.key()
                .equals(TaskKey.of(
                        name,
                        property == null ? task.property() : property,
                        engine == null ? task.query().engine() : engine,
                        options == null ? task.query().options() : options,
                        scenario,
                        tool,
                        tags));
    }
}
