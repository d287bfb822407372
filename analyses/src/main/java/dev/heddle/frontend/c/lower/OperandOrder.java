package dev.heddle.frontend.c.lower;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.model.Assumption;
import dev.heddle.model.Instruction;
import dev.heddle.model.Statement;
import java.util.List;

/** Watches operands that C may evaluate in any order, and notes the assumption where that order can matter. */
final class OperandOrder {
    /** Only so many statements of an operand are looked at, so that long chains of operators cost linear time. */
    private static final int MAX_STATEMENTS = 16;

    private final Code code;
    private int start;
    private Effect earlier = Effect.NONE;

    private enum Effect {
        NONE,
        PLAIN_READ,
        ANY
    }

    OperandOrder(Code code) {
        this.code = code;
        start = code.emitted().size();
    }

    void endOperand() {
        List<Statement> statements =
                code.emitted().subList(start, code.emitted().size());
        Effect effect = statements.size() > MAX_STATEMENTS ? Effect.ANY : Effect.NONE;
        for (int index = 0; index < statements.size() && effect != Effect.ANY; index++) {
            effect = stronger(effect, effectOf(statements.get(index).instruction()));
        }
        // The order of two plain reads shows only in a data race.
        if (effect != Effect.NONE && earlier != Effect.NONE && stronger(effect, earlier) == Effect.ANY) {
            code.assuming(Assumption.LEFT_TO_RIGHT);
        }
        earlier = stronger(earlier, effect);
        start = code.emitted().size();
    }

    private static Effect effectOf(Instruction instruction) {
        if (instruction instanceof Instruction.Load load && !load.atomic()) {
            return Effect.PLAIN_READ;
        }
        return instruction instanceof Instruction.Assign
                        || instruction instanceof Instruction.Choose
                        || instruction instanceof Instruction.Branch
                        || instruction instanceof Instruction.Jump
                        || instruction instanceof Instruction.Unsupported
                ? Effect.NONE
                : Effect.ANY;
    }

    private static Effect stronger(Effect left, Effect right) {
        return left.compareTo(right) >= 0 ? left : right;
    }
}
