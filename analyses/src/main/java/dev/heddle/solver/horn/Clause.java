package dev.heddle.solver.horn;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * For all values of its variables, the body and the constraint imply the head. No variable is bounded unless the
 * constraint says so.
 *
 * @param head null for false
 */
public record Clause(
        String label,
        List<Atom> body,
        Expression constraint,
        @Nullable Atom head) {
    public Stream<Atom> atoms() {
        return Stream.concat(body.stream(), Stream.ofNullable(head));
    }

    /** The clause with a formula about each relation of its body added to the constraint. */
    Clause assuming(Function<Relation, Expression> invariants) {
        Expression known =
                Logic.all(body.stream().map(Atom::relation).map(invariants).toList());
        return new Clause(label, body, Logic.and(known, constraint), head);
    }

    public Set<Variable> variables() {
        return Expression.variablesOf(
                Stream.concat(atoms().flatMap(atom -> atom.arguments().stream()), Stream.of(constraint))
                        .toList());
    }
}
