package dev.heddle.solver.horn;

import com.google.common.graph.Traverser;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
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

    static List<Relation> relationsOf(List<Clause> clauses) {
        return clauses.stream()
                .flatMap(Clause::atoms)
                .map(Atom::relation)
                .distinct()
                .toList();
    }

    /** Each part of the constraints and the arguments once, after its operands. */
    static Iterable<Expression> partsOf(List<Clause> clauses) {
        List<Expression> wholes = new ArrayList<>();
        for (Clause clause : clauses) {
            wholes.add(clause.constraint);
            clause.atoms().forEach(atom -> wholes.addAll(atom.arguments()));
        }
        return Traverser.<Expression>forGraph(Expression::operands).depthFirstPostOrder(wholes);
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
