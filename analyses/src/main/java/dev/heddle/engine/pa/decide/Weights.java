package dev.heddle.engine.pa.decide;

import static dev.heddle.engine.pa.decide.HistoryVariables.AFTER;
import static dev.heddle.engine.pa.decide.HistoryVariables.BEFORE;
import static dev.heddle.engine.pa.decide.HistoryVariables.SCRATCH;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDPairing;
import com.github.javabdd.BDDVarSet;
import java.util.HashMap;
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

    private final HistoryVariables variables;
    private final BDDPairing afterToScratch;
    private final BDDPairing beforeToScratch;
    private final BDDVarSet scratch;
    private final BDDVarSet allButAfter;
    private final BDDVarSet ends;
    private final BDD identity;
    private final BDD noEvents;
    private final Map<RuleLabel, BDD> ofActions = new HashMap<>();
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

    /** The constant that relates each history to its {@code post}. */
    BDD ofLockAction(RuleLabel action) {
        return ofActions.computeIfAbsent(action, unused -> {
            int lock = action.subject();
            if (action.kind() == RuleLabel.Kind.ACQUIRE) {
                return changing(acquiring(lock));
            }
            BDD matched = before(variables.acquisition(lock, lock));
            return matched.ite(changing(releasingAcquired(lock)), changing(releasingInitial(lock)));
        });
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

    private Map<Integer, BDD> acquiring(int lock) {
        Map<Integer, BDD> changes = new HashMap<>();
        for (int other = 0; other < variables.locks(); other++) {
            changes.put(variables.acquisition(other, lock), before(variables.acquisition(other, other)));
            changes.put(variables.acquisition(lock, other), zero());
        }
        changes.put(variables.acquisition(lock, lock), variables.factory().one());
        return changes;
    }

    private Map<Integer, BDD> releasingAcquired(int lock) {
        Map<Integer, BDD> changes = new HashMap<>();
        for (int other = 0; other < variables.locks(); other++) {
            changes.put(variables.acquisition(lock, other), zero());
        }
        changes.put(variables.used(lock), variables.factory().one());
        changes.put(variables.heldThroughout(lock), zero());
        return changes;
    }

    private Map<Integer, BDD> releasingInitial(int lock) {
        Map<Integer, BDD> changes = new HashMap<>();
        for (int other = 0; other < variables.locks(); other++) {
            changes.put(
                    variables.release(lock, other),
                    before(variables.used(other)).orWith(before(variables.release(other, other))));
        }
        changes.put(variables.release(lock, lock), variables.factory().one());
        changes.put(variables.heldThroughout(lock), zero());
        return changes;
    }

    private BDD changing(Map<Integer, BDD> changes) {
        return variables.defining(AFTER, bit -> changes.getOrDefault(bit, before(bit)));
    }

    private BDD before(int bit) {
        return variables.bit(BEFORE, bit);
    }
}
