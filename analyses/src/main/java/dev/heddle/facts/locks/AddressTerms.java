package dev.heddle.facts.locks;

import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Local;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.facts.pointers.Value;
import dev.heddle.model.Expr;
import dev.heddle.model.ScalarType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes expressions of all contexts in one vocabulary, so that equal terms have equal values. In a term, a register
 * stands for a {@link Local}, and a global's address for the start of any object that exists once.
 */
final class AddressTerms {
    private final PointsTo pointsTo;
    private final List<Local> locals = new ArrayList<>();
    private final Map<Local, Integer> localNumbers = new HashMap<>();
    private final Map<AbstractObject, Integer> objectNumbers = new HashMap<>();

    AddressTerms(PointsTo pointsTo) {
        this.pointsTo = pointsTo;
    }

    Local localOf(Expr.Register leaf) {
        return locals.get(leaf.index());
    }

    /** A term for the expression, if it is a number or an address that is valid; null if there is none. */
    @Nullable
    Expr of(Point point, Expr expr, LockedPath path) {
        Expr fixed = expr.type().isPointer() ? fixed(pointsTo.value(point, expr), expr.type()) : null;
        if (fixed != null) {
            return fixed;
        } else if (expr instanceof Expr.Register register) {
            return path.values().getOrDefault(Local.of(point.context(), register), verbatim(point.context(), register));
        } else if (expr instanceof Expr.GlobalAddress) {
            return null;
        }
        Map<Expr, Expr> operands = new HashMap<>();
        for (Expr operand : expr.operands()) {
            Expr term = of(point, operand, path);
            // A pointer that has been taken for one address can also be null, which would show in a number.
            if (term == null || (!expr.type().isPointer() && namesObject(term))) {
                return null;
            }
            operands.put(operand, term);
        }
        return expr.mapOperands(operand -> Objects.requireNonNull(operands.get(operand)));
    }

    /** The expression itself, which is only good for comparing with others of its kind. */
    Expr verbatim(Context context, Expr expr) {
        return expr instanceof Expr.Register register
                ? new Expr.Register(numberOf(Local.of(context, register)), "", register.type())
                : expr.mapOperands(operand -> verbatim(context, operand));
    }

    private @Nullable Expr fixed(Value value, ScalarType pointer) {
        Target place = value.onlyPlace();
        if (place == null) {
            return null;
        }
        int number = objectNumbers.computeIfAbsent(place.object(), unused -> objectNumbers.size());
        Expr distance =
                new Expr.Constant(ScalarType.signed(Long.SIZE), place.offsets().low());
        return new Expr.Offset(new Expr.GlobalAddress(number, pointer), distance, 1, Expr.Offset.UNKNOWN_LENGTH);
    }

    private int numberOf(Local local) {
        return localNumbers.computeIfAbsent(local, unused -> {
            locals.add(local);
            return locals.size() - 1;
        });
    }

    private static boolean namesObject(Expr term) {
        return term instanceof Expr.GlobalAddress || term.operands().stream().anyMatch(AddressTerms::namesObject);
    }
}
