package dev.heddle.system.expansion;

import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Storage;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The steps of loads, stores, updates, allocations and frees: one for each place that the address can name. */
final class MemorySteps {
    private final Expansion expansion;
    private final Map<MemoryObject, ObjectCells> cells = new LinkedHashMap<>();
    private final Map<MemoryObject, Variable> alive = new HashMap<>();
    private final Map<MemoryObject, Variable> sizes = new HashMap<>();

    /** When an access is at an offset of an object. */
    private record Hit(MemoryObject object, Expression offset, Expression guard) {}

    MemorySteps(Expansion expansion, List<StepSite> sites) {
        this.expansion = expansion;
        for (StepSite site : sites) {
            if (site.instruction() instanceof Instruction.MemoryAccess access) {
                for (Spots spots : site.spots(access.address(), access.type().bytes())) {
                    cellsOf(spots.object())
                            .note(
                                    spots,
                                    access.type(),
                                    site.control.point().statement().subject());
                }
            } else if (site.instruction() instanceof Instruction.Free free) {
                freedBy(site, free)
                        .forEach(object -> alive.computeIfAbsent(
                                object,
                                unused -> expansion.pool.state("alive(" + object.name() + ")", Interval.TRUTH)));
            }
        }
        cells.values()
                .forEach(contents ->
                        contents.layOut((name, type) -> expansion.pool.state(name, expansion.rangeOf(type))));
    }

    /** The first contents of the globals. */
    Map<Variable, Expression> initialGlobals() {
        Map<Variable, Expression> values = new HashMap<>();
        cells.forEach((object, contents) -> {
            if (object.storage() == null) {
                StepSite site = expansion.threads.get(object.thread()).firstSite();
                values.putAll(contents.fresh(site::value, site.arithmetic));
            }
        });
        return values;
    }

    /** An object that is never freed is alive for as long as anyone can have its address. */
    Expression isAlive(MemoryObject object) {
        Variable flag = alive.get(object);
        return flag == null ? Logic.TRUE : Logic.nonZero(flag.value());
    }

    void access(StepSite site, Instruction.MemoryAccess access) {
        List<Hit> hits = hits(site, access);
        for (Hit hit : hits) {
            Expr.Register target = access.target();
            ObjectCells contents = cellsOf(hit.object());
            Expression old =
                    target == null ? Integers.ZERO : contents.read(hit.offset(), access.type(), site.arithmetic);
            InstructionSteps.Change change = site.changeOf(access, old);
            Expression enabled = Logic.and(hit.guard(), change.enabled());
            Map<Variable, Expression> updates =
                    new HashMap<>(target == null ? Map.of() : Map.of(site.variable(target), old));
            site.step(Logic.and(enabled, Logic.not(change.writes())), updates, action(site, access, hit, false, old));
            if (!change.writes().isFalse()) {
                updates.putAll(contents.write(hit.offset(), access.type(), change.value(), site.arithmetic));
                site.step(Logic.and(enabled, change.writes()), updates, action(site, access, hit, true, old));
            }
            site.waitWhile(Logic.and(hit.guard(), Logic.not(change.enabled())));
        }
        site.deadEnd(Logic.not(Logic.any(hits.stream().map(Hit::guard).toList())), Undefined.INVALID_ACCESS.deadEnd());
    }

    /** The locks in a stack object that is used again must be free, which {@code reusable} says. */
    void allocate(StepSite site, Instruction.Allocate allocate, Function<MemoryObject, Expression> reusable) {
        MemoryObject object = site.objectOf(allocate);
        Map<Variable, Expression> updates = cellsOf(object).fresh(site::value, site.arithmetic);
        updates.put(site.variable(allocate.target()), object.address());
        if (object.size() == MemoryObject.UNKNOWN_SIZE) {
            updates.put(sizeOf(object).variable(), site.value(allocate.size()));
        }
        Variable flag = alive.get(object);
        Expression possible = Logic.TRUE;
        if (flag != null) {
            updates.put(flag, Integers.ONE);
            possible = object.storage() == Storage.STACK ? reusable.apply(object) : possible;
        }
        site.step(possible, updates, Action.Plain.WITHOUT_INPUT);
        site.unsupported(Logic.not(possible), "a local lock that was left locked");
    }

    void free(StepSite site, Instruction.Free free) {
        Expression address = site.value(free.address());
        List<Expression> guards = new ArrayList<>(List.of(Logic.equal(address, 0)));
        site.step(guards.get(0), Map.of(), Action.Plain.WITHOUT_INPUT);
        for (MemoryObject object : freedBy(site, free)) {
            Expression guard = Logic.and(Logic.equal(address, object.address()), isAlive(object));
            guards.add(guard);
            Action action = isWatched(site) && free.storage() == Storage.HEAP
                    ? new Action.Touches(
                            object.index(), Integers.ZERO, sizeOf(object), true, site.isAtomic(), Integers.ZERO)
                    : Action.Plain.WITHOUT_INPUT;
            site.step(guard, Map.of(Objects.requireNonNull(alive.get(object)), Integers.ZERO), action);
        }
        site.deadEnd(Logic.not(Logic.any(guards)), Undefined.INVALID_FREE.deadEnd());
    }

    private List<Hit> hits(StepSite site, Instruction.MemoryAccess access) {
        Expression address = site.value(access.address());
        Map<Expression, Hit> hits = new LinkedHashMap<>();
        for (Spots spots : site.spots(access.address(), access.type().bytes())) {
            MemoryObject object = spots.object();
            Expression offset = Integers.minus(address, object.address());
            if (cellsOf(object).isTracked()) {
                spots.offsets().stream()
                        .forEach(at -> hits.put(
                                Integers.plus(object.address(), at),
                                new Hit(object, Integers.of(at), Logic.and(Logic.equal(offset, at), isAlive(object)))));
            } else {
                Expression inside = Logic.and(
                        Logic.atMost(Integers.ZERO, offset),
                        Logic.atMost(Integers.plus(offset, access.type().bytes()), sizeOf(object)));
                hits.put(object.address(), new Hit(object, offset, Logic.and(inside, isAlive(object))));
            }
        }
        return hits.values().stream().filter(hit -> !hit.guard().isFalse()).toList();
    }

    private Action action(StepSite site, Instruction.MemoryAccess access, Hit hit, boolean writes, Expression input) {
        Expression bytes = Integers.of(access.type().bytes());
        boolean atomic = !access.effect().isPlain() || site.isAtomic();
        return isWatched(site)
                ? new Action.Touches(hit.object().index(), hit.offset(), bytes, writes, atomic, input)
                : new Action.Plain(input);
    }

    private boolean isWatched(StepSite site) {
        return expansion.extent.watched().contains(site.site());
    }

    private List<MemoryObject> freedBy(StepSite site, Instruction.Free free) {
        return site.spots(free.address(), 0).stream()
                .map(Spots::object)
                .filter(object -> object.storage() == free.storage())
                .distinct()
                .toList();
    }

    private Expression sizeOf(MemoryObject object) {
        if (object.size() != MemoryObject.UNKNOWN_SIZE) {
            return Integers.of(object.size());
        }
        Interval range = Interval.of(expansion.program.dataModel().word());
        return sizes.computeIfAbsent(object, unused -> expansion.pool.state("size(" + object.name() + ")", range))
                .value();
    }

    private ObjectCells cellsOf(MemoryObject object) {
        return cells.computeIfAbsent(object, ObjectCells::new);
    }
}
