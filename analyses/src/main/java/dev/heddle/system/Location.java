package dev.heddle.system;

import dev.heddle.model.Site;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import java.util.ArrayList;
import java.util.List;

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

    public Location(Kind kind, Site site) {
        this(kind, site, Logic.FALSE, List.of());
    }

    public boolean isStop() {
        return kind == Kind.BOUND || kind == Kind.UNSUPPORTED;
    }

    /** The expressions in {@code blocked} and {@code ahead} that a run must get right. */
    List<Expression> observed() {
        List<Expression> expressions = new ArrayList<>(List.of(blocked));
        ahead.forEach(event -> expressions.addAll(event.needs()));
        return expressions;
    }
}
