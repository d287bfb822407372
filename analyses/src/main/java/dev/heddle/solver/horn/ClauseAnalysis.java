package dev.heddle.solver.horn;

import dev.heddle.limits.Deadline;
import dev.heddle.terms.integer.Expression;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds invariants of the relations of some clauses, which it sweeps in order. It can be resumed. */
abstract class ClauseAnalysis {
    private static final long CLAUSE_NANOS = 25_000;

    final List<Clause> clauses;
    final BitSet applies = new BitSet();
    private final Map<Relation, List<Integer>> readers = new HashMap<>();
    private final BitSet open = new BitSet();
    private int position;

    ClauseAnalysis(List<Clause> clauses) {
        this.clauses = clauses;
        for (int index = 0; index < clauses.size(); index++) {
            for (Atom atom : clauses.get(index).body()) {
                readers.computeIfAbsent(atom.relation(), unused -> new ArrayList<>())
                        .add(index);
            }
        }
        open.set(0, clauses.size());
    }

    /** Goes on until the fixed point or the deadline, and says whether it has reached the former. */
    boolean advance(Deadline deadline) {
        while (!open.isEmpty() && !deadline.spend(CLAUSE_NANOS)) {
            position = open.nextSetBit(open.nextSetBit(position) < 0 ? 0 : position);
            open.clear(position);
            Atom head = clauses.get(position).head();
            if (visit(position) && head != null) {
                readers.getOrDefault(head.relation(), List.of()).forEach(open::set);
            }
        }
        return open.isEmpty();
    }

    /** Applies the clause with this index, and says whether the relation of its head has grown. */
    abstract boolean visit(int index);

    /** Whether the clause with this index may apply, given the invariants. */
    abstract boolean canApply(int clause);

    abstract Expression invariantOf(Relation relation);
}
