package dev.heddle.frontend.java.flow;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All threads or tasks that one place starts; or the main thread; or a class's initializer. */
public final class JavaThread {
    private final int id;
    private final String name;
    private final @Nullable String initializedClass;
    private @Nullable Activation entry;
    final Set<Spot> starts = new LinkedHashSet<>();
    final Set<HeapObject> handles = new LinkedHashSet<>();
    final Set<HeapObject> executors = new LinkedHashSet<>();
    boolean startedInBulk;
    boolean guessed;

    JavaThread(int id, String name, @Nullable String initializedClass) {
        this.id = id;
        this.name = name;
        this.initializedClass = initializedClass;
    }

    public int id() {
        return id;
    }

    public String name() {
        return name;
    }

    public @Nullable String initializedClass() {
        return initializedClass;
    }

    public Activation entry() {
        return Objects.requireNonNull(entry);
    }

    public Set<Spot> starts() {
        return Collections.unmodifiableSet(starts);
    }

    public Spot firstStart() {
        return starts.iterator().next();
    }

    /** The threads or futures by which it can be joined. */
    public Set<HeapObject> handles() {
        return Collections.unmodifiableSet(handles);
    }

    public Set<HeapObject> executors() {
        return Collections.unmodifiableSet(executors);
    }

    /** Whether one call can start several, which may all get the same objects. */
    public boolean isStartedInBulk() {
        return startedInBulk;
    }

    /** Whether it stands for something that may as well run in another thread, or never. */
    public boolean isGuessed() {
        return guessed || initializedClass != null;
    }

    void enterAt(Activation activation) {
        entry = activation;
    }
}
