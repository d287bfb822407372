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
    /** The events with each expression changed, and without those that then cannot happen. */
    static List<Event> map(List<Event> events, UnaryOperator<Expression> change) {
        return events.stream()
                .map(event -> new Event(event.site, change.apply(event.when), event.action.map(change)))
                .filter(event -> !event.when.isFalse())
                .toList();
    }

    /** The expressions whose values a run must get right. */
    List<Expression> needs() {
        if (action instanceof Action.Touches touch) {
            return List.of(when, touch.offset(), touch.bytes());
        } else if (action instanceof Action.MayRace access && access.place() != null) {
            return List.of(when, access.place());
        }
        return action instanceof Action.Approximates ? List.of() : List.of(when);
    }
}
