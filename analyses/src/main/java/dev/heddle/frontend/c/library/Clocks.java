package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Features;
import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Clocks and sleeps. The real-time clock can be set, so it shows any time. A clock that never goes back keeps the
 * least time that it can show, and a sleep raises that of the monotonic clock. Sleeping orders nothing else.
 */
final class Clocks {
    static final int REAL_TIME = 0;
    static final int MONOTONIC = 1;
    private static final int PROCESS_TIME = 2;
    private static final int THREAD_TIME = 3;
    /** Linux's numbers, with the raw and the coarse monotonic clock and the time since booting. */
    private static final List<Integer> STEADY = List.of(MONOTONIC, PROCESS_TIME, THREAD_TIME, 4, 6, 7);

    private static final int LAST_CLOCK = 7;
    private static final int ABSOLUTE = 1;
    private static final long MICROSECONDS = 1_000_000;

    /** A steady time is one number: its seconds times this, plus its nanoseconds. Two fractions fit below it. */
    private static final long RADIX = 1L << 31;

    private static final long MOST_SECONDS = (1L << 32) - 1;
    private static final long MOST_SHOWN_SECONDS = (1L << 34) - 1;
    private static final ScalarType PACKED = ScalarType.unsigned(Long.SIZE);

    private Clocks() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "sleep" -> {
                sleep(call, new Timespec(unsigned(call), new Constant(ScalarType.signed(Long.SIZE), 0)));
                yield LibraryCall.ZERO;
            }
            case "usleep" -> microsleep(call);
            case "nanosleep" -> call.failsWithErrno(sleep(call, 0), Errno.EINVAL);
            case "clock_nanosleep" -> sleepOnClock(call);
            case "time" -> {
                Expr now = anySeconds(call);
                call.writeIfWanted(0, now);
                yield now;
            }
            case "clock" -> processorTime(call);
            case "gettimeofday" -> timeOfDay(call);
            case "clock_gettime" -> read(call);
            default -> null;
        };
    }

    /** Sleeps for the duration that an argument points to, and gives whether that was valid. */
    static Expr sleep(LibraryCall call, int argument) {
        Timespec duration = Timespec.read(call, argument);
        if (isWatched(call)) {
            call.code().when(duration.isValidDuration(), () -> sleep(call, duration));
        }
        return duration.isValidDuration();
    }

    /** Lets the monotonic clock reach a time with a valid fraction. */
    static void reachIf(LibraryCall call, Expr condition, Timespec time) {
        if (isWatched(call)) {
            call.code().when(condition, () -> raise(call, MONOTONIC, pack(time)));
        }
    }

    static boolean isWatched(LibraryCall call) {
        return call.code().features().has(Features.Feature.READS_MONOTONIC_CLOCK);
    }

    private static Expr unsigned(LibraryCall call) {
        return Exprs.convert(call.value(0, ScalarType.unsigned(Integer.SIZE)), ScalarType.signed(Long.SIZE));
    }

    private static Expr microsleep(LibraryCall call) {
        Code code = call.code();
        Expr time = unsigned(call);
        Register refused = code.temporary(ScalarType.BOOL);
        if (call.resultIsUsed()) {
            // POSIX lets it refuse a second or more.
            code.assign(refused, Exprs.not(Exprs.less(time, MICROSECONDS)));
            code.when(refused, () -> code.assign(refused, call.departsFromGlibc()));
        }
        Expr fraction = Exprs.binary(Operator.REMAINDER, time, MICROSECONDS);
        sleep(
                call,
                new Timespec(
                        Exprs.binary(Operator.DIVIDE, time, MICROSECONDS),
                        Exprs.binary(Operator.MULTIPLY, fraction, Timespec.SECOND / MICROSECONDS)));
        return call.resultIsUsed() ? call.failsWithErrno(Exprs.not(refused), Errno.EINVAL) : LibraryCall.ZERO;
    }

    private static Expr sleepOnClock(LibraryCall call) {
        Code code = call.code();
        Expr clock = call.integer(0);
        code.require(
                Exprs.between(clock, REAL_TIME, MONOTONIC),
                "a sleep on a clock other than the real-time and the monotonic one");
        Timespec time = Timespec.read(call, 2);
        Code.Label end = code.onlyIf(time.isValidDuration());
        Code.Label relative = code.onlyIf(Exprs.truth(Exprs.binary(Operator.AND, call.integer(1), ABSOLUTE)));
        reachIf(call, Exprs.equal(clock, MONOTONIC), time);
        Code.Label slept = code.otherwise(relative);
        sleep(call, time);
        code.place(slept);
        code.place(end);
        return Exprs.status(time.isValidDuration(), Errno.EINVAL);
    }

    /** Two steps, so that sleeps of several threads can overlap. */
    private static void sleep(LibraryCall call, Timespec duration) {
        if (isWatched(call)) {
            Code code = call.code();
            Expr start = code.load(least(call, MONOTONIC), PACKED, true, "");
            Expr sum = code.copy(Exprs.binary(Operator.ADD, start, pack(duration)));
            Expr fits = Exprs.less(Exprs.binary(Operator.REMAINDER, sum, RADIX), Timespec.SECOND);
            raise(call, MONOTONIC, Exprs.select(fits, sum, Exprs.add(sum, RADIX - Timespec.SECOND)));
        }
    }

    private static Expr read(LibraryCall call) {
        Code code = call.code();
        Expr clock = call.integer(0);
        code.require(Exprs.between(clock, REAL_TIME, LAST_CLOCK), "a clock other than the common ones of Linux");
        Code.Label end = code.label();
        for (int steady : STEADY) {
            Code.Label other = code.onlyIf(Exprs.equal(clock, steady));
            if (steady == MONOTONIC && code.isReachable()) {
                code.features().note(Features.Feature.READS_MONOTONIC_CLOCK);
            }
            if (code.isReachable()) {
                now(call, steady).write(call, 1);
            }
            code.jump(end);
            code.place(other);
        }
        anyTime(call, Timespec.SECOND).write(call, 1);
        code.place(end);
        return LibraryCall.ZERO;
    }

    /** With 32 bits it wraps around after 36 minutes, and can have any value. */
    private static Expr processorTime(LibraryCall call) {
        ScalarType type = Timespec.field(call.code());
        call.code().assuming(Assumption.TIME_STANDS_STILL);
        if (type.bits() < Long.SIZE) {
            return call.code().choose(type, call.text());
        }
        Expr address = call.environment().libraryObject("the processor time", Long.BYTES, false);
        return raise(call, address, Exprs.convert(call.anyNatural(type), PACKED));
    }

    private static Expr timeOfDay(LibraryCall call) {
        Code code = call.code();
        code.when(call.isNonNull(0), () -> anyTime(call, MICROSECONDS).write(call, 0));
        Code.Label noZone = code.onlyIf(call.isNonNull(1));
        call.writeWord(1, 0, code.chooseLoosely(ScalarType.INT, call.text()));
        call.writeWord(1, Integer.BYTES, code.chooseLoosely(ScalarType.INT, call.text()));
        code.place(noZone);
        return LibraryCall.ZERO;
    }

    /** Linux counts nanoseconds in 63 bits, so no clock can show a year that {@code localtime} refuses. */
    private static Expr anySeconds(LibraryCall call) {
        call.code().assuming(Assumption.TIME_STANDS_STILL);
        Expr any = call.anyNatural(Timespec.field(call.code()));
        return any.type().bits() < Long.SIZE ? any : Exprs.binary(Operator.AND, any, MOST_SHOWN_SECONDS);
    }

    private static Timespec anyTime(LibraryCall call, long ticksPerSecond) {
        ScalarType type = Timespec.field(call.code());
        Expr seconds = anySeconds(call);
        Expr ticks = call.anyNatural(type);
        return new Timespec(seconds, Exprs.select(Exprs.less(ticks, ticksPerSecond), ticks, Exprs.like(ticks, 0)));
    }

    /**
     * It counts from booting or later, so its seconds are far from the end of even a 32-bit {@code time_t}, and a
     * deadline that is computed from it is still in range.
     */
    private static Timespec now(LibraryCall call, int clock) {
        Timespec any = anyTime(call, Timespec.SECOND);
        long most = call.code().word().bits() < Long.SIZE ? MOST_SECONDS >> 2 : MOST_SECONDS >> 1;
        Expr time = raise(
                call, clock, pack(new Timespec(Exprs.binary(Operator.AND, any.seconds(), most), any.nanoseconds())));
        return new Timespec(Exprs.binary(Operator.DIVIDE, time, RADIX), Exprs.binary(Operator.REMAINDER, time, RADIX));
    }

    /** A time out of range counts as 0, which raises nothing. */
    private static Expr pack(Timespec time) {
        Expr seconds = Exprs.convert(time.seconds(), ScalarType.signed(Long.SIZE));
        Expr packed = Exprs.binary(
                Operator.ADD,
                Exprs.binary(Operator.MULTIPLY, Exprs.convert(seconds, PACKED), RADIX),
                Exprs.convert(time.nanoseconds(), PACKED));
        return Exprs.select(Exprs.between(seconds, 0, MOST_SECONDS), packed, new Constant(PACKED, 0));
    }

    private static Expr raise(LibraryCall call, int clock, Expr time) {
        return raise(call, least(call, clock), time);
    }

    /** Gives the later of the time and the one at the address, which it leaves there. */
    private static Expr raise(LibraryCall call, Expr address, Expr time) {
        Code code = call.code();
        Expr wanted = code.copy(time);
        Register old = code.temporary(PACKED);
        Expr later = Exprs.select(Exprs.less(old, wanted), wanted, old);
        code.emit(new Instruction.Update(old, address, Constant.TRUE, Constant.TRUE, later));
        return code.copy(later);
    }

    private static Expr least(LibraryCall call, int clock) {
        return call.environment().libraryObject("clock " + clock, Long.BYTES, clock == THREAD_TIME);
    }
}
