package dev.heddle.worker.job;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.frontend.Compilation;
import dev.heddle.frontend.Scenario;
import dev.heddle.frontend.ToolInput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Leaves out of JSON the parts of a task that it does not use, so that its text and digest do not depend on them. */
final class UsualValues {
    /** A property with one of these values is not written. */
    private static final List<Record> ALL = List.of(Scenario.NONE, ToolInput.NONE, Compilation.NONE);

    static final JsonInclude.Value LEFT_OUT = JsonInclude.Value.construct(
            JsonInclude.Include.CUSTOM, JsonInclude.Include.ALWAYS, UsualValues.class, null);

    /** Jackson asks a filter in this way whether to leave a value out. */
    @Override
    public boolean equals(@Nullable Object value) {
        return value == null || ALL.contains(value);
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
