package dev.heddle.facts.pointers;

import dev.heddle.model.ControlFlow;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A procedure as one chain of calls reaches it in one thread. Recursive calls share a context, as do all calls once
 * a program has too many chains.
 */
public final class Context {
    private final int id;
    private final int procedureIndex;
    private final Procedure procedure;
    private final ControlFlow flow;
    private final AbstractThread thread;
    private final @Nullable Context firstCaller;

    // Most contexts are tiny and there are many, so the tables start small.
    public final BitSet reached = new BitSet();
    public final Map<Integer, GrowingValue> results = new HashMap<>(2);
    public final Map<Integer, GrowingValue> parameters = new HashMap<>(2);
    final GrowingValue returned = new GrowingValue();
    boolean returns;

    /** The statements that the points-to analysis has to look at again. */
    final BitSet stale = new BitSet();

    public boolean repeated;
    public final Set<Point> callers = new LinkedHashSet<>(2);
    /** For each call or start, the context that it enters for each procedure. */
    final Map<Integer, Map<Integer, Context>> entered = new HashMap<>(2);

    Context(
            int id,
            Program program,
            int procedureIndex,
            ControlFlow flow,
            AbstractThread thread,
            @Nullable Context firstCaller) {
        this.id = id;
        this.procedureIndex = procedureIndex;
        this.procedure = program.procedure(procedureIndex);
        this.flow = flow;
        this.thread = thread;
        this.firstCaller = firstCaller;
        reached.set(0);
        stale.set(0);
    }

    public int procedureIndex() {
        return procedureIndex;
    }

    public Procedure procedure() {
        return procedure;
    }

    public ControlFlow flow() {
        return flow;
    }

    public AbstractThread thread() {
        return thread;
    }

    /** Whether a run can reach the statement in this context more than once, over all threads. */
    public boolean repeats(int index) {
        return repeated || flow.inLoop(index);
    }

    /** The statements that a run can reach in this context. */
    public Stream<Point> points() {
        return reached.stream().mapToObj(index -> new Point(this, index));
    }

    /** Whether it stands for the calls of several statements, which can nest. */
    public boolean isShared() {
        return callers.size() > (equals(thread.entry()) ? 0 : 1);
    }

    int id() {
        return id;
    }

    public @Nullable Context firstCaller() {
        return firstCaller;
    }

    /** Does not depend on memory addresses, so that results are the same in every process. */
    @Override
    public int hashCode() {
        return id;
    }
}
