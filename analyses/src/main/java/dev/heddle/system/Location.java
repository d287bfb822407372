package dev.heddle.system;

import dev.heddle.model.Site;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A place between the edges of one thread.
 *
 * @param site the statement that the thread stands before; where it runs no further, its first statement
 * @param blocked if waiters are tracked, when the thread has to wait here; a spurious wake-up does not count
 * @param ahead if accesses are watched, the events of the next step, also of one that cannot be completed; here
 *     {@link Event#when} includes the guard
 */
public record Location(Kind kind, Site site, Expression blocked, List<Event> ahead) {
    /** Edges leave only a running location. */
    public enum Kind {
        RUNNING,
        ENDED,
        /** It has ended the program or assumed something false; the others can go on. */
        HALTED,
        FAILED,
        /** It would go beyond the system's {@link Extent}. Reaching this rules out a proof. */
        BOUND,
        /** It has met undefined behaviour or something that is not modelled. Reaching this rules out a proof. */
        UNSUPPORTED
    }

    public boolean isStop() {
        return kind == Kind.BOUND || kind == Kind.UNSUPPORTED;
    }

    /** The variables that {@code blocked} and {@code ahead} depend on. */
    Set<Variable> observed() {
        List<Expression> expressions = new ArrayList<>(List.of(blocked));
        ahead.forEach(event -> expressions.addAll(event.needs()));
        return Expression.variablesOf(expressions);
    }
}
