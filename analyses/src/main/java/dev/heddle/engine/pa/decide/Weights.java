package dev.heddle.engine.pa.decide;

import static dev.heddle.engine.pa.decide.HistoryVariables.AFTER;
import static dev.heddle.engine.pa.decide.HistoryVariables.BEFORE;
import static dev.heddle.engine.pa.decide.HistoryVariables.SCRATCH;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDFactory;
import com.github.javabdd.BDDPairing;
import com.github.javabdd.BDDVarSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The multi-arity relational weight domain (definition 5). Only monomials arise, so a weight is one relation: between
 * the history before a path, those of the phases that it finishes, and the one after it. Its degree is the number of
 * those phases. No method consumes its arguments.
 */
final class Weights {
    private record PhaseEnd(BDDPairing keep, Map<Integer, BDD> held) {}

    /** New values for some bits of the last history, in terms of its other bits. */
    private record Update(BDDVarSet changed, List<BDD> equations) {
        /** Consumes the weight. */
        BDD applyTo(BDD weight) {
            BDD updated = weight.exist(changed);
            weight.free();
            equations.forEach(equation -> updated.andWith(equation.id()));
            return updated;
        }
    }

    private record LockUpdates(Update acquire, Update releaseAcquired, Update releaseInitial) {}

    private final HistoryVariables variables;
    private final BDDPairing afterToScratch;
    private final BDDPairing beforeToScratch;
    private final BDDVarSet scratch;
    private final BDDVarSet allButAfter;
    private final BDDVarSet ends;
    private final BDD identity;
    private final BDD noEvents;
    private final Map<Integer, LockUpdates> ofLocks = new HashMap<>();
    private final Map<Integer, PhaseEnd> phaseEnds = new HashMap<>();

    Weights(HistoryVariables variables) {
        this.variables = variables;
        afterToScratch = variables.renaming(AFTER, SCRATCH);
        beforeToScratch = variables.renaming(BEFORE, SCRATCH);
        scratch = variables.setOf(copy -> copy == SCRATCH);
        allButAfter = variables.setOf(copy -> copy != AFTER);
        ends = variables.setOf(copy -> copy == BEFORE || copy == AFTER);
        identity = variables.defining(AFTER, this::before);
        Set<Integer> held = IntStream.range(0, variables.locks())
                .mapToObj(variables::heldThroughout)
                .collect(Collectors.toSet());
        noEvents = variables.defining(AFTER, bit -> held.contains(bit) ? variables.bit(AFTER, bit) : zero());
    }

    BDD zero() {
        return variables.factory().zero();
    }

    /** The empty path of a thread that has done nothing. */
    BDD initial() {
        return variables.defining(BEFORE, bit -> zero()).andWith(identity.id());
    }

    /** Generalized relational composition (definition 4). */
    BDD extend(BDD first, BDD second) {
        BDD left = first.replace(afterToScratch);
        BDD right = second.replace(beforeToScratch);
        BDD composed = left.relprod(right, scratch);
        left.free();
        right.free();
        return composed;
    }

    /** The identity on just the histories in which a weight ends: all that a procedure called there needs. */
    BDD identityAfter(BDD weight) {
        return weight.exist(allButAfter).andWith(identity.id());
    }

    /** The tuples of finished phases. */
    BDD finishedPhases(BDD weight) {
        return weight.exist(ends);
    }

    /**
     * Extends a weight by the constant that relates each history to its {@code post}. That relation is never built, since
     * alone it is exponential in the locks that can be held.
     */
    BDD extendByLockAction(BDD weight, RuleLabel action) {
        LockUpdates updates = ofLocks.computeIfAbsent(
                action.subject(),
                lock -> new LockUpdates(acquiring(lock), releasingAcquired(lock), releasingInitial(lock)));
        if (action.kind() == RuleLabel.Kind.ACQUIRE) {
            return updates.acquire().applyTo(weight.id());
        }
        int acquired = variables.acquisition(action.subject(), action.subject());
        return updates.releaseAcquired()
                .applyTo(weight.id().andWith(last(acquired)))
                .orWith(updates.releaseInitial().applyTo(weight.id().applyWith(last(acquired), BDDFactory.diff)));
    }

    /**
     * Extends a weight by the monomial of degree one that keeps a history and goes on with its {@code ptrans}. Keeping
     * is a renaming: as a relation between two blocks of variables it would be exponential.
     */
    BDD extendByPhaseEnd(BDD weight, int thread, int phase) {
        PhaseEnd end = phaseEnds.computeIfAbsent(variables.finished(thread, phase), copy -> {
            Map<Integer, BDD> held = new HashMap<>();
            for (int lock = 0; lock < variables.locks(); lock++) {
                held.put(variables.heldThroughout(lock), variables.finallyHeld(copy, lock));
            }
            return new PhaseEnd(variables.renaming(AFTER, copy), held);
        });
        BDD extended = weight.replace(end.keep());
        end.held()
                .forEach((bit, value) ->
                        extended.andWith(variables.bit(AFTER, bit).biimpWith(value.id())));
        return extended.andWith(noEvents.id());
    }

    private Update acquiring(int lock) {
        Map<Integer, BDD> changes = new HashMap<>();
        for (int other = 0; other < variables.locks(); other++) {
            changes.put(variables.acquisition(other, lock), last(variables.acquisition(other, other)));
            changes.put(variables.acquisition(lock, other), zero());
        }
        changes.put(variables.acquisition(lock, lock), variables.factory().one());
        return updating(changes);
    }

    private Update releasingAcquired(int lock) {
        Map<Integer, BDD> changes = new HashMap<>();
        for (int other = 0; other < variables.locks(); other++) {
            changes.put(variables.acquisition(lock, other), zero());
        }
        changes.put(variables.used(lock), variables.factory().one());
        changes.put(variables.heldThroughout(lock), zero());
        return updating(changes);
    }

    private Update releasingInitial(int lock) {
        Map<Integer, BDD> changes = new HashMap<>();
        for (int other = 0; other < variables.locks(); other++) {
            changes.put(
                    variables.release(lock, other),
                    last(variables.used(other)).orWith(last(variables.release(other, other))));
        }
        changes.put(variables.release(lock, lock), variables.factory().one());
        changes.put(variables.heldThroughout(lock), zero());
        return updating(changes);
    }

    private Update updating(Map<Integer, BDD> changes) {
        changes.remove(HistoryVariables.ABSENT);
        List<BDD> equations = new ArrayList<>();
        BDD constants = variables.factory().one();
        changes.forEach((bit, value) -> {
            if (value.isZero() || value.isOne()) {
                constants.andWith(last(bit).biimpWith(value));
            } else {
                equations.add(last(bit).biimpWith(value));
            }
        });
        equations.add(constants);
        return new Update(variables.setOf(AFTER, changes.keySet()), equations);
    }

    private BDD last(int bit) {
        return variables.bit(AFTER, bit);
    }

    private BDD before(int bit) {
        return variables.bit(BEFORE, bit);
    }
}
