package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Place;
import dev.heddle.model.Expr;
import dev.heddle.model.ScalarType;

/** A time or a duration, in two signed integers of one type. */
record Timespec(Expr seconds, Expr nanoseconds) {
    static final long SECOND = 1_000_000_000;

    /** Reads what an argument points to, in a way that can race. */
    static Timespec read(LibraryCall call, int argument) {
        return new Timespec(
                member(call, argument, 0).read(call.code()),
                member(call, argument, 1).read(call.code()));
    }

    static ScalarType field(Code code) {
        return ScalarType.signed(code.word().bits());
    }

    void write(LibraryCall call, int argument) {
        member(call, argument, 0).write(call.code(), seconds);
        member(call, argument, 1).write(call.code(), nanoseconds);
    }

    private static Place member(LibraryCall call, int argument, long index) {
        ScalarType type = field(call.code());
        Expr address = Exprs.offset(call.pointer(argument), index * type.bytes());
        return new Place.InMemory(address, type, false, call.subject(argument));
    }

    Expr hasValidFraction() {
        return Exprs.between(nanoseconds, 0, SECOND - 1);
    }

    Expr isValidDuration() {
        return Exprs.and(hasValidFraction(), Exprs.not(Exprs.less(seconds, 0)));
    }
}
