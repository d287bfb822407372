package dev.heddle.solver.horn;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An unknown predicate. A solution gives it a formula over variables with the names of its parameters. */
public record Relation(String name, List<Variable> parameters) {
    public Relation {
        parameters = List.copyOf(parameters);
    }

    /** The relation applied to its own parameters, but for those that {@code values} replaces. */
    public Atom with(Map<Variable, Expression> values) {
        return new Atom(
                this,
                parameters.stream()
                        .map(parameter -> values.getOrDefault(parameter, parameter.value()))
                        .toList());
    }

    /** A parameter without its bounds, on which a solution may not lean. */
    Expression parameter(int index) {
        return Variable.unbounded(parameters.get(index).name()).value();
    }

    public Atom asIs() {
        return with(Map.of());
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Relation that && name.equals(that.name);
    }
}
