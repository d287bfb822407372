package dev.heddle.solver.horn;

import dev.heddle.limits.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** The clauses that an analysis has to look at again. It sweeps them in order. */
final class Worklist {
    private static final long CLAUSE_NANOS = 25_000;

    private final Map<Relation, List<Integer>> readers = new HashMap<>();
    private final BitSet open = new BitSet();
    private int position;

    Worklist(List<Clause> clauses) {
        for (int index = 0; index < clauses.size(); index++) {
            for (Atom atom : clauses.get(index).body()) {
                readers.computeIfAbsent(atom.relation(), unused -> new ArrayList<>())
                        .add(index);
            }
        }
        open.set(0, clauses.size());
    }

    /** Takes clauses until none is left or the deadline has passed; {@code visit} gives the relation that it has grown. */
    boolean drain(Deadline deadline, IntFunction<Optional<Relation>> visit) {
        while (!open.isEmpty() && !deadline.spend(CLAUSE_NANOS)) {
            position = open.nextSetBit(open.nextSetBit(position) < 0 ? 0 : position);
            open.clear(position);
            visit.apply(position)
                    .ifPresent(grown -> readers.getOrDefault(grown, List.of()).forEach(open::set));
        }
        return open.isEmpty();
    }
}
