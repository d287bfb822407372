package dev.heddle.unroll;

import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.Undefined;
import dev.heddle.terms.bitvector.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects one thread's transitions and moves while it is unrolled. */
final class ThreadDraft {
    static final int STATUS_BITS = 2;
    static final int RUNNING = 1;
    static final int ENDED = 2;

    final int index;
    final @Nullable ThreadDraft parent;
    final List<Entry> entries = new ArrayList<>();
    final List<Draft> drafts = new ArrayList<>();
    final List<GuardedMove> moves = new ArrayList<>();

    /** Where its current routine ends it, with its result as the one register. */
    final List<Branches> ends = new ArrayList<>();

    int startedBy = -1;
    int longestPath;

    /** A routine that the thread can start with, on the paths of {@code state}. */
    record Entry(Context context, PathState state, Term argument) {}

    ThreadDraft(int index, @Nullable ThreadDraft parent) {
        this.index = index;
        this.parent = parent;
    }

    long handle() {
        return index + 1L;
    }

    /** How many of this thread and its ancestors can start with the routine. */
    int generationsOf(int routine) {
        boolean own = entries.stream().anyMatch(entry -> entry.context().procedureIndex() == routine);
        return (own ? 1 : 0) + (parent == null ? 0 : parent.generationsOf(routine));
    }

    Draft open(Transition.Role role, Point point, PathState state) {
        Draft draft = new Draft(drafts.size(), role, point, state.guard());
        drafts.add(draft);
        longestPath = Math.max(longestPath, state.length() + (role == Transition.Role.DEAD_END ? 0 : 1));
        return draft;
    }

    /** Records an instruction that is not local, as part of the open transition if there is one. */
    void move(PathState state, @Nullable Term value, int created) {
        moves.add(new GuardedMove(
                state.guard().term(), value, state.section() == null ? -1 : state.section().index, created));
    }

    /** Ends the run on the paths of {@code state}. */
    void halt(PathState state, Point point, Stop.Kind kind, String cause) {
        if (!state.guard().isFalse()) {
            Draft draft = state.section() != null ? state.section() : open(Transition.Role.DEAD_END, point, state);
            draft.items.add(new Draft.Halt(state.guard(), point, moves.size(), kind, cause));
        }
    }

    void haltIf(Term condition, PathState state, Point point, Undefined behaviour) {
        halt(state.where(condition), point, Stop.Kind.UNDEFINED, behaviour.text());
    }

    /** Adds an operation to the open transition. */
    void operate(PathState inside, Point point, Draft.Place place, Draft.Change change, boolean atomic) {
        Objects.requireNonNull(inside.section())
                .items
                .add(new Draft.Operation(
                        inside.guard(), point, moves.size(), place, change, atomic || inside.atomicDepth() > 0));
    }
}
