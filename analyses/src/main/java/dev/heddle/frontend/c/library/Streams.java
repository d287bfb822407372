package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Storage;
import dev.heddle.model.Undefined;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A stream is a byte that says what it is open for, and one for each of its two indicators. As in {@link LifeCycle}, closing
 * writes or frees the first and each use reads it. A mark after them tells it from other memory.
 * Any transfer can fail, since files and devices are not modelled.
 */
public final class Streams {
    static final int EOF = -1;

    private static final String NEW_STREAM = "\0\0\0\0FILE";
    private static final int MARK_OFFSET = 4;
    private static final int MARK = 'F' | 'I' << 8 | 'L' << 16 | 'E' << 24;
    private static final int BYTES = NEW_STREAM.length();
    private static final int END_OFFSET = 1;
    private static final int ERROR_OFFSET = 2;
    private static final int STANDARD_STREAM = 0;
    private static final int ONLY_READS = 1;
    private static final int ONLY_WRITES = 2;
    private static final int READS_AND_WRITES = 3;
    private static final int CLOSED = 4;
    private static final Set<String> STANDARD = Set.of("stdin", "stdout", "stderr");

    private final LibraryCall call;
    private final Code code;
    private final Expr state;
    /** Null where the program cannot tell this stream from another. */
    private final @Nullable Expr address;

    private Streams(LibraryCall call, @Nullable Expr address, Expr state) {
        this.address = address;
        this.call = call;
        this.code = call.code();
        this.state = state;
        code.check(Exprs.not(Exprs.equal(state, CLOSED)), Undefined.DEAD_OBJECT.as("a use of a closed stream"));
    }

    /** Uses the stream that an argument points to. */
    static Streams at(LibraryCall call, int argument) {
        boolean standard = call.node(argument).uncast() instanceof Node.Name name
                && name.symbol().kind() == Symbol.Kind.EXTERNAL
                && STANDARD.contains(name.symbol().name());
        if (!standard && call.checksMemory()) {
            call.code()
                    .require(
                            Exprs.equal(call.loadState(argument, MARK_OFFSET), MARK),
                            "a stream that the library has not opened");
        }
        return standard && !keepsStates(call) ? unchecked(call) : load(call, call.pointer(argument));
    }

    static Streams standard(LibraryCall call, String name) {
        return keepsStates(call) ? load(call, standardObject(call.environment(), name)) : unchecked(call);
    }

    /** What {@code stdin}, {@code stdout} or {@code stderr} points to at first. */
    public static Expr standardObject(Environment program, String name) {
        return program.libraryText("*" + name, NEW_STREAM);
    }

    /** A stream or a descriptor that is taken to be open for everything. */
    static Streams unchecked(LibraryCall call) {
        return new Streams(call, null, new Constant(Strings.CHAR, STANDARD_STREAM));
    }

    private static Streams load(LibraryCall call, Expr stream) {
        return new Streams(call, stream, call.code().load(stream, Strings.CHAR, true, ""));
    }

    private static boolean keepsStates(LibraryCall call) {
        return call.programMentions("fclose", "pclose") || keepsIndicators(call);
    }

    private static boolean keepsIndicators(LibraryCall call) {
        return call.programMentions("feof", "ferror");
    }

    /**
     * The result of {@code feof} or {@code ferror}. A run sees what its own failed calls have set. A proof also covers the
     * end that a call has only looked ahead to, and a failure that no result has shown.
     */
    static Expr indicator(LibraryCall call, boolean ofEnd) {
        Code code = call.code();
        at(call, 0);
        Expr place = Exprs.offset(call.pointer(0), ofEnd ? END_OFFSET : ERROR_OFFSET);
        Register isSet = code.copy(Exprs.truth(code.load(place, Strings.CHAR, true, "")));
        Expr mayBeCleared = call.programMentions("clearerr", "rewind", "fseek", "fseeko") ? isSet : Constant.FALSE;
        code.when(
                Exprs.or(mayBeCleared, code.choose(ScalarType.BOOL, "")),
                () -> code.emit(new Instruction.Choose(isSet, true), call.text()));
        return call.anyWithSignOf(isSet);
    }

    private void indicateIf(Expr condition, int offset) {
        if (address != null && keepsIndicators(call)) {
            Expr place = Exprs.offset(address, offset);
            code.when(condition, () -> code.store(place, new Constant(Strings.CHAR, 1), true, ""));
        }
    }

