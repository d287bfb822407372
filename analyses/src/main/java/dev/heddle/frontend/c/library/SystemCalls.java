package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Place;
import dev.heddle.model.Expr;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** Time, chance, processors and errno. No time passes in a sleep that could not pass anyway. */
final class SystemCalls {
    private static final long MICROSECONDS = 1_000_000;
    private static final long NANOSECONDS = 1_000_000_000;

    /** As glibc numbers them. */
    private static final int PROCESSORS_CONFIGURED = 83;

    private static final int PROCESSORS_ONLINE = 84;

    private SystemCalls() {}

    static @Nullable Expr model(LibraryCall call) {
        Code code = call.code();
        ScalarType signedWord = ScalarType.signed(code.word().bits());
        return switch (call.name()) {
            case "sleep", "usleep", "nanosleep", "sched_yield", "srand", "srandom" -> LibraryCall.ZERO;
            case "rand", "random", "lrand48" -> call.anyNatural(ScalarType.INT);
            case "rand_r" -> {
                Place seed = call.place(0, ScalarType.unsigned(32));
                seed.write(code, code.choose(ScalarType.unsigned(32), call.subject(0)));
                yield call.anyNatural(ScalarType.INT);
            }
            case "sysconf" -> processors(call, signedWord);
            case "clock" -> call.anyNatural(signedWord);
            case "time" -> {
                Expr now = call.anyNatural(signedWord);
                call.writeIfWanted(0, now);
                yield now;
            }
            case "gettimeofday" -> clock(call, 0, MICROSECONDS);
            case "clock_gettime" -> clock(call, 1, NANOSECONDS);
            case "__errno_location" -> Errno.address(call.environment());
            case "strerror" -> call.environment().libraryText("Error");
            case "atexit", "at_quick_exit" -> call.unsupported("a function that runs at exit");
            case "setjmp", "_setjmp", "sigsetjmp", "__sigsetjmp", "longjmp", "siglongjmp" ->
                call.unsupported("setjmp and longjmp");
            default -> null;
        };
    }

    private static Expr processors(LibraryCall call, ScalarType type) {
        if (!Exprs.is(call.integer(0), PROCESSORS_CONFIGURED) && !Exprs.is(call.integer(0), PROCESSORS_ONLINE)) {
            return call.unsupported("a call of sysconf for anything but the number of processors");
        }
        return Exprs.add(Exprs.convert(call.code().choose(ScalarType.unsigned(16), call.text()), type), 1);
    }

    private static Expr clock(LibraryCall call, int argument, long ticksPerSecond) {
        Code code = call.code();
        ScalarType type = ScalarType.signed(code.word().bits());
        Expr time = call.pointer(argument);
        code.store(time, call.anyNatural(type), false, call.subject(argument));
        Expr ticks = call.anyNatural(type);
        Expr fraction = Exprs.select(Exprs.binary(Operator.LESS, ticks, ticksPerSecond), ticks, Exprs.like(ticks, 0));
        code.store(Exprs.offset(time, type.bytes()), fraction, false, call.subject(argument));
        return LibraryCall.ZERO;
    }
}
