package dev.heddle.system.templates;

import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.numeric.Interval;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The locks with a variable, which is 1 while a writer has them. A lock that can be taken twice, or through an address
 * that cannot be compared, has none, and never makes a thread wait.
 */
final class TrackedLocks {
    private final PointsTo pointsTo;
    private final Places places;
    private final Map<Target, Variable> locks = new LinkedHashMap<>();

    TrackedLocks(Vocabulary vocabulary) {
        pointsTo = vocabulary.pointsTo;
        places = vocabulary.places;
        Set<Target> found = new LinkedHashSet<>();
        List<Target> untracked = new ArrayList<>();
        pointsTo.points().forEach(point -> {
            if (point.instruction() instanceof Instruction.LockOperation operation) {
                List<Target> targets = pointsTo.locks(point);
                for (Target target : targets) {
                    if (operation.mode() == LockMode.REENTRANT
                            || !(Places.areOnePlace(targets)
                                    || places.addressOf(target.object()).isConstant())) {
                        untracked.add(target);
                    } else if (target.offsets().isExact()
                            && target.object().isSingle()
                            && pointsTo.escapes(target.object())) {
                        found.add(target);
                    }
                }
            }
        });
        found.stream()
                .filter(lock -> untracked.stream().noneMatch(lock::mayBe))
                .forEach(lock -> locks.put(
                        lock, vocabulary.variable("locked(" + lock.object().name() + ")", Interval.TRUTH, true)));
    }

    Set<Variable> variables() {
        return new TreeSet<>(locks.values());
    }

    /** When the operation can take its lock. Readers are not counted. */
    Expression isFree(Point point, Instruction.LockOperation operation) {
        return Logic.all(named(point, operation).entrySet().stream()
                .map(lock ->
                        Logic.implies(lock.getValue(), Logic.equal(lock.getKey().value(), 0)))
                .toList());
    }

    Map<Variable, Expression> after(Point point, Instruction.LockOperation operation) {
        Expression value = Integers.of(operation.mode() == LockMode.EXCLUSIVE ? 1 : 0);
        Map<Variable, Expression> updates = named(point, operation);
        updates.replaceAll((lock, named) -> Integers.choose(named, value, lock.value()));
        return updates;
    }

    /** The locks that an operation may be on, and when it is. */
    private Map<Variable, Expression> named(Point point, Instruction.LockOperation operation) {
        List<Target> targets = pointsTo.locks(point);
        Map<Variable, Expression> named = new TreeMap<>();
        locks.forEach((lock, variable) -> {
            if (targets.stream().anyMatch(lock::mayBe)) {
                Expression hit = places.hits(
                        point,
                        operation.lock(),
                        targets,
                        lock.object(),
                        lock.offsets().low());
                named.put(variable, Objects.requireNonNull(hit));
            }
        });
        return named;
    }
}
