package dev.heddle.coordinator.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table or a plot. */
public sealed interface Exhibit permits Table, Plot {
    String id();

    /** The id of the paper whose experiment it repeats. */
    @Nullable
    String paper();

    String title();

    List<String> notes();
}
