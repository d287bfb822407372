package dev.heddle.facts.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.facts.Facts;
import dev.heddle.facts.calls.ControlPoint.Destination;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.model.DataModel;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import org.junit.jupiter.api.Test;

class InvocationTest {
    private final PointsTo pointsTo =
            Facts.of(Programs.ofText("""
            long sum(char low, int missing) { return low + missing; }
            int only(int kept) { return kept; }
            void *work(void *arg) { return arg; }
            int main(void) {
                pthread_t t;
                pthread_create(&t, 0, work, 0);
                int total = ((int (*)(int)) sum)(300);
                return total + ((int (*)(int, int)) only)(1, 2);
            }"""), Tasks.ampleTime()).pointsTo();

    @Test
    void convertsArgumentsAndMakesMissingOnesZero() {
        assertThat(invocationOf("sum").bindings().values())
                .containsExactly(
                        new Expr.Convert(ScalarType.signed(8), new Expr.Constant(ScalarType.INT, 300)),
                        new Expr.Constant(ScalarType.INT, 0));
    }

    @Test
    void dropsSurplusArguments() {
        assertThat(invocationOf("only").bindings().values())
                .containsExactly(new Expr.Convert(ScalarType.INT, new Expr.Constant(ScalarType.INT, 1)));
    }

    @Test
    void aReturnLeadsToTheCallerOrEndsTheThreadOrTheProgram() {
        Invocation call = invocationOf("sum");
        ControlPoint main = ControlPoint.first(call.point().context());
        ControlPoint exit =
                returnOf(main.at(call.point().index()).entering(call.callee()).withAtomicDepth(1));

        assertThat(exit.destination()).isEqualTo(Destination.CALLER);
        assertThat(exit.result(DataModel.LP64).type()).isEqualTo(ScalarType.INT);
        assertThat(exit.afterReturn())
                .isEqualTo(main.at(call.point().index() + 1).withAtomicDepth(1));
        assertThat(returnOf(ControlPoint.first(invocationOf("work").callee())).destination())
                .isEqualTo(Destination.END_OF_THREAD);
        assertThat(returnOf(main).destination()).isEqualTo(Destination.END_OF_PROGRAM);
    }

    private Invocation invocationOf(String procedure) {
        return pointsTo.points()
                .flatMap(point -> Invocation.at(point).stream())
                .filter(invocation -> invocation.callee().procedure().name().equals(procedure))
                .findFirst()
                .orElseThrow();
    }

    private static ControlPoint returnOf(ControlPoint frame) {
        return frame.at(frame.point()
                .context()
                .points()
                .filter(point -> point.instruction() instanceof Instruction.Return)
                .findFirst()
                .orElseThrow()
                .index());
    }
}
