package dev.heddle.system.templates;

import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.system.memory.Element;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Which objects are unique, where they lie, and which of their places a statement accesses. */
final class Places {
    private final Vocabulary vocabulary;
    private final PointsTo pointsTo;
    private final AddressSpace space;
    private final Map<AbstractObject, OptionalLong> addresses = new HashMap<>();
    private final Map<AbstractObject, Boolean> uniform = new HashMap<>();

    Places(Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        pointsTo = vocabulary.pointsTo;
        space = new AddressSpace(vocabulary.program.dataModel());
    }

    /** Whether a thread can reach at most one live object of the kind. */
    boolean isUnique(AbstractObject object) {
        if (object.isSingle() || pointsTo.escapes(object)) {
            return object.isSingle();
        }
        return object.kind() == AbstractObject.Kind.THREAD_LOCAL
                || (object.kind() == AbstractObject.Kind.STACK
                        && !Objects.requireNonNull(object.context()).flow().inLoop(object.index()));
    }

    /** A constant for a unique object of known size, and otherwise any address. */
    Expression addressOf(AbstractObject object) {
        OptionalLong address = addresses.computeIfAbsent(object, unused -> {
            Long size = isUnique(object) ? sizeOf(object) : null;
            return size == null ? OptionalLong.empty() : space.reserve(size);
        });
        return address.isPresent() ? Integers.of(address.getAsLong()) : vocabulary.anyAddress();
    }

    static boolean areOnePlace(List<Target> targets) {
        return targets.size() == 1 && targets.get(0).offsets().isExact();
    }

    boolean isExact(Point point) {
        return areOnePlace(pointsTo.accessed(point));
    }

    /** The array element that an access with a variable index is sure to be of. */
    Element.@Nullable Use elementAt(Point point, Instruction.MemoryAccess access) {
        List<Target> targets = pointsTo.accessed(point);
        return targets.size() == 1
                        && !areOnePlace(targets)
                        && isUnique(targets.get(0).object())
                ? Element.at(
                        point,
                        access.address(),
                        access.type().bytes(),
                        targets.get(0).object(),
                        pointsTo)
                : null;
    }

    /** The same, if no access reaches into that array by an address of another form. */
    Element.@Nullable Use uniformElementAt(Point point, Instruction.MemoryAccess access) {
        Element.Use use = elementAt(point, access);
        return use != null && uniform.computeIfAbsent(use.element().object(), this::isOnlySubscripted) ? use : null;
    }

    /** When an address with these targets is that of a place in a unique object; null if that cannot be told. */
    @Nullable
    Expression hits(Point point, Expr address, List<Target> targets, AbstractObject object, long offset) {
        if (areOnePlace(targets)) {
            return Logic.TRUE;
        }
        Expression base = addressOf(object);
        return base.isConstant() ? Logic.equal(vocabulary.value(point, address), Integers.plus(base, offset)) : null;
    }

    /** The global or thread-local variable that an object is, if it is one. */
    @Nullable
    Global globalOf(AbstractObject object) {
        return object.kind() == AbstractObject.Kind.GLOBAL || object.kind() == AbstractObject.Kind.THREAD_LOCAL
                ? vocabulary.program.globals().get(object.index())
                : null;
    }

    private boolean isOnlySubscripted(AbstractObject array) {
        return pointsTo.points()
                .noneMatch(point -> point.instruction() instanceof Instruction.MemoryAccess access
                        && pointsTo.accessed(point).stream()
                                .anyMatch(target -> target.object().equals(array))
                        && !isExact(point)
                        && elementAt(point, access) == null);
    }

    private @Nullable Long sizeOf(AbstractObject object) {
        Global global = globalOf(object);
        if (global != null) {
            return global.size();
        }
        Point made = new Point(Objects.requireNonNull(object.context()), object.index());
        return pointsTo.value(made, ((Instruction.Allocate) made.instruction()).size())
                .constant();
    }
}
