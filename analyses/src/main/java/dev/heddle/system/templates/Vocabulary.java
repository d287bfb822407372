package dev.heddle.system.templates;

import dev.heddle.facts.Facts;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.model.Expr;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.numeric.Interval;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.MachineArithmetic;
import dev.heddle.terms.integer.Variable;
import dev.heddle.terms.integer.VariablePool;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The variables of one program's templates, and its expressions in their terms. */
final class Vocabulary {
    static final Interval UNBOUNDED = new Interval(Variable.FAR.negate(), Variable.FAR);

    private final VariablePool pool = new VariablePool();
    private final Map<RegisterKey, Variable> registers = new HashMap<>();

    final Facts facts;
    final Program program;
    final PointsTo pointsTo;
    final ScalarType pointer;
    final MachineArithmetic arithmetic = new MachineArithmetic(pool, false, (when, cause) -> {});
    final Set<Variable> shared = new TreeSet<>();
    final Map<Variable, Expression> initial = new HashMap<>();
    final Variable watchedIndex;
    final Places places;
    final TrackedScalars scalars;
    final TrackedElements elements;
    final TrackedLocks locks;
    final Starts starts;

    private record RegisterKey(Context context, int register) {}

    Vocabulary(Facts facts, Detail detail, boolean forRaces) {
        this.facts = facts;
        program = facts.program();
        pointsTo = facts.pointsTo();
        pointer = program.dataModel().pointer();
        watchedIndex =
                variable("watched", UNBOUNDED, true, pool.input(UNBOUNDED).value());
        places = new Places(this);
        scalars = new TrackedScalars(this, detail);
        elements = new TrackedElements(this, detail);
        locks = new TrackedLocks(this);
        starts = new Starts(this, forRaces);
    }

    /** A variable that starts as 0. */
    Variable variable(String name, Interval range, boolean isShared) {
        return variable(name, range, isShared, Integers.ZERO);
    }

    private Variable variable(String name, Interval range, boolean isShared, Expression first) {
        Variable variable = pool.state(name, range);
        initial.put(variable, first);
        if (isShared) {
            shared.add(variable);
        }
        return variable;
    }

    TrackedCell cell(AbstractObject object, String part, ScalarType type, Expression first) {
        return new TrackedCell(
                variable(object.name() + part, Interval.of(type), pointsTo.escapes(object), first), type, arithmetic);
    }

    Variable local(AbstractThread thread, String name, ScalarType type) {
        return variable(Template.nameOf(thread) + "." + name, Interval.of(type), false);
    }

    Variable register(Context context, Expr.Register register) {
        return registers.computeIfAbsent(new RegisterKey(context, register.index()), key -> {
            Variable variable =
                    pool.register(Template.nameOf(context.thread()), register, Interval.of(register.type()));
            initial.put(variable, Integers.ZERO);
            return variable;
        });
    }

    /** An address or a handle of which nothing is known but that it is not null. */
    Expression anyAddress() {
        return pool.input(new Interval(BigInteger.ONE, Interval.of(pointer).high()))
                .value();
    }

    Expression value(Point point, Expr expr) {
        return value(point, expr, Map.of());
    }

    /** The value of an expression in which some registers have just got new values. */
    Expression value(Point point, Expr expr, Map<Expr.Register, Expression> fresh) {
        return arithmetic.translate(
                expr,
                register -> fresh.containsKey(register) ? fresh.get(register) : valueOf(point, register),
                global -> places.addressOf(
                        pointsTo.global(global.global(), point.context().thread())));
    }

    private Expression valueOf(Point point, Expr.Register register) {
        Long constant = pointsTo.value(point, register).constant();
        return constant == null
                ? register(point.context(), register).value()
                : MachineArithmetic.constant(register.type(), constant);
    }
}