    static Expr open(LibraryCall call) {
        Code code = call.code();
        Expr first = character(call, code.word(0));
        Expr valid = Numbers.within(first, "aarrww");
        Expr mode = Exprs.select(
                hasPlus(call),
                Exprs.like(first, READS_AND_WRITES),
                Exprs.select(Exprs.equal(first, 'r'), Exprs.like(first, ONLY_READS), Exprs.like(first, ONLY_WRITES)));
        Register stream = code.temporary(code.pointer());
        Code.Label fails =
                code.onlyIf(Exprs.and(valid, Exprs.not(code.choose(ScalarType.BOOL, "the file cannot be opened"))));
        code.emit(new Instruction.Allocate(stream, code.word(BYTES), Storage.HEAP, true), call.text());
        code.store(stream, mode, true, "");
        if (call.checksMemory()) {
            code.store(Exprs.offset(stream, MARK_OFFSET), Exprs.integer(MARK), true, "");
        }
        disturbErrno(call);
        Code.Label end = code.otherwise(fails);
        code.assign(stream, code.word(0));
        call.setErrnoIf(
                Constant.TRUE,
                () -> Exprs.select(valid, Errno.anyOf(call, Errno.OF_OPENING), Exprs.integer(Errno.EINVAL)));
        code.place(end);
        return stream;
    }

    private static Expr character(LibraryCall call, Expr index) {
        String mode = call.literal(1);
        return mode != null
                ? new Constant(Strings.CHAR, mode.isEmpty() ? 0 : mode.charAt(0))
                : call.element(1, index, Strings.CHAR);
    }

    private static Expr hasPlus(LibraryCall call) {
        String mode = call.literal(1);
        if (mode != null) {
            return mode.contains("+") ? Constant.TRUE : Constant.FALSE;
        }
        Code code = call.code();
        Register found = code.copy(Constant.FALSE);
        Code.Loop loop = code.beginLoop(new Strings(call).length(1, null));
        code.assign(found, Exprs.or(found, Exprs.equal(character(call, loop.index()), '+')));
        code.endLoop(loop);
        return found;
    }

    static Expr close(LibraryCall call) {
        Streams stream = at(call, 0);
        Code code = call.code();
        Code.Label opened = code.onlyIf(Exprs.equal(stream.state, STANDARD_STREAM));
        code.store(call.pointer(0), new Constant(Strings.CHAR, CLOSED), false, call.subject(0));
        Code.Label end = code.otherwise(opened);
        code.emit(new Instruction.Free(call.pointer(0), Storage.HEAP), call.subject(0));
        code.place(end);
        return unchecked(call).flush();
    }

    Expr flush() {
        return resultUnless(Constant.FALSE, () -> LibraryCall.ZERO);
    }

    /** The result of an output function: {@code EOF}, or what it gives on success. */
    Expr write(Supplier<Expr> success) {
        return resultUnless(Exprs.equal(state, ONLY_READS), success);
    }

    /** Whether the next character is missing: the input has ended or has an error. */
    Expr readFails() {
        Expr fails = code.copy(
                Exprs.or(Exprs.equal(state, ONLY_WRITES), code.choose(ScalarType.BOOL, "the input has ended")));
        if (call.seesErrno() || keepsIndicators(call)) {
            Code.Label end = code.onlyIf(fails);
            Expr hasError = code.choose(ScalarType.BOOL, "the input has an error");
            setError(Exprs.equal(state, ONLY_WRITES), hasError);
            indicateIf(Exprs.not(Exprs.or(Exprs.equal(state, ONLY_WRITES), hasError)), END_OFFSET);
            code.place(end);
        }
        return fails;
    }

    private Expr resultUnless(Expr refused, Supplier<Expr> success) {
        if (!call.resultIsUsed()) {
            indicateIf(refused, ERROR_OFFSET);
            disturbErrno(call);
            return LibraryCall.ZERO;
        }
        Register result = code.temporary(ScalarType.INT);
        Code.Label fails =
                code.onlyIf(Exprs.not(Exprs.or(refused, code.choose(ScalarType.BOOL, call.name() + " fails"))));
        code.assign(result, success.get());
        disturbErrno(call);
        Code.Label end = code.otherwise(fails);
        code.assign(result, Exprs.integer(EOF));
        setError(refused, Constant.TRUE);
        code.place(end);
        return result;
    }

    private void setError(Expr refused, Expr otherwise) {
        indicateIf(Exprs.or(refused, otherwise), ERROR_OFFSET);
        call.setErrnoIf(
                Exprs.or(refused, otherwise),
                () -> Exprs.select(refused, Exprs.integer(Errno.EBADF), Errno.anyOf(call, Errno.OF_STREAMS)));
    }

    /** Even a call that succeeds may change errno, as glibc's first use of a stream can. */
    static void disturbErrno(LibraryCall call) {
        if (call.seesErrno()) {
            Code code = call.code();
            call.setErrnoIf(code.choose(ScalarType.BOOL, ""), () -> {
                Expr any = code.chooseLoosely(ScalarType.INT, call.text());
                return Exprs.select(Exprs.less(LibraryCall.ZERO, any), any, Exprs.integer(Errno.EPERM));
            });
        }
    }
}
