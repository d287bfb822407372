package dev.heddle.facts.pointers;

import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Makes the contexts and abstract threads of a program as calls and starts are found. */
final class CallTree {
    /** Past this many statements in all contexts, each thread has one further context for each procedure. */
    private static final int STATEMENT_BUDGET = 300_000;

    /** In a large program, only a short procedure gets a context for each call, since it may wrap an allocation or a lock. */
    private static final int MAX_WRAPPER_STATEMENTS = 40;

    private static final int MAX_WRAPPER_DEPTH = 2;
    private static final int COARSE_STATEMENT_BUDGET = 60_000;

    private final boolean isCoarse;
    private final Program program;
    private final IntFunction<ControlFlow> flows;
    private final List<Context> contexts = new ArrayList<>();
    private final List<AbstractThread> threads = new ArrayList<>();
    private final Map<Pool, Context> pooledContexts = new HashMap<>();
    private final Map<Integer, AbstractThread> pooledThreads = new HashMap<>();
    private int statements;

    private record Pool(int thread, int procedure) {}

    CallTree(Program program, boolean isCoarse) {
        this.isCoarse = isCoarse;
        this.program = program;
        flows = ControlFlow.of(program);
        newThread(null, program.entry());
    }

    List<Context> contexts() {
        return Collections.unmodifiableList(contexts);
    }

    List<AbstractThread> threads() {
        return Collections.unmodifiableList(threads);
    }

    Context call(Point call, int procedure) {
        return entered(call).computeIfAbsent(procedure, unused -> {
            Context callee = calleeFor(call, procedure);
            callee.callers.add(call);
            return callee;
        });
    }

    Context start(Point start, int routine) {
        return entered(start).computeIfAbsent(routine, unused -> {
            AbstractThread thread = threadFor(start, routine);
            thread.starts.add(start);
            return thread.entry();
        });
    }

    /** Works out which contexts a run can enter twice. A context's first caller always comes before it. */
    void markRepeated() {
        for (Context context : contexts) {
            Context entry = context.thread().entry();
            context.repeated = context.equals(entry)
                    ? context.thread().isRepeated() || !context.callers.isEmpty()
                    : context.callers.size() > 1
                            || context.callers.stream()
                                    .anyMatch(call -> call.context().repeats(call.index()));
        }
    }

    private static Map<Integer, Context> entered(Point point) {
        return point.context().entered.computeIfAbsent(point.index(), unused -> new TreeMap<>());
    }

    private Context calleeFor(Point call, int procedure) {
        Context caller = call.context();
        for (Context ancestor = caller; ancestor != null; ancestor = ancestor.firstCaller()) {
            if (ancestor.procedureIndex() == procedure) {
                return ancestor;
            }
        }
        return deservesContext(call, procedure)
                ? newContext(procedure, caller.thread(), caller)
                : pooledContexts.computeIfAbsent(
                        new Pool(caller.thread().id(), procedure),
                        unused -> newContext(procedure, caller.thread(), caller));
    }

    private boolean deservesContext(Point call, int procedure) {
        if (!isCoarse) {
            return statements < STATEMENT_BUDGET;
        }
        int depth = 0;
        for (Context outer = call.context(); outer != null && isShort(outer.procedure()); outer = outer.firstCaller()) {
            depth++;
        }
        return call.instruction().operands().get(0) instanceof Expr.ProcedureAddress
                && isShort(program.procedure(procedure))
                && depth < MAX_WRAPPER_DEPTH
                && statements < COARSE_STATEMENT_BUDGET;
    }

    private static boolean isShort(Procedure procedure) {
        return procedure.statements().size() <= MAX_WRAPPER_STATEMENTS;
    }

    private AbstractThread threadFor(Point start, int routine) {
        for (AbstractThread ancestor = start.thread(); ancestor != null; ancestor = ancestor.parent()) {
            if (ancestor.parent() != null && ancestor.entry().procedureIndex() == routine) {
                return ancestor;
            }
        }
        return !isCoarse && statements < STATEMENT_BUDGET
                ? newThread(start, routine)
                : pooledThreads.computeIfAbsent(routine, unused -> newThread(start, routine));
    }

    private AbstractThread newThread(@Nullable Point start, int routine) {
        AbstractThread thread = new AbstractThread(threads.size(), start);
        threads.add(thread);
        thread.enterAt(newContext(routine, thread, null));
        return thread;
    }

    private Context newContext(int procedure, AbstractThread thread, @Nullable Context caller) {
        Context context = new Context(contexts.size(), program, procedure, flows.apply(procedure), thread, caller);
        contexts.add(context);
        statements += context.procedure().statements().size();
        return context;
    }
}
