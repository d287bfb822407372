package dev.heddle.system.expansion;

import com.google.common.collect.Sets;
import dev.heddle.facts.calls.ControlPoint;
import dev.heddle.facts.pointers.Point;
import dev.heddle.graph.DataFlow;
import dev.heddle.model.Expr;
import dev.heddle.terms.integer.Expression;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What holds on all paths to a control point.
 *
 * @param constants the registers whose values are known
 * @param counted the loops whose exit test constants have decided in the current round
 * @param alone whether no thread has been started
 */
record Knowledge(Map<InFrame, Expression> constants, Set<InFrame> counted, boolean alone) {
    /** A register, or a loop's head, of the call at some depth. */
    record InFrame(int depth, int index) {}

    Knowledge meet(Knowledge other) {

        Set<InFrame> both = Sets.intersection(counted, other.counted).immutableCopy();
        return new Knowledge(DataFlow.agreement(constants, other.constants), both, alone && other.alone);
    }

    @Nullable
    Expression valueOf(ControlPoint frame, Expr.Register register) {
        return constants.get(new InFrame(frame.depth(), register.index()));
    }

    /** After assignments; null stands for a value that is not known yet. */
    Knowledge with(ControlPoint frame, Map<Expr.Register, ? extends @Nullable Expression> assigned) {
        Map<InFrame, Expression> changed = new HashMap<>(constants);
        assigned.forEach((register, value) -> changed.compute(
                new InFrame(frame.depth(), register.index()),
                (key, old) -> value != null && value.isConstant() ? value : null));
        return new Knowledge(changed, counted, alone);
    }

    Knowledge withCounted(InFrame loop, boolean isCounted) {
        Sets.SetView<InFrame> changed =
                isCounted ? Sets.union(counted, Set.of(loop)) : Sets.difference(counted, Set.of(loop));
        return new Knowledge(constants, changed.immutableCopy(), alone);
    }

    /** Without the registers that will not be read again. */
    Knowledge at(ControlPoint control) {
        int depth = control.depth();
        Point point = control.point();
        Map<InFrame, Expression> live = new HashMap<>(constants);
        live.keySet()
                .removeIf(register -> register.depth() > depth
                        || (register.depth() == depth
                                && !point.context().flow().isLive(point.index(), register.index())));
        return new Knowledge(live, counted, alone);
    }
}
