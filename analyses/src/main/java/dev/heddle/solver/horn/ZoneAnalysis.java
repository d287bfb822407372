package dev.heddle.solver.horn;

import dev.heddle.limits.Deadline;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Abstract interpretation of clauses with bounds on variables and their differences. Spacer would have to learn such
 * facts anew for each version of a relation.
 */
final class ZoneAnalysis implements ClauseAnalysis {
    private static final int MAX_DIMENSIONS = 48;
    private static final int JOINS_BEFORE_WIDENING = 5;
    private static final int JOINS_WITH_THRESHOLDS = 30;

    private final List<Clause> clauses;
    private final List<ZoneTransfer> transfers = new ArrayList<>();
    private final Worklist worklist;
    private final boolean affordable;
    private final NavigableSet<Double> thresholds = new TreeSet<>(List.of(-1.0, 0.0, 1.0, Zone.NONE));
    private final Map<Relation, Zone> zones = new HashMap<>();
    private final Map<Relation, Integer> joins = new HashMap<>();
    private final BitSet applies = new BitSet();

    /** It is fastest if clauses come before those that use their heads. */
    ZoneAnalysis(List<Clause> clauses) {
        this.clauses = clauses;
        Set<Expression> seen = new HashSet<>();
        for (Clause clause : clauses) {

            transfers.add(new ZoneTransfer(clause));
            findThresholds(clause.constraint(), seen);
            clause.atoms().forEach(atom -> atom.arguments().forEach(argument -> findThresholds(argument, seen)));
        }
        worklist = new Worklist(clauses);
        affordable = transfers.stream().allMatch(transfer -> transfer.dimensions() <= MAX_DIMENSIONS);
    }

    @Override
    public boolean advance(Deadline deadline) {
        return !affordable || worklist.drain(deadline, this::visit);
    }

    private Optional<Relation> visit(int index) {
        Clause clause = clauses.get(index);
        List<Zone> premises = clause.body().stream()
                .map(atom -> zones.get(atom.relation()))
                .filter(Objects::nonNull)
                .toList();
        Zone derived =
                premises.size() == clause.body().size() ? transfers.get(index).apply(premises) : null;
        if (derived == null) {
            return Optional.empty();
        }
        applies.set(index);
        return Optional.ofNullable(clause.head()).map(Atom::relation).filter(head -> include(head, derived));
    }

    @Override
    public boolean canApply(int clause) {
        return !affordable || applies.get(clause);
    }

    @Override
    public Expression invariantOf(Relation relation) {
        Zone zone = zones.get(relation);
        return zone == null ? Logic.of(!affordable) : zone.formula(relation.parameters());
    }

    private boolean include(Relation relation, Zone derived) {
        Zone old = zones.putIfAbsent(relation, derived);
        int count = joins.getOrDefault(relation, 0);
        boolean grew = old == null
                || old.include(
                        derived,
                        bound -> count < JOINS_BEFORE_WIDENING
                                ? bound
                                : count < JOINS_WITH_THRESHOLDS
                                        ? Objects.requireNonNull(thresholds.ceiling(bound))
                                        : Zone.NONE);
        joins.put(relation, grew ? count + 1 : count);
        return grew;
    }

    private void findThresholds(Expression node, Set<Expression> seen) {
        if (!seen.add(node)) {
            return;
        }
        node.operands().forEach(operand -> findThresholds(operand, seen));
        double number = node.number().doubleValue();
        if ((node.kind() == Expression.Kind.EQUAL || node.kind() == Expression.Kind.AT_MOST)
                && Math.abs(number) < Integer.MAX_VALUE - 1) {
            thresholds.addAll(List.of(number, number + 1, -number, -number - 1));
        }
    }
}
