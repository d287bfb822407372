package dev.heddle.system.templates;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Steps of one thread that can be taken to run without interruption.
 *
 * @param updates new values, all computed from the state before
 * @param spawn the thread that its last step starts
 */
public record Block(
        int source,
        int target,
        Expression guard,
        Map<Variable, Expression> updates,
        @Nullable Spawn spawn) {
    public Block {
        updates = Collections.unmodifiableMap(new TreeMap<>(updates));
    }

    /** The start of a thread of a template, with the values of some of its locals. */
    public record Spawn(int template, Map<Variable, Expression> locals) {
        public Spawn {
            locals = Collections.unmodifiableMap(new TreeMap<>(locals));
        }

        Spawn map(UnaryOperator<Expression> change) {
            Map<Variable, Expression> changed = new HashMap<>(locals);
            changed.replaceAll((variable, value) -> change.apply(value));
            return new Spawn(template, changed);
        }
    }

    /** Each variable that it sets, of its own thread or of the one that it starts, with the value. */
    public Stream<Map.Entry<Variable, Expression>> assignments() {
        return Stream.concat(
                updates.entrySet().stream(), spawn == null ? Stream.empty() : spawn.locals.entrySet().stream());
    }

    /** The block with each expression changed, and without updates that then change nothing. */
    public Block map(UnaryOperator<Expression> change) {
        Map<Variable, Expression> changed = new HashMap<>(updates);
        changed.replaceAll((variable, value) -> change.apply(value));
        changed.entrySet()
                .removeIf(update -> update.getValue().equals(update.getKey().value()));
        return new Block(source, target, change.apply(guard), changed, spawn == null ? null : spawn.map(change));
    }

    public Block with(Expression newGuard, Map<Variable, Expression> newUpdates) {
        return new Block(source, target, newGuard, newUpdates, spawn);
    }
}
