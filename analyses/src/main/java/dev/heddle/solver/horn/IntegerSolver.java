package dev.heddle.solver.horn;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.Model;
import com.microsoft.z3.Solver;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.Stopwatch;
import dev.heddle.solver.UndecidedException;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plain SMT queries on expressions, which share nothing with Spacer. Not thread-safe. */
public final class IntegerSolver implements AutoCloseable {
    private static final long STEP_NANOS = 300;

    private final Deadline deadline;
    private final Stopwatch stopwatch;
    private @Nullable Open open;
    private final Set<Set<BoolExpr>> unsatisfiable = new HashSet<>();

    private record Open(Z3Session session, Solver solver, ToZ3 terms) {}

    public IntegerSolver(Deadline deadline, Stopwatch stopwatch) {
        this.deadline = deadline;
        this.stopwatch = stopwatch;
    }

    /** Values for the formula's variables that make it true, if there are any. */
    public Optional<Map<Variable, BigInteger>> satisfy(Expression formula) {
        return formula.isFalse()
                ? Optional.empty()
                : query(formula.variables(), (z3, terms) -> List.of(terms.formula(formula)));
    }

    /** Whether the clause is valid if each relation means its formula. */
    public boolean isValid(Clause clause, Map<Relation, Expression> solution) {
        Open current = open();
        Set<BoolExpr> negation = current.session().run(z3 -> {
            Set<BoolExpr> parts = new LinkedHashSet<>(List.of(current.terms().formula(clause.constraint())));
            clause.body().forEach(atom -> parts.add(current.terms().keep(meaning(current.terms(), atom, solution))));
            if (clause.head() != null) {
                parts.add(current.terms().keep(z3.mkNot(meaning(current.terms(), clause.head(), solution))));
            }
            return parts;
        });
        if (!unsatisfiable.contains(negation)
                && query(Set.of(), (z3, terms) -> List.copyOf(negation)).isEmpty()) {
            unsatisfiable.add(negation);
        }
        return unsatisfiable.contains(negation);
    }

    /** Values under which the clause's constraint holds, and its atoms, the head last, have these arguments. */
    Optional<Map<Variable, BigInteger>> instance(Clause clause, List<List<BigInteger>> arguments) {
        return query(clause.variables(), (z3, terms) -> {
            List<BoolExpr> parts = new ArrayList<>(List.of(terms.formula(clause.constraint())));
            Iterator<BigInteger> values =
                    arguments.stream().flatMap(List::stream).iterator();
            clause.atoms()
                    .forEach(atom -> atom.arguments()
                            .forEach(argument ->
                                    parts.add(z3.mkEq(terms.integer(argument), terms.number(values.next())))));
            return parts;
        });
    }

    @Override
    public void close() {
        if (open != null) {
            open.session().close();
        }
    }

    /** Substitutes in Z3, because our own simplifier would lean on the bounds of the arguments. */
    private static BoolExpr meaning(ToZ3 terms, Atom atom, Map<Relation, Expression> solution) {
        BoolExpr formula = terms.formula(Objects.requireNonNull(solution.get(atom.relation())));
        List<Variable> parameters = atom.relation().parameters();
        List<Integer> changed = IntStream.range(0, parameters.size())
                .filter(index -> atom.arguments().get(index).kind() != Expression.Kind.VARIABLE
                        || !atom.arguments().get(index).variable().equals(parameters.get(index)))
                .boxed()
                .toList();
        return changed.isEmpty()
                ? formula
                : (BoolExpr) formula.substitute(
                        changed.stream()
                                .map(index -> terms.integer(
                                        Variable.unbounded(parameters.get(index).name())
                                                .value()))
                                .toArray(Expr<?>[]::new),
                        changed.stream()
                                .map(atom.arguments()::get)
                                .map(terms::integer)
                                .toArray(Expr<?>[]::new));
    }

    private Open open() {
        if (open != null) {
            return open;
        }
        Z3Session session = new Z3Session(deadline, STEP_NANOS, stopwatch);
        try {
            open = session.run(z3 -> new Open(session, z3.mkSimpleSolver(), new ToZ3(z3)));
            return open;
        } catch (OutOfTimeException | UndecidedException failure) {
            session.close();
            throw failure;
        }
    }

    private Optional<Map<Variable, BigInteger>> query(
            Set<Variable> wanted, BiFunction<Context, ToZ3, List<BoolExpr>> parts) {
        Open current = open();
        Solver solver = current.solver();

        return current.session().run(z3 -> {
            solver.push();
            solver.add(parts.apply(z3, current.terms()).stream()
                    .map(current.terms()::keep)
                    .toArray(BoolExpr[]::new));
            Map<Variable, BigInteger> values = new HashMap<>();
            boolean satisfiable = current.session().isSatisfiable(solver::check, solver::getReasonUnknown);
            if (satisfiable && !wanted.isEmpty()) {
                Model model = current.terms().keep(solver.getModel());
                wanted.forEach(variable -> values.put(
                        variable,
                        ((IntNum) model.eval(
                                        current.terms()
                                                .integer(Variable.unbounded(variable.name())
                                                        .value()),
                                        true))
                                .getBigInteger()));
            }
            solver.pop();
            return satisfiable ? Optional.of(values) : Optional.empty();
        });
    }
}
