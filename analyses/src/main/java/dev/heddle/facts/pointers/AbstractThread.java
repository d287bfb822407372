package dev.heddle.facts.pointers;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All threads that one statement starts, in one context, with one routine; or the main thread. */
public final class AbstractThread {
    private final int id;
    private final @Nullable Point start;
    private @Nullable Context entry;

    final Set<Point> starts = new LinkedHashSet<>();
    final GrowingValue handle = new GrowingValue();
    final GrowingValue result = new GrowingValue();

    AbstractThread(int id, @Nullable Point start) {
        this.id = id;
        this.start = start;
    }

    /** Counts from 0, the main thread. */
    public int id() {
        return id;
    }

    public Context entry() {
        return Objects.requireNonNull(entry);
    }

    /** The first statement found to start it; null for the main thread. */
    public @Nullable Point start() {
        return start;
    }

    public Set<Point> starts() {
        return Collections.unmodifiableSet(starts);
    }

    public boolean hasOneStart() {
        return starts.size() == 1;
    }

    public @Nullable AbstractThread parent() {
        return start == null ? null : start.thread();
    }

    /** Whether a run can have more than one of it. */
    public boolean isRepeated() {
        return starts.size() > 1 || (start != null && start.context().repeats(start.index()));
    }

    /** Whether it or an ancestor is started from several places, so that {@link #parent} does not order it. */
    public boolean hasManyOrigins() {
        AbstractThread parent = parent();
        return starts.size() > 1 || (parent != null && parent.hasManyOrigins());
    }

    void enterAt(Context context) {
        entry = context;
    }
}
