package dev.heddle.solver.horn;

import com.microsoft.z3.BoolExpr;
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
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plain SMT queries on expressions, which share nothing with Spacer. Not thread-safe. */
public final class IntegerSolver implements AutoCloseable {
    private static final long STEP_NANOS = 300;

    private final Deadline deadline;
    private final Stopwatch stopwatch;
    private @Nullable Open open;
    private final Set<Set<BoolExpr>> unsatisfiable = new HashSet<>();

    private record Open(Z3Session session, Solver solver) {}

    public IntegerSolver(Deadline deadline, Stopwatch stopwatch) {
        this.deadline = deadline;
        this.stopwatch = stopwatch;
    }

    /** Values for the formula's variables that make it true, if there are any. */
    public Optional<Map<Variable, BigInteger>> satisfy(Expression formula) {
        return formula.isFalse()
                ? Optional.empty()
                : query(formula.variables(), session -> List.of(session.terms.formula(formula)));
    }

    /** Whether the clause is valid if each relation means its formula. */
    public boolean isValid(Clause clause, Map<Relation, Expression> solution) {
        Z3Session session = open().session();
        ToZ3 terms = session.terms;
        Set<BoolExpr> negation = session.run(() -> {
            Set<BoolExpr> parts = new LinkedHashSet<>(List.of(terms.formula(clause.constraint())));
            clause.body().forEach(atom -> parts.add(terms.keep(meaning(terms, atom, solution))));
            if (clause.head() != null) {
                parts.add(terms.keep(session.z3.mkNot(meaning(terms, clause.head(), solution))));
            }
            return parts;
        });
        if (!unsatisfiable.contains(negation)
                && query(Set.of(), unused -> List.copyOf(negation)).isEmpty()) {
            unsatisfiable.add(negation);
        }
        return unsatisfiable.contains(negation);
    }

    /** Values under which the clause's constraint holds, and its atoms, the head last, have these arguments. */
    Optional<Map<Variable, BigInteger>> instance(Clause clause, List<List<BigInteger>> arguments) {
        return query(clause.variables(), session -> {
            ToZ3 terms = session.terms;
            List<BoolExpr> parts = new ArrayList<>(List.of(terms.formula(clause.constraint())));
            Iterator<BigInteger> values =
                    arguments.stream().flatMap(List::stream).iterator();
            clause.atoms()
                    .flatMap(atom -> atom.arguments().stream())
                    .forEach(argument ->
                            parts.add(session.z3.mkEq(terms.integer(argument), terms.number(values.next()))));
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
                        terms.integers(changed.stream().map(atom.relation()::parameter)),
                        terms.integers(changed.stream().map(atom.arguments()::get)));
    }

    private Open open() {
        if (open != null) {
            return open;
        }
        Z3Session session = new Z3Session(deadline, STEP_NANOS, stopwatch);
        try {
            open = session.run(() -> new Open(session, session.z3.mkSimpleSolver()));
            return open;
        } catch (OutOfTimeException | UndecidedException failure) {
            session.close();
            throw failure;
        }
    }

    private Optional<Map<Variable, BigInteger>> query(Set<Variable> wanted, Function<Z3Session, List<BoolExpr>> parts) {
        Z3Session session = open().session();
        Solver solver = open().solver();
        return session.run(() -> {
            solver.push();
            solver.add(parts.apply(session).stream().map(session.terms::keep).toArray(BoolExpr[]::new));
            Map<Variable, BigInteger> values = new HashMap<>();
            boolean satisfiable = session.isSatisfiable(solver::check, solver::getReasonUnknown);
            if (satisfiable && !wanted.isEmpty()) {
                Model model = session.terms.keep(solver.getModel());
                for (Variable variable : wanted) {
                    Expr<?> symbol = session.terms.integer(
                            Variable.unbounded(variable.name()).value());
                    values.put(variable, ((IntNum) model.eval(symbol, true)).getBigInteger());
                }
            }
            solver.pop();
            return satisfiable ? Optional.of(values) : Optional.empty();
        });
    }
}
