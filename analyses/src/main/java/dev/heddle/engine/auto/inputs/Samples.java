package dev.heddle.engine.auto.inputs;

import dev.heddle.model.Expr;
import dev.heddle.model.Operator;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Values worth trying where not all can be: small numbers, and those next to the constants that a program compares with. */
public final class Samples {
    private static final List<Long> SMALL = List.of(0L, 1L, 2L, -1L, 3L);
    private static final int FEW = 12;
    /** A larger bound is rather that of a type or a size than a case of its own, and is left to the solvers. */
    private static final long MODEST = 1 << 16;

    private static final int RECENT = 8;
    private static final String CHARACTERS = "\0\0" + "0112234 -a";

    private final long[] constants;
    private final long[] few;

    public Samples(Program program) {
        Set<Long> found = new LinkedHashSet<>(SMALL);
        program.sites()
                .flatMap(site -> program.instruction(site).operands().stream())
                .forEach(operand -> collect(operand, found));
        constants = found.stream().mapToLong(Long::longValue).toArray();
        few = Arrays.stream(constants).filter(Samples::isModest).limit(FEW).toArray();
    }

    long[] few() {
        return few;
    }

    /** The inputs of one random run. Some runs keep to very few values, so that inputs often equal each other. */
    public final class Source {
        private final SplittableRandom random;
        private final int smallValues;
        private final double daring;
        private final long[] recent = new long[RECENT];
        private int drawn;

        public Source(SplittableRandom random) {
            this.random = random;
            smallValues = 2 + random.nextInt(SMALL.size() - 1);
            daring = random.nextInt(4) / 4.0;
        }

        public long next(ScalarType type, boolean isRetry) {
            long value;
            if (type.bits() == Byte.SIZE && random.nextBoolean()) {
                value = CHARACTERS.charAt(random.nextInt(CHARACTERS.length()));
            } else if (random.nextDouble() >= (isRetry ? 0.5 : daring)) {
                value = SMALL.get(random.nextInt(smallValues));
            } else {
                value = switch (random.nextInt(4)) {
                    case 0 -> constants[random.nextInt(constants.length)];
                    case 1 -> recent[random.nextInt(RECENT)] * (random.nextBoolean() ? 1 : -1) + random.nextInt(3) / 2;
                    case 2 -> random.nextInt(16);
                    default -> random.nextLong(-MODEST, MODEST) >> random.nextInt(12);
                };
            }
            recent[drawn++ % RECENT] = value;
            return value;
        }
    }

    private static void collect(Expr expr, Set<Long> found) {
        Operator operator = expr instanceof Expr.Binary binary ? binary.operator() : Operator.ADD;
        boolean orders = operator == Operator.LESS || operator == Operator.LESS_OR_EQUAL;
        for (Expr operand : expr.operands()) {
            if (operand instanceof Expr.Constant constant
                    && (orders ? isModest(constant.value()) : operator.isComparison() || operator.isFloating())) {
                found.addAll(List.of(constant.value(), constant.value() + 1, constant.value() - 1));
            }
            collect(operand, found);
        }
    }

    private static boolean isModest(long value) {
        return -MODEST <= value && value <= MODEST;
    }
}
