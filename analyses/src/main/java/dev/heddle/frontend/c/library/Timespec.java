package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.ScalarType;

/** A time or a duration, in two signed integers of one type. */
record Timespec(Expr seconds, Expr nanoseconds) {
    static final long SECOND = 1_000_000_000;

    /** Reads what an argument points to, in a way that can race. */
    static Timespec read(LibraryCall call, int argument) {
        Code code = call.code();
        ScalarType type = field(code);
        String subject = call.subject(argument);
        return new Timespec(
                code.load(call.pointer(argument), type, false, subject),
                code.load(Exprs.offset(call.pointer(argument), type.bytes()), type, false, subject));
    }

    static ScalarType field(Code code) {
        return ScalarType.signed(code.word().bits());
    }

    void write(LibraryCall call, int argument) {
        Code code = call.code();
        ScalarType type = field(code);
        String subject = call.subject(argument);
        code.store(call.pointer(argument), Exprs.convert(seconds, type), false, subject);
        code.store(
                Exprs.offset(call.pointer(argument), type.bytes()), Exprs.convert(nanoseconds, type), false, subject);
    }

    Expr hasValidFraction() {
        return Exprs.between(nanoseconds, 0, SECOND - 1);
    }

    Expr isValidDuration() {
        return Exprs.and(hasValidFraction(), Exprs.not(Exprs.less(seconds, 0)));
    }
}
