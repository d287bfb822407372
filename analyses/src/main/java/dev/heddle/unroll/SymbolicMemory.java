package dev.heddle.unroll;

import dev.heddle.facts.Facts;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.limits.TooLargeException;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.Global;
import dev.heddle.model.Program;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The objects of an unrolled program, and which accesses need a transition. */
final class SymbolicMemory {
    /** The most bytes that an object whose size is not constant can have. */
    static final long FLEXIBLE_CAPACITY = 1 << 20;

    private final Terms terms;
    private final Program program;
    private final PointsTo pointsTo;
    private final AddressSpace addresses;
    private final Set<AbstractObject> interleaved;
    private final Map<AbstractObject, List<SymbolicObject>> objects = new HashMap<>();

    SymbolicMemory(Terms terms, Facts facts) {
        this.terms = terms;
        program = facts.program();
        pointsTo = facts.pointsTo();
        addresses = new AddressSpace(program.dataModel());
        interleaved = interleavedObjects(facts);
    }

    /** Whether an access with these targets has to be a transition, once other threads may exist. */
    boolean isInterleaved(List<Target> targets) {
        return targets.stream().anyMatch(target -> interleaved.contains(target.object()));
    }

    SymbolicObject allocate(AbstractObject origin, int thread, Term size, boolean zeroed) {
        long capacity = size.isConstant() ? size.value() : FLEXIBLE_CAPACITY;
        long base = addresses
                .reserve(capacity)
                .orElseThrow(() -> new TooLargeException("its objects do not fit into memory"));
        SymbolicObject object = new SymbolicObject(terms, origin, thread, base, size, capacity, zeroed);
        objects.computeIfAbsent(origin, unused -> new ArrayList<>()).add(object);
        return object;
    }

    SymbolicObject global(int index, int thread, AbstractThread kind) {
        Global global = program.globals().get(index);
        AbstractObject origin = pointsTo.global(index, kind);
        for (SymbolicObject copy : objects.getOrDefault(origin, List.of())) {
            if (!global.threadLocal() || copy.thread == thread) {
                return copy;
            }
        }
        SymbolicObject object = allocate(origin, thread, word(global.size()), global.zeroed());
        Expressions constants = new Expressions(terms, new Term[0], other -> global(other, thread, kind).base);
        for (Global.Initializer initializer : global.initializers()) {
            int bytes = initializer.value().type().bytes();
            Term value = terms.resize(constants.term(initializer.value()), false, 8 * bytes);
            object.write(
                    Guard.always(terms),
                    word(object.base + initializer.offset()),
                    value,
                    initializer.offset() % bytes == 0);
        }
        return object;
    }

    /** The objects made so far that a target stands for, as far as the thread can reach them. */
    List<SymbolicObject> objectsOf(Target target, int thread) {
        AbstractObject origin = target.object();
        if (origin.kind() == AbstractObject.Kind.GLOBAL) {
            return List.of(global(origin.index(), 0, pointsTo.threads().get(0)));
        }
        return objects.getOrDefault(origin, List.of()).stream()
                .filter(object -> object.thread == thread || pointsTo.escapes(origin))
                .toList();
    }

    Term word(long value) {
        return terms.constant(program.dataModel().wordBits(), value);
    }

    /** The contended objects, and every object that a statement can reach through the same pointer as one of them. */
    private static Set<AbstractObject> interleavedObjects(Facts facts) {
        Set<AbstractObject> found = new HashSet<>(facts.contendedObjects());
        // Its user may be unrolled before its maker, and only transitions wait for all objects to be known.
        facts.sharedAccesses().stream()
                .filter(access -> isMadeByAnotherWorker(
                        access.object(), access.point().context().thread()))
                .forEach(access -> found.add(access.object()));
        List<List<AbstractObject>> groups = facts.pointsTo()
                .points()
                .filter(point -> !facts.parallelism().before(point).isSequential())
                .map(point -> facts.pointsTo().accessed(point).stream()
                        .map(Target::object)
                        .toList())
                .filter(group -> group.size() > 1)
                .toList();
        for (boolean growing = true; growing; ) {
            growing = false;
            for (List<AbstractObject> group : groups) {
                growing |= !Collections.disjoint(found, group) && found.addAll(group);
            }
        }
        return found;
    }

    private static boolean isMadeByAnotherWorker(AbstractObject object, AbstractThread user) {
        Context maker = object.context();
        return maker != null
                && maker.thread().parent() != null
                && (maker.thread().id() != user.id() || user.isRepeated());
    }
}
