package dev.heddle.solver.horn;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.BoolSort;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.Fixedpoint;
import com.microsoft.z3.FuncDecl;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.Params;
import com.microsoft.z3.Quantifier;
import com.microsoft.z3.Sort;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.Stopwatch;
import dev.heddle.solver.UndecidedException;
import dev.heddle.solver.horn.HornAnswer.Derivation;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Solves Horn clauses with Z3's Spacer. Its answers are claims: check a solution, and replay a derivation. */
final class Spacer {
    /** These would change the relations, so that a refutation no longer follows the clauses. */
    private static final List<String> REWRITES = List.of(
            "xform.slice",
            "xform.inline_linear",
            "xform.inline_eager",
            "xform.compress_unbound",
            "xform.subsumption_checker",
            "xform.tail_simplifier_pve",
            "datalog.subsumption");

    private static final long STEP_NANOS = 500;
    private static final Relation FALSE = new Relation("refuted", List.of());

    private final Context z3;
    private final ToZ3 terms;
    private final Map<String, Relation> relations = new LinkedHashMap<>();
    private final Map<Relation, FuncDecl<BoolSort>> declarations = new HashMap<>();

    /** A ground atom of a refutation, and those that it follows from. */
    private record Fact(Relation relation, List<BigInteger> arguments, List<Fact> premises) {}

    private record Reply(
            Map<Relation, Expression> solution, @Nullable Fact refutation) {}

    private Spacer(Z3Session session) {
        z3 = session.z3;
        terms = session.terms;
    }

    /**
     * Finds a solution or a derivation of false; the {@code solver} fills in the latter's values.
     *
     * @throws OutOfTimeException at the deadline
     * @throws UndecidedException if Spacer gives up
     */
    static HornAnswer solve(List<Clause> clauses, IntegerSolver solver, Deadline deadline, Stopwatch stopwatch) {
        Reply reply;
        try (Z3Session session = new Z3Session(deadline, STEP_NANOS, stopwatch)) {
            reply = session.run(() -> new Spacer(session).query(clauses, session));
        }
        return reply.refutation() == null
                ? new HornAnswer.Solution(reply.solution())
                : explain(reply.refutation(), clauses, solver, new IdentityHashMap<>());
    }

    private Reply query(List<Clause> clauses, Z3Session session) {
        Fixedpoint engine = z3.mkFixedpoint();
        Params parameters = z3.mkParams();
        parameters.add("engine", "spacer");
        REWRITES.forEach(rewrite -> parameters.add(rewrite, false));
        engine.setParameters(parameters);
        Stream.concat(Stream.of(FALSE), Clause.relationsOf(clauses).stream())
                .distinct()
                .forEach(relation -> engine.registerRelation(declare(relation)));
        clauses.forEach(clause -> engine.addRule(terms.keep(rule(clause)), null));
        BoolExpr refuted = terms.keep(apply(FALSE.asIs()));
        if (!session.isSatisfiable(() -> engine.query(refuted), engine::getReasonUnknown)) {
            return new Reply(solution(engine.getAnswer()), null);
        }
        List<Fact> facts = facts(engine.getAnswer(), new HashMap<>());
        if (facts.size() != 1 || !facts.get(0).relation().equals(FALSE)) {
            throw new UndecidedException("Spacer's refutation does not end in false");
        }
        return new Reply(Map.of(), facts.get(0));
    }

    private FuncDecl<BoolSort> declare(Relation relation) {
        Sort[] domain =
                relation.parameters().stream().map(parameter -> z3.getIntSort()).toArray(Sort[]::new);
        relations.put(relation.name(), relation);
        return declarations.computeIfAbsent(
                relation, unused -> z3.mkFuncDecl(relation.name(), domain, z3.getBoolSort()));
    }

    private BoolExpr apply(Atom atom) {
        return (BoolExpr) Objects.requireNonNull(declarations.get(atom.relation()))
                .apply(terms.integers(atom.arguments().stream()));
    }

    private BoolExpr rule(Clause clause) {
        BoolExpr body = z3.mkAnd(
                Stream.concat(clause.body().stream().map(this::apply), Stream.of(terms.formula(clause.constraint())))
                        .toArray(BoolExpr[]::new));
        BoolExpr implication =
                terms.keep(z3.mkImplies(body, apply(Objects.requireNonNullElse(clause.head(), FALSE.asIs()))));
        Expr<?>[] bound = clause.variables().stream()
                .map(variable -> terms.keep(z3.mkIntConst(variable.name())))
                .toArray(Expr<?>[]::new);
        return bound.length == 0 ? implication : z3.mkForall(bound, implication, 1, null, null, null, null);
    }

