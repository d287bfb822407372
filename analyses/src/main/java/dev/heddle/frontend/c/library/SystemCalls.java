package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** Processors and errno. */
final class SystemCalls {
    /** As glibc numbers them. */
    private static final int PROCESSORS_CONFIGURED = 83;

    private static final int PROCESSORS_ONLINE = 84;

    private SystemCalls() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "sched_yield" -> LibraryCall.ZERO;
            case "sysconf" -> processors(call);
            case "__errno_location" -> Errno.address(call.environment());
            case "strerror" -> Errno.text(call);

            default -> null;
        };
    }

    /** Processors can be added and removed while a program runs. */
    private static @Nullable Expr processors(LibraryCall call) {
        if (!Exprs.is(call.integer(0), PROCESSORS_CONFIGURED) && !Exprs.is(call.integer(0), PROCESSORS_ONLINE)) {
            return null;
        }
        Code code = call.code();
        return Exprs.add(
                Exprs.convert(
                        code.choose(ScalarType.unsigned(16), call.text()),
                        ScalarType.signed(code.word().bits())),
                1);
    }
}
