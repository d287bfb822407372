package dev.heddle.facts.pointers;

import dev.heddle.model.ScalarType;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a register or memory cell can hold: addresses within some objects, and no number, one, or any.
 *
 * @param number the one number, if there is exactly one
 * @param fragment whether it may hold only some bytes of an address
 */
public record Value(
        Map<AbstractObject, Offsets> targets, @Nullable Long number, boolean anyNumber, boolean fragment) {
    static final Value NOTHING = new Value(Map.of(), null, false);
    static final Value ANY_NUMBER = new Value(Map.of(), null, true);

    Value(Map<AbstractObject, Offsets> targets, @Nullable Long number, boolean anyNumber) {
        this(targets, number, anyNumber, false);
    }

    static Value of(long number) {
        return new Value(Map.of(), number, false);
    }

    static Value addressOf(AbstractObject object) {
        return new Value(Map.of(object, object.isMerged() ? Offsets.ANY : Offsets.START), null, false);
    }

    public Set<AbstractObject> objects() {
        return targets.keySet();
    }

    public Stream<AbstractObject> objects(AbstractObject.Kind kind) {
        return objects().stream().filter(object -> object.kind() == kind);
    }

    /** The number that this value is sure to be, or null. */
    public @Nullable Long constant() {
        return targets.isEmpty() ? number : null;
    }

    /** The one address that it is, unless it is a number, or null. */
    public @Nullable Target onlyPlace() {
        return targets.entrySet().stream()
                .filter(target -> targets.size() == 1
                        && target.getKey().isSingle()
                        && target.getValue().isExact())
                .map(target -> new Target(target.getKey(), target.getValue()))
                .findFirst()
                .orElse(null);
    }

    public boolean canBe(boolean truth) {
        Long constant = constant();
        return constant == null ? !isNothing() : (constant != 0) == truth;
    }

    public boolean isNothing() {
        return targets.isEmpty() && !hasNumber();
    }

    boolean hasNumber() {
        return number != null || anyNumber;
    }

    Value convert(ScalarType type) {
        return number == null ? this : new Value(targets, type.wrap(number), false);
    }

    Value withAnyNumber() {
        return isNothing() ? this : new Value(targets, null, true, fragment);
    }

    /** What a read sees that covers only a part of this value, or more. */
    Value inPieces() {
        return isNothing() ? this : new Value(targets, null, true, !targets.isEmpty());
    }

    Value mapOffsets(UnaryOperator<Offsets> change) {
        Map<AbstractObject, Offsets> changed = new LinkedHashMap<>(targets);
        changed.replaceAll((object, offsets) -> change.apply(offsets));
        return new Value(changed, number, anyNumber, fragment);
    }

    Value join(Value other) {
        return merge(other, false);
    }

    Value merge(Value other, boolean widen) {
        if (isNothing() || other.isNothing()) {
            return isNothing() ? other : this;
        }
        Map<AbstractObject, Offsets> both = targets.isEmpty() ? other.targets : targets;
        if (!targets.isEmpty() && !targets.entrySet().containsAll(other.targets.entrySet())) {
            both = new LinkedHashMap<>(targets);
            for (Map.Entry<AbstractObject, Offsets> target : other.targets.entrySet()) {
                both.merge(target.getKey(), target.getValue(), widen ? Offsets::widen : Offsets::join);
            }
        }
        boolean any = anyNumber
                || other.anyNumber
                || (number != null && other.number != null && !number.equals(other.number));
        return new Value(both, any ? null : number != null ? number : other.number, any, fragment || other.fragment);
    }
}
