package dev.heddle.solver.horn;

import dev.heddle.limits.Deadline;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * Abstract interpretation of clauses with bounds on variables and their differences. Spacer would have to learn such
 * facts anew for each version of a relation.
 */
final class ZoneAnalysis extends ClauseAnalysis {
    private static final int MAX_DIMENSIONS = 48;
    private static final int JOINS_BEFORE_WIDENING = 5;
    private static final int JOINS_WITH_THRESHOLDS = 30;

    private final List<ZoneTransfer> transfers;
    private final boolean affordable;
    private final NavigableSet<Double> thresholds = new TreeSet<>(List.of(-1.0, 0.0, 1.0, Zone.NONE));
    private final Map<Relation, Zone> zones = new HashMap<>();
    private final Map<Relation, Integer> joins = new HashMap<>();

    /** It is fastest if clauses come before those that use their heads. */
    ZoneAnalysis(List<Clause> clauses) {
        super(clauses);
        transfers = clauses.stream().map(ZoneTransfer::new).toList();
        Clause.partsOf(clauses).forEach(this::addThresholds);
        affordable = transfers.stream().allMatch(transfer -> transfer.dimensions() <= MAX_DIMENSIONS);
    }

    @Override
    boolean advance(Deadline deadline) {
        return !affordable || super.advance(deadline);
    }

    @Override
    boolean visit(int index) {
        Clause clause = clauses.get(index);
        List<Zone> premises = clause.body().stream()
                .map(atom -> zones.get(atom.relation()))
                .filter(Objects::nonNull)
                .toList();
        Zone derived =
                premises.size() == clause.body().size() ? transfers.get(index).apply(premises) : null;
        if (derived == null) {
            return false;
        }
        applies.set(index);
        return clause.head() != null && include(clause.head().relation(), derived);
    }

    @Override
    boolean canApply(int clause) {
        return !affordable || applies.get(clause);
    }

    @Override
    Expression invariantOf(Relation relation) {
        Zone zone = zones.get(relation);
        return zone == null ? Logic.of(!affordable) : zone.formula(relation);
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

    private void addThresholds(Expression node) {
        double number = node.number().doubleValue();
        if ((node.kind() == Expression.Kind.EQUAL || node.kind() == Expression.Kind.AT_MOST)
                && Math.abs(number) < Integer.MAX_VALUE - 1) {
            thresholds.addAll(List.of(number, number + 1, -number, -number - 1));
        }
    }
}
