package dev.heddle.frontend.java;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.heddle.frontend.java.classes.Operand;
import dev.heddle.frontend.java.flow.Activation;
import dev.heddle.frontend.java.flow.Spot;
import dev.heddle.frontend.java.flow.SpotEffect;
import dev.heddle.graph.Graphs;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;

/** Whether an operand is an object that its thread has made and no other can have seen yet. */
final class Freshness {
    private record Value(Activation activation, int number) {}

    private final Map<Activation, ListMultimap<Integer, Use>> uses = new HashMap<>();
    private final Map<Value, Set<Integer>> leaks = new HashMap<>();

    private record Use(Spot spot, int operand) {}

    boolean isUnpublished(Spot spot, int operand) {
        return isUnpublished(spot, spot.source(operand), new HashSet<>());
    }

    /** Whether a value of the activation is unpublished when control is at the spot. */
    boolean isUnpublishedValue(Spot spot, int value) {
        return isUnpublished(spot, value, new HashSet<>());
    }

    private boolean isUnpublished(Spot spot, int value, Set<Value> asked) {
        Value key = new Value(spot.activation(), value);
        int maker = spot.body().makerOf(value);
        return value != Operand.NONE
                && asked.add(key)
                && startsUnpublished(spot, value, asked)
                && leaks(key).stream()
                        .noneMatch(leak -> spot.body().leads(leak, index -> index == spot.index(), maker));
    }

    private boolean startsUnpublished(Spot spot, int value, Set<Value> asked) {
        int maker = spot.body().makerOf(value);
        if (maker < 0) {
            return spot.activation()
                    .onlyCaller()
                    .filter(call -> isPassedOnce(call, value) && isUnpublished(call, call.source(value), asked))
                    .isPresent();
        }
        return spot.body().allocates(maker)
                || Origins.returnOf(spot.at(maker))
                        .filter(exit -> exit.maker(0).isPresent() && isUnpublished(exit, exit.source(0), asked))
                        .isPresent();
    }

    private boolean isPassedOnce(Spot call, int parameter) {
        return usesOf(new Value(call.activation(), call.source(parameter))).stream()
                        .filter(use -> use.spot().equals(call))
                        .count()
                == 1;
    }

    /** The instructions after which something else may refer to the value. */
    private Set<Integer> leaks(Value value) {
        Set<Integer> known = leaks.get(value);
        if (known == null) {
            Set<Use> all = usesOf(value);
            // While a recursion is being looked at, every use counts.
            leaks.put(value, all.stream().map(use -> use.spot().index()).collect(Collectors.toSet()));
            known = all.stream()
                    .filter(this::leaks)
                    .map(use -> use.spot().index())
                    .collect(Collectors.toSet());
            leaks.put(value, known);
        }
        return known;
    }

    private boolean leaks(Use use) {
        Spot spot = use.spot();
        return switch (spot.opcode()) {
            case Opcodes.PUTSTATIC, Opcodes.ARETURN, Opcodes.ATHROW -> true;
            case Opcodes.PUTFIELD, Opcodes.AASTORE -> use.operand() > 0;
            default ->
                spot.effects().stream()
                        .anyMatch(effect -> effect instanceof SpotEffect.Enter enter
                                ? !enter.direct()
                                        || !leaks(new Value(enter.callee(), use.operand()))
                                                .isEmpty()
                                : effect instanceof SpotEffect.Callback
                                        || effect instanceof SpotEffect.Spawn
                                        || effect.equals(new SpotEffect.Keep(use.operand())));
        };
    }

    /** With the uses of its casts. */
    private Set<Use> usesOf(Value value) {
        ListMultimap<Integer, Use> byValue = uses.computeIfAbsent(value.activation(), Freshness::usesIn);
        return Graphs.reachable(
                byValue.get(value.number()),
                use -> use.spot().opcode() == Opcodes.CHECKCAST
                        ? byValue.get(use.spot().body().valueOf(use.spot().index()))
                        : List.of());
    }

    private static ListMultimap<Integer, Use> usesIn(Activation activation) {
        ListMultimap<Integer, Use> byValue = ArrayListMultimap.create();
        activation.spots().forEach(spot -> {
            for (int operand = 0; operand < spot.operands().size(); operand++) {
                for (int value : spot.values(operand)) {
                    byValue.put(value, new Use(spot, operand));
                }
            }
        });
        return byValue;
    }
}