    /** The answer is a conjunction of definitions. A relation that has none does not matter. */
    private Map<Relation, Expression> solution(Expr<?> answer) {
        Map<Relation, Expression> formulas = new HashMap<>();
        relations.values().forEach(relation -> formulas.put(relation, Logic.TRUE));
        for (Expr<?> part : answer.isAnd() ? answer.getArgs() : new Expr<?>[] {answer}) {
            Expr<?> definition = part instanceof Quantifier quantified ? quantified.getBody() : part;
            Expr<?> defined =
                    definition.isEq() || definition.isNot() ? definition.getArgs()[0] : definition;
            Relation relation = relationOf(defined);
            if (relation != null) {
                Map<Expr<?>, Expression> parameters = new HashMap<>();
                Expr<?>[] arguments = defined.getArgs();
                for (int index = 0; index < arguments.length; index++) {
                    parameters.put(arguments[index], relation.parameter(index));
                }
                formulas.put(
                        relation,
                        definition.isEq()
                                ? new FromZ3(parameters).read(definition.getArgs()[1])
                                : Logic.of(!definition.isNot()));
            }
        }
        return formulas;
    }

    /** The topmost facts about our relations that a proof derives. Its last argument is a proof's conclusion. */
    private List<Fact> facts(Expr<?> proof, Map<Expr<?>, List<Fact>> done) {
        List<Fact> result = done.get(proof);
        if (result != null) {
            return result;
        }
        Expr<?>[] parts = proof.isApp() ? proof.getArgs() : new Expr<?>[0];
        List<Fact> premises = new ArrayList<>();
        for (int index = 0; index < parts.length - 1; index++) {
            premises.addAll(facts(parts[index], done));
        }
        Relation relation = parts.length == 0 ? null : relationOf(parts[parts.length - 1]);
        result = premises;
        if (relation != null) {
            List<BigInteger> arguments = new ArrayList<>();
            for (Expr<?> argument : parts[parts.length - 1].getArgs()) {
                if (!(argument.simplify() instanceof IntNum number)) {
                    throw new UndecidedException("Spacer's refutation leaves a value open");
                }
                arguments.add(number.getBigInteger());
            }
            boolean restated = premises.size() == 1
                    && premises.get(0).relation().equals(relation)
                    && premises.get(0).arguments().equals(arguments);
            result = restated ? premises : List.of(new Fact(relation, arguments, premises));
        }
        done.put(proof, result);
        return result;
    }

    private @Nullable Relation relationOf(Expr<?> atom) {
        return atom.isApp() ? relations.get(atom.getFuncDecl().getName().toString()) : null;
    }

    private static Derivation explain(
            Fact fact, List<Clause> clauses, IntegerSolver solver, IdentityHashMap<Fact, Derivation> done) {
        Derivation known = done.get(fact);
        if (known != null) {
            return known;
        }
        for (Clause clause : clauses) {
            List<Fact> premises = clause.body().stream()
                    .flatMap(atom -> fact.premises().stream()
                            .filter(premise -> premise.relation().equals(atom.relation()))
                            .limit(1))
                    .toList();
            Relation head = clause.head() == null ? FALSE : clause.head().relation();
            if (!head.equals(fact.relation())
                    || premises.size() != clause.body().size()
                    || premises.size() != fact.premises().size()) {
                continue;
            }
            List<List<BigInteger>> arguments = Stream.concat(premises.stream(), Stream.of(fact))
                    .map(Fact::arguments)
                    .toList();
            Optional<Map<Variable, BigInteger>> values =
                    mayFit(clause, fact) ? solver.instance(clause, arguments) : Optional.empty();
            if (values.isPresent()) {
                List<Derivation> earlier = premises.stream()
                        .map(premise -> explain(premise, clauses, solver, done))
                        .toList();
                Derivation derivation = new Derivation(clause, values.get(), earlier);
                done.put(fact, derivation);
                return derivation;
            }
        }
        throw new UndecidedException("a step of Spacer's refutation is an instance of no clause");
    }

    private static boolean mayFit(Clause clause, Fact fact) {
        List<Expression> head =
                clause.head() == null ? List.of() : clause.head().arguments();
        return IntStream.range(0, head.size())
                .noneMatch(index -> head.get(index).isConstant()
                        && !head.get(index).number().equals(fact.arguments().get(index)));
    }
}
