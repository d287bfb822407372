package dev.heddle.facts.pointers;

import dev.heddle.facts.pointers.AbstractObject.Kind;
import dev.heddle.model.Global;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The objects that the analysis of a large program no longer tells apart, so that no value has many targets. One abstract
 * object stands for all such memory, one for all such procedures, and one for the string literals.
 *
 * <p>The sets grow during an analysis, whose result is then thrown away. The analysis that counts is one during which they
 * stay the same. To it, a merged object is one that a run can have many of, like any that is allocated in a loop.
 */
final class MergedObjects {
    static final AbstractObject MEMORY = new AbstractObject(Kind.MERGED, 0, null, "one of many objects");
    static final AbstractObject LITERALS = new AbstractObject(Kind.MERGED, 1, null, "a string literal");
    static final AbstractObject PROCEDURES =
            new AbstractObject(Kind.MERGED_PROCEDURES, 0, null, "one of many functions");

    /** The most objects of one sort in a value. */
    private static final int MAX_TARGETS = 16;

    private int maxTargets = MAX_TARGETS;

    private final BitSet literals = new BitSet();
    private final BitSet globals = new BitSet();
    private final BitSet procedures = new BitSet();
    private final Set<Site> allocations = new HashSet<>();

    MergedObjects(Program program) {
        for (int index = 0; index < program.globals().size(); index++) {
            literals.set(index, program.globals().get(index).isStringLiteral());
        }
    }

    /** Grows with each object that is merged. */
    int count() {
        return globals.cardinality() + procedures.cardinality() + allocations.size();
    }

    /** Lets values have only half as many targets in memory from now on. */
    void tighten() {
        maxTargets = Math.max(2, maxTargets / 2);
    }

    /** Whether the analysis has been too slow even with merged objects. Then all that is mixed up with them joins them. */
    boolean isTight() {
        return maxTargets < MAX_TARGETS;
    }

    List<Integer> procedures() {
        return procedures.stream().boxed().toList();
    }

    List<Global> globalsOf(Program program) {
        return globals.stream().mapToObj(program.globals()::get).toList();
    }

    /** The object itself, or the one that stands for it. */
    AbstractObject representative(AbstractObject object) {
        return switch (object.kind()) {
            case GLOBAL -> literals.get(object.index()) ? LITERALS : globals.get(object.index()) ? MEMORY : object;
            case HEAP, STACK -> allocations.contains(siteOf(object)) ? MEMORY : object;
            case PROCEDURE -> procedures.get(object.index()) ? PROCEDURES : object;
            case THREAD_LOCAL, THREAD, MERGED, MERGED_PROCEDURES -> object;
        };
    }

    /**
     * The value with few targets. It hands each object that it merges for that to {@code merged}. Globals are merged apart
     * from the rest, since most locks are among them.
     *
     * @param isInMemory whether the value is stored in the merged memory, where its targets would pile up anyway
     */
    Value bounded(Value value, boolean isInMemory, Consumer<AbstractObject> merged) {
        Value named = renamed(value);
        boolean pilesUp = isInMemory || (isTight() && named.objects().contains(MEMORY));
        if (named.targets().size() <= (pilesUp ? 0 : maxTargets)
                || named.objects().stream().allMatch(AbstractObject::isMerged)) {
            return named;
        }
        mergeBeyond(pilesUp ? 0 : maxTargets, named, kind -> kind == Kind.HEAP || kind == Kind.STACK, merged);
        mergeBeyond(isInMemory && isTight() ? 0 : maxTargets, named, kind -> kind == Kind.GLOBAL, merged);
        mergeBeyond(isInMemory && isTight() ? 0 : MAX_TARGETS, named, kind -> kind == Kind.PROCEDURE, merged);
        return renamed(named);
    }

    private void mergeBeyond(int most, Value value, Predicate<Kind> sort, Consumer<AbstractObject> merged) {
        List<AbstractObject> objects = value.objects().stream()
                .filter(object -> sort.test(object.kind()))
                .toList();
        if (objects.size() <= most) {
            return;
        }
        for (AbstractObject object : objects) {
            if (object.kind() == Kind.GLOBAL) {
                globals.set(object.index());
            } else if (object.kind() == Kind.PROCEDURE) {
                procedures.set(object.index());
            } else {
                allocations.add(siteOf(object));
            }
        }
        objects.forEach(merged);
    }

    private Value renamed(Value value) {
        boolean isNamed = true;
        for (Map.Entry<AbstractObject, Offsets> target : value.targets().entrySet()) {
            AbstractObject object = target.getKey();
            isNamed &= object.isMerged()
                    ? target.getValue().equals(Offsets.ANY)
                    : representative(object).equals(object);
        }
        if (isNamed) {
            return value;
        }
        Map<AbstractObject, Offsets> targets = new LinkedHashMap<>();
        value.targets().forEach((object, offsets) -> {
            AbstractObject named = representative(object);
            targets.put(named, named.isMerged() ? Offsets.ANY : offsets);
        });
        return new Value(targets, value.number(), value.anyNumber(), value.fragment());
    }

    private static Site siteOf(AbstractObject allocated) {
        return new Site(Objects.requireNonNull(allocated.context()).procedureIndex(), allocated.index());
    }
}
