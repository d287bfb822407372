package dev.heddle.facts.pointers;

import dev.heddle.model.Instruction;
import dev.heddle.model.Site;
import dev.heddle.model.Statement;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement in a context. */
public record Point(Context context, int index) {
    public Site site() {
        return new Site(context.procedureIndex(), index);
    }

    public Statement statement() {
        return context.procedure().statements().get(index);
    }

    public Instruction instruction() {
        return statement().instruction();
    }

    public AbstractThread thread() {
        return context.thread();
    }

    /** The contexts that a call or a start can enter. */
    public Collection<Context> entered() {
        return Collections.unmodifiableCollection(
                context.entered.getOrDefault(index, Map.of()).values());
    }

    /** The threads of a start that nothing else starts. */
    public Stream<AbstractThread> ownThreads() {
        return entered().stream().map(Context::thread).filter(thread -> !thread.hasManyOrigins());
    }

    /** The one call that leads into this context; null in a thread's first context, or one that several calls share. */
    public @Nullable Point caller() {
        return context.isShared() ? null : context.callers.stream().findFirst().orElse(null);
    }

    /** The statement above, if control comes from nowhere else. */
    public @Nullable Point onlyPredecessor() {
        return context.flow().predecessors(index).equals(List.of(index - 1)) ? new Point(context, index - 1) : null;
    }

    public boolean endsThread() {
        return instruction() instanceof Instruction.ExitThread
                || (instruction() instanceof Instruction.Return
                        && context.equals(context.thread().entry()));
    }
}
