package dev.heddle.system.expansion;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Table;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.model.Undefined;
import dev.heddle.numeric.Interval;
import dev.heddle.system.Action;
import dev.heddle.system.memory.MemoryObject;
import dev.heddle.system.memory.ObjectCells;
import dev.heddle.system.memory.ObjectTable.Spots;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The steps of lock operations. Besides a lock's shared variable, each thread counts its own holds, with a minus sign
 * as a reader. Where that count is constant, the check that an unlock is allowed folds away.
 */
final class LockSteps {

    private final MemorySteps memory;
    private final Map<LockPlace, Variable> locks = new LinkedHashMap<>();
    /** By lock and thread. */
    private final Table<Variable, Integer, Variable> holds = HashBasedTable.create();

    private record LockPlace(MemoryObject object, long offset) {}

    LockSteps(Expansion expansion, MemorySteps memory, List<StepSite> sites) {

        this.memory = memory;
        SetMultimap<LockPlace, LockMode> modes = LinkedHashMultimap.create();
        for (StepSite site : sites) {
            if (site.instruction() instanceof Instruction.LockOperation operation) {
                LockMode mode = Objects.requireNonNullElse(operation.mode(), LockMode.EXCLUSIVE);
                places(site, operation).forEach(place -> modes.put(place, mode));
            }
        }
        modes.asMap().forEach((place, used) -> {
            String name = place.object().name() + (place.offset() == 0 ? "" : "+" + place.offset());
            BigInteger low = used.contains(LockMode.SHARED) ? Variable.FAR.negate() : BigInteger.ZERO;
            Variable lock = expansion.pool.state(
                    "owner(" + name + ")", new Interval(low, BigInteger.valueOf(expansion.threads.size())));
            locks.put(place, lock);
            Interval range = new Interval(low, used.contains(LockMode.REENTRANT) ? Variable.FAR : BigInteger.ONE);
            for (ThreadExpansion thread : expansion.threads) {
                holds.put(lock, thread.index, expansion.pool.state(thread.name + ".holds(" + name + ")", range));
            }
        });
    }

    Expression allFreeIn(MemoryObject object) {
        return Logic.all(locks.entrySet().stream()
                .filter(entry -> entry.getKey().object().equals(object))
                .map(entry -> Logic.equal(entry.getValue().value(), 0))
                .toList());
    }

    void lower(StepSite site, Instruction.LockOperation operation) {
        Expression address = site.value(operation.lock());
        List<Expression> guards = new ArrayList<>();
        for (LockPlace place : places(site, operation)) {
            Expression here = Logic.and(
                    Logic.equal(address, Integers.plus(place.object().address(), place.offset())),
                    memory.isAlive(place.object()));
            guards.add(here);
            Variable lock = Objects.requireNonNull(locks.get(place));
            Variable own = Objects.requireNonNull(holds.get(lock, site.thread.index));
            if (operation instanceof Instruction.Owns owns) {
                Expression owned = Integers.indicator(
                        owns.anyHold() ? Logic.nonZero(lock.value()) : Logic.less(Integers.ZERO, own.value()));
                site.step(here, Map.of(site.variable(owns.target()), owned), Action.Plain.WITHOUT_INPUT);
            } else if (operation instanceof Instruction.Release) {
                release(site, here, lock, own);
            } else {
                acquire(site, here, lock, own, Objects.requireNonNull(operation.mode()));
            }
        }
        site.unsupported(Logic.not(Logic.any(guards)), "a lock that is in no live object, or in a large array");
    }

    private static void acquire(StepSite site, Expression here, Variable lock, Variable own, LockMode mode) {
        Expr.Register success = site.instruction().target();
        boolean shared = mode == LockMode.SHARED;
        Expression again = mode == LockMode.REENTRANT ? Logic.less(Integers.ZERO, own.value()) : Logic.FALSE;
        Expression admitted = shared ? Logic.atMost(lock.value(), Integers.ZERO) : Logic.equal(lock.value(), 0);
        Map<Variable, Expression> updates =
                new HashMap<>(success == null ? Map.of() : Map.of(site.variable(success), Integers.ONE));
        updates.put(own, Integers.plus(own.value(), 1));
        site.step(Logic.and(here, again), updates, Action.Plain.WITHOUT_INPUT);
        updates.put(lock, shared ? Integers.plus(lock.value(), -1) : site.thread.handle());
        updates.put(own, shared ? Integers.plus(own.value(), -1) : Integers.ONE);
        site.step(
                Logic.and(here, Logic.not(again), admitted), updates, new Action.Locks(lock, shared, success == null));
        Expression refused = Logic.and(here, Logic.not(again), Logic.not(admitted));
        if (success == null) {
            site.waitWhile(refused);
        } else {
            site.step(refused, Map.of(site.variable(success), Integers.ZERO), Action.Plain.WITHOUT_INPUT);
        }
    }

    private static void release(StepSite site, Expression here, Variable lock, Variable own) {
        Expression count = own.value();
        site.step(
                Logic.and(here, Logic.equal(count, 1)),
                Map.of(lock, Integers.ZERO, own, Integers.ZERO),
                new Action.Unlocks(lock));
        site.step(
                Logic.and(here, Logic.less(Integers.ONE, count)),
                Map.of(own, Integers.plus(count, -1)),
                Action.Plain.WITHOUT_INPUT);
        site.step(
                Logic.and(here, Logic.less(count, Integers.ZERO)),
                Map.of(lock, Integers.plus(lock.value(), 1), own, Integers.plus(count, 1)),
                new Action.Unlocks(lock));
        site.deadEnd(Logic.and(here, Logic.equal(count, 0)), Undefined.UNHELD_RELEASE.deadEnd());
    }

    private List<LockPlace> places(StepSite site, Instruction.LockOperation operation) {
        List<LockPlace> places = new ArrayList<>();
        for (Spots spots : site.spots(operation.lock(), 0)) {
            if (ObjectCells.areFew(spots) && spots.object().size() != MemoryObject.UNKNOWN_SIZE) {
                spots.offsets().stream().forEach(offset -> places.add(new LockPlace(spots.object(), offset)));
            }
        }
        return places.stream().distinct().toList();
    }
}
