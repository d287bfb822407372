package dev.heddle.facts.pointers;

/** Where in one abstract object an access or a lock can lie. */
public record Target(AbstractObject object, Offsets offsets) {
    /** Whether it and the other can be the same address. */
    public boolean mayBe(Target other) {
        return object.equals(other.object) && offsets.overlaps(1, other.offsets, 1);
    }
}
