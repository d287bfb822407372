package dev.heddle.facts;

import dev.heddle.model.Position;

/** Something at a source line that stands in the way of a proof. */
public record Obstacle(String construct, Position position) {
    @Override
    public String toString() {
        return position + ": " + construct;
    }
}
