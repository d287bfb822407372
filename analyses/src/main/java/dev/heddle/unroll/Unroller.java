package dev.heddle.unroll;

import dev.heddle.facts.Facts;
import dev.heddle.facts.calls.ControlPoint;
import dev.heddle.facts.calls.Invocation;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Unrolls the threads one after the other, parents first, and then resolves their addresses to cells. */
final class Unroller {
    private static final int MAX_THREADS = 500;
    private static final int MAX_TERMS = 3_000_000;
    private static final int MAX_STATEMENTS = 5_000_000;

    final Terms terms = new Terms();
    final Facts facts;
    final Bounds bounds;
    final SymbolicMemory memory;
    final LockWords lockWords;
    final List<ThreadDraft> threads = new ArrayList<>();
    final List<Term> definitions = new ArrayList<>();
    final Map<Term, Term> helpers = new HashMap<>();

    private final Deadline deadline;
    private int statements;

    Unroller(Facts facts, Bounds bounds, Deadline deadline) {
        this.facts = facts;
        this.bounds = bounds;
        this.deadline = deadline;
        memory = new SymbolicMemory(terms, facts);
        lockWords = new LockWords(terms, facts.pointsTo());
    }

    UnrolledProgram run() {
        PathState first = new PathState(Guard.always(terms), null, 0, false, 0);
        newThread(null)
                .entries
                .add(new ThreadDraft.Entry(facts.pointsTo().threads().get(0).entry(), first, memory.word(0)));
        for (int index = 0; index < threads.size(); index++) {
            ThreadDraft thread = threads.get(index);
            thread.entries.forEach(entry -> unroll(thread, entry));
        }
        CellTable table = new CellTable(this);
        List<UnrolledThread> resolved = new ArrayList<>();
        for (ThreadDraft thread : threads) {
            List<Transition> transitions = thread.drafts.stream()
                    .map(draft -> new CellResolver(this, table, draft).resolve(thread.index))
                    .toList();
            int parent = thread.parent == null ? -1 : thread.parent.index;
            resolved.add(new UnrolledThread(transitions, thread.longestPath, parent, thread.startedBy));
        }
        List<List<GuardedMove>> moves =
                threads.stream().map(thread -> thread.moves).toList();
        return new UnrolledProgram(
                terms, resolved, table.cells(), List.copyOf(definitions), Map.copyOf(helpers), moves);
    }

    ThreadDraft newThread(@Nullable ThreadDraft parent) {
        if (threads.size() >= MAX_THREADS) {
            throw new TooLargeException("it has more than " + MAX_THREADS + " threads");
        }
        ThreadDraft thread = new ThreadDraft(threads.size(), parent);
        threads.add(thread);
        return thread;
    }

    /** Called for each unit of work. */
    void tick() {
        deadline.check();
        if (++statements > MAX_STATEMENTS || terms.count() > MAX_TERMS) {
            throw new TooLargeException(
                    "it has more than " + MAX_STATEMENTS + " statements or " + MAX_TERMS + " terms");
        }
    }

    private void unroll(ThreadDraft thread, ThreadDraft.Entry entry) {
        ControlPoint first = ControlPoint.first(entry.context());
        SymbolicStep start = new SymbolicStep(
                this, thread, first.point(), new Branches(entry.state(), new Term[] {entry.argument()}));
        PathState begun = thread.parent == null ? entry.state() : start.beginThread();
        new Activation(this, thread, first)
                .run(
                        begun,
                        Invocation.threadBindings(
                                entry.context(), facts.program().dataModel()),
                        start);
        for (Branches end : Branches.merge(terms, thread.ends, register -> true)) {
            new SymbolicStep(this, thread, first.point(), end).endThread(Objects.requireNonNull(end.registers[0]));
        }
        thread.ends.clear();
    }
}
