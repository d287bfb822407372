package dev.heddle.system;

import dev.heddle.model.Site;
import dev.heddle.terms.integer.Expression;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Something that happens during an edge. All its expressions are over the state before the edge, and its inputs.
 *
 * @param when whether it happens, given that the edge is taken
 */
public record Event(Site site, Expression when, Action action) {
    public Event map(UnaryOperator<Expression> change) {
        return new Event(site, change.apply(when), action.map(change));
    }

    /** The expressions whose values a run must get right. */
    List<Expression> needs() {
        if (action instanceof Action.Touches touch) {
            return List.of(when, touch.offset(), touch.bytes());
        }
        return action instanceof Action.Approximates ? List.of() : List.of(when);
    }
}
