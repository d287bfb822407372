package dev.heddle.frontend.java;

import dev.heddle.frontend.java.classes.Operand;
import dev.heddle.frontend.java.flow.HeapObject;
import dev.heddle.frontend.java.flow.Spot;
import dev.heddle.frontend.java.flow.SpotEffect;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Follows an operand back to where it was made, as long as there is just one way. */
final class Origins {
    private Origins() {}

    /** The one instruction that returns the result of a call that is not recursive. */
    static Optional<Spot> returnOf(Spot call) {
        List<SpotEffect> ways = call.effects().stream()
                .filter(effect -> !(effect instanceof SpotEffect.Throw))
                .toList();
        if (ways.size() != 1
                || !(ways.get(0) instanceof SpotEffect.Enter enter)
                || enter.callee().onlyCaller().isEmpty()) {
            return Optional.empty();
        }
        List<Spot> exits = enter.callee()
                .spots()
                .filter(spot -> spot.opcode() == Opcodes.ARETURN)
                .toList();
        return exits.size() == 1 ? Optional.of(exits.get(0)) : Optional.empty();
    }

    /** Whether the operand is null or another object each time that the spot runs. */
    static boolean isNewEachTime(Spot spot, int operand) {
        Optional<Spot> maker = spot.maker(operand);
        int source = spot.source(operand);
        if (maker.isEmpty()) {
            return source != Operand.NONE
                    && !spot.inLoop()
                    && spot.activation()
                            .onlyCaller()
                            .filter(call -> isNewEachTime(call, source))
                            .isPresent();
        }
        Spot made = maker.get();
        return made.opcode() == Opcodes.ACONST_NULL
                || (!spot.leadsTo(spot, made)
                        && (makes(made)
                                || returnOf(made)
                                        .filter(exit -> exit.maker(0).isPresent() && isNewEachTime(exit, 0))
                                        .isPresent()));
    }

    /** The instruction that makes an operand, in this activation or a caller. */
    static Optional<Spot> maker(Spot spot, int operand) {
        int source = spot.source(operand);
        return source == Operand.NONE
                ? Optional.empty()
                : spot.maker(operand).or(() -> spot.activation().onlyCaller().flatMap(call -> maker(call, source)));
    }

    /** Whether all that an instruction yields is made by it. */
    static boolean makes(Spot spot) {
        Set<HeapObject> results = spot.result().objects();
        return !results.isEmpty()
                && results.stream()
                        .allMatch(object -> object.nature() == HeapObject.Nature.NEW && spot.equals(object.site()));
    }
}
