package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Body;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A method as one chain of calls reaches it in one thread. Recursive calls share one, as do all past a budget. */
public final class Activation {
    private final int id;
    private final Body body;
    private final JavaThread thread;
    private final Map<Integer, Slot> values = new HashMap<>();
    final Map<Integer, Set<SpotEffect>> effects = new HashMap<>();
    final Set<Spot> callers = new LinkedHashSet<>();
    final Slot returned = new Slot();
    final Slot thrown = new Slot();
    boolean calledBack;
    boolean repeats;

    Activation(int id, Body body, JavaThread thread) {
        this.id = id;
        this.body = body;
        this.thread = thread;
    }

    public int id() {
        return id;
    }

    public Body body() {
        return body;
    }

    public JavaThread thread() {
        return thread;
    }

    public Slot value(int number) {
        return values.computeIfAbsent(number, unused -> new Slot());
    }

    public Stream<Spot> spots() {
        return body.reachable().mapToObj(index -> new Spot(this, index));
    }

    public Set<Spot> callers() {
        return Collections.unmodifiableSet(callers);
    }

    /** The one call that enters it, if its operands are the parameters. */
    public Optional<Spot> onlyCaller() {
        return callers.size() == 1 && !calledBack && thread.entry().id != id
                ? callers.stream()
                        .filter(call -> call.effects().contains(new SpotEffect.Enter(this, true)))
                        .findFirst()
                : Optional.empty();
    }

    /** Whether a run can enter it more than once, over all threads. */
    public boolean repeats() {
        return repeats;
    }
}
