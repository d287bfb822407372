package dev.heddle.facts;

import dev.heddle.model.Position;

/** Something at a source line that stands in the way of a proof: undefined behaviour, or what is not modelled. */
public record Obstacle(String construct, Position position, boolean isUndefined) {
    public Obstacle(String construct, Position position) {
        this(construct, position, false);
    }

    @Override
    public String toString() {
        return position + ": " + construct;
    }
}
