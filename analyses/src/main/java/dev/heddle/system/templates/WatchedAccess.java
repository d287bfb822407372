package dev.heddle.system.templates;

import dev.heddle.facts.pointers.Point;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An access that may race, in the block that begins at a location. Its expressions are over the state there.
 *
 * @param when whether the block gets as far as the access
 * @param address null if it may meet any access of the same object
 * @param index the index of its {@code element}, if it has one
 */
public record WatchedAccess(
        int location,
        Point point,
        boolean atomic,
        Expression when,
        @Nullable Expression address,
        int bytes,
        @Nullable Element element,
        Expression index) {
    List<Expression> expressions() {
        return List.of(when, index, Objects.requireNonNullElse(address, Integers.ZERO));
    }

    WatchedAccess map(UnaryOperator<Expression> change) {
        return new WatchedAccess(
                location,
                point,
                atomic,
                change.apply(when),
                address == null ? null : change.apply(address),
                bytes,
                element,
                change.apply(index));
    }
}
