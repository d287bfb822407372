package dev.heddle.solver.horn;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A clause for some versions of the relations in its body. Versions are given by their numbers.
 *
 * @param values those that the versions, the constraint and a case split give to the clause's variables
 * @param head {@link #FALSE} for a query
 */
record Instance(Clause clause, Map<Variable, BigInteger> values, List<Integer> body, int head) {
    static final int FALSE = -1;

    /** The clause with the values filled in, and each version as the relation of its open parameters. */
    Clause residual(IntFunction<Version> versions) {
        Map<Variable, BigInteger> filled = new HashMap<>(values);
        body.forEach(premise -> versions.apply(premise).open().forEach(filled::remove));
        Substitution known = fixing(filled);
        // What one premise fixes and another leaves open stays a variable, so its value has to be stated.
        Stream<Expression> stated = values.keySet().stream()
                .filter(variable -> !filled.containsKey(variable))
                .sorted()
                .map(variable ->
                        Logic.equal(variable.value(), Integers.of(Objects.requireNonNull(values.get(variable)))));
        List<Atom> premises = IntStream.range(0, body.size())
                .mapToObj(index -> narrowed(clause.body().get(index), body.get(index), versions, known))
                .toList();
        return new Clause(
                clause.label(),
                premises,
                Logic.all(Stream.concat(Stream.of(known.apply(clause.constraint())), stated)
                        .toList()),
                clause.head() == null ? null : narrowed(clause.head(), head, versions, known));
    }

    HornAnswer.Derivation derivation(Map<Variable, BigInteger> open, List<HornAnswer.Derivation> premises) {
        Map<Variable, BigInteger> all = new HashMap<>(open);
        all.putAll(values);
        return new HornAnswer.Derivation(clause, all, premises);
    }

    static Substitution fixing(Map<Variable, BigInteger> values) {
        return new Substitution(variable -> {
            BigInteger value = values.get(variable);
            return value == null ? null : Integers.of(value);
        });
    }

    private static Atom narrowed(Atom atom, int number, IntFunction<Version> versions, Substitution known) {
        Version version = versions.apply(number);
        List<Expression> arguments = IntStream.range(0, atom.arguments().size())
                .filter(index -> !version.fixed()
                        .containsKey(atom.relation().parameters().get(index)))
                .mapToObj(index -> known.apply(atom.arguments().get(index)))
                .toList();
        return new Atom(version.asRelation(number), arguments);
    }
}
