package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Place;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Random numbers are inputs, except that one seed gives one sequence. */
final class RandomNumbers {
    private static final ScalarType SEED = ScalarType.unsigned(Integer.SIZE);

    /** The state has a bit for each remainder of a used seed by this prime, and above them a bit for a repetition. */
    private static final int SEED_CLASSES = 31;

    private static final long REPEATED = 1L << SEED_CLASSES;
    private static final long DEFAULT_SEED_BIT = 1L << 1;

    private RandomNumbers() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "srand", "srandom" -> seed(call);
            case "rand", "random" ->
                call.resultIsUsed() && call.programMentions("srand", "srandom")
                        ? draw(call)
                        : call.anyNatural(ScalarType.INT);
            case "lrand48" -> call.anyNatural(ScalarType.INT);
            case "rand_r" -> drawFromOwnSeed(call);
            default -> null;
        };
    }

    private static Expr seed(LibraryCall call) {
        Code code = call.code();
        Expr place = Exprs.binary(Operator.REMAINDER, call.value(0, SEED), SEED_CLASSES);
        Expr bit = code.copy(Exprs.binary(Operator.SHIFT_LEFT, new Constant(SEED, 1), place));
        Expr implicit = Exprs.select(
                code.load(hasDrawn(call), ScalarType.BOOL, true, ""),
                new Constant(SEED, DEFAULT_SEED_BIT),
                new Constant(SEED, 0));
        Register old = code.temporary(SEED);
        Expr used = Exprs.select(Exprs.truth(old), old, implicit);
        Expr added = Exprs.select(Exprs.truth(Exprs.and(used, bit)), new Constant(SEED, REPEATED), bit);
        code.emit(new Instruction.Update(old, seeds(call), Constant.TRUE, Constant.TRUE, Exprs.or(used, added)));
        return LibraryCall.ZERO;
    }

    /** Once a seed may have been used twice, the numbers repeat earlier ones, so no violation may rest on them. */
    private static Expr draw(LibraryCall call) {
        Code code = call.code();
        code.store(hasDrawn(call), Constant.TRUE, true, "");
        Expr seeds = code.load(seeds(call), SEED, true, "");
        Register number = code.temporary(ScalarType.INT);
        Code.Label repeated = code.onlyIf(Exprs.less(seeds, REPEATED));
        code.emit(new Instruction.Choose(number), call.text());
        Code.Label end = code.otherwise(repeated);
        code.emit(new Instruction.Choose(number, true), call.text());
        code.place(end);
        return Exprs.binary(Operator.AND, number, Integer.MAX_VALUE);
    }

    /** glibc takes 11, 10 and 10 bits from three steps of the generator that the C standard gives as an example. */
    private static Expr drawFromOwnSeed(LibraryCall call) {
        Code code = call.code();
        Place place = call.place(0, SEED);
        Register seed = code.copy(Exprs.convert(place.read(code), SEED));
        Register number = code.copy(new Constant(SEED, 0));
        for (int bits : List.of(11, 10, 10)) {
            code.assign(seed, Exprs.add(Exprs.binary(Operator.MULTIPLY, seed, 1_103_515_245), 12_345));
            Expr part = Exprs.binary(Operator.REMAINDER, Exprs.binary(Operator.SHIFT_RIGHT, seed, 16), 1L << bits);
            code.assign(number, Exprs.binary(Operator.ADD, Exprs.binary(Operator.SHIFT_LEFT, number, bits), part));
        }
        Code.Label end = code.onlyIf(call.departsFromGlibc());
        code.assign(seed, code.choose(SEED, call.subject(0)));
        code.assign(number, call.anyNatural(ScalarType.INT));
        code.place(end);
        place.write(code, seed);
        return number;
    }

    private static Expr seeds(LibraryCall call) {
        return call.environment().libraryObject("the used seeds", SEED.bytes(), false);
    }

    /** Drawing before any seed uses the seed 1. Each thread has its own flag, so that drawing is no shared write. */
    private static Expr hasDrawn(LibraryCall call) {
        return call.environment().libraryObject("a number was drawn", 1, true);
    }
}
