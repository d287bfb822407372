package dev.heddle.frontend.c.library;

import com.google.common.collect.ImmutableMap;
import dev.heddle.frontend.c.code.Blocks;
import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.library.FunctionTable.Outcome;
import dev.heddle.frontend.c.library.FunctionTable.Row;
import dev.heddle.frontend.c.library.FunctionTable.Term;
import dev.heddle.frontend.c.library.FunctionTable.Trait;
import dev.heddle.frontend.c.library.FunctionTable.Use;
import dev.heddle.frontend.c.tree.Aggregate;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Field;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Expands a call from its row in the {@link FunctionTable}. The first value of each choice is the ordinary outcome. */
record DescribedCall(LibraryCall call, Code code, Row row) {
    /** The room of a string that the library keeps. */
    static final long TEXT_BYTES = 4096;

    /** Requests of {@code ioctl} that only write their argument: TCGETS, TIOCGPGRP, TIOCOUTQ, TIOCGWINSZ, TIOCMGET and FIONREAD. */
    private static final List<Integer> QUERIES = List.of(0x5401, 0x540F, 0x5411, 0x5413, 0x5415, 0x541B);
    /** Those that only read it: TCSETS, TCSETSW, TCSETSF, TIOCSPGRP, TIOCSWINSZ, TIOCMSET and FIONBIO. */
    private static final List<Integer> SETTINGS = List.of(0x5402, 0x5403, 0x5404, 0x5410, 0x5414, 0x5418, 0x5421);

    private static final long FOLDER_MODE = 0x41EDL;
    private static final String RARELY = "rarely";
    private static final ScalarType WIDE = ScalarType.signed(Long.SIZE);

    /** Values that a system can really report, for the members that programs branch on. */
    private static final Map<String, Long> TYPICAL = ImmutableMap.of(
            "st_mode",
            0x81A4L,
            "st_size",
            1024L,
            "st_blksize",
            4096L,
            "ws_row",
            24L,
            "ws_col",
            80L,
            "rlim_cur",
            1024L,
            "rlim_max",
            4096L);

    /** Null if a family of models has the function, and has left this call. */
    static @Nullable Expr model(LibraryCall call, Row row) {
        return switch (row.outcome().kind()) {
            case OWN, AS -> null;
            case IN -> BundledCall.forward(call, call.name(), 0);
            default -> new DescribedCall(call, call.code(), row).expand();
        };
    }

    private Expr expand() {
        row.traits().forEach(this::share);
        for (int index = 0; index < arity(); index++) {
            read(index, row.arguments().get(index));
        }
        Outcome outcome = row.outcome().kind();
        boolean givesPointer = outcome == Outcome.TEXT;
        Register result = code.temporary(givesPointer ? code.pointer() : WIDE);
        Code.Label failure = code.onlyIf(Exprs.not(fails()));
        code.assign(result, success());
        for (int index = 0; index < arity(); index++) {
            write(index, row.arguments().get(index), result);
        }
        Code.Label end = code.otherwise(failure);
        if (code.isReachable()) {
            Expr error = Exprs.integer(
                    row.outcome().details().contains(RARELY)
                            ? Errno.EINVAL
                            : Errno.named(row.outcome().details().get(0)));
            if (outcome == Outcome.ERROR) {
                code.assign(result, error);
                code.when(code.choose(ScalarType.BOOL, ""), () -> code.assign(result, Exprs.add(loose(Short.SIZE), 1)));
            } else {
                code.assign(result, Exprs.like(result, givesPointer || outcome == Outcome.FLAG ? 0 : -1));
                call.setErrnoLike(error);
            }
        }
        code.place(end);
        return result;
    }

    private int arity() {
        return Math.min(call.count(), row.arguments().size());
    }

    private Expr fails() {
        boolean shows = call.resultIsUsed()
                || call.seesErrno()
                || row.outcome().kind() == Outcome.DESCRIPTOR
                || row.arguments().stream().anyMatch(use -> use.kind().compareTo(Use.WRITES) >= 0);
        if (!shows || row.outcome().details().isEmpty()) {
            return Constant.FALSE;
        }
        return row.outcome().details().contains(RARELY)
                ? call.departsFromGlibc()
                : code.choose(ScalarType.BOOL, call.name() + " fails");
    }

    private void share(Term<Trait> trait) {
        switch (trait.kind()) {
            case CHANGES -> code.store(state(trait), Constant.TRUE, false, call.text());

            case RECEIVES -> {
                if (call.programMentions("pipe", "pipe2", "socketpair", "eventfd") || canCallItself()) {
                    BundledCall.make(call, "__heddle_receive_from", List.of(call.integer(0)));
                }
            }
            case BINDS -> {
                if (canCallItself()) {
                    BundledCall.make(call, "__heddle_note_binding", List.of(call.pointer(1), call.integer(2)));
                }
            }
            case CONNECTS -> {
                if (canCallItself()) {
                    BundledCall.make(
                            call,
                            "__heddle_note_connection",
                            List.of(call.integer(0), call.pointer(1), call.integer(2)));
                }
            }
            case LOGS -> {
                if (call.programMentions("openlog")) {
                    BundledCall.make(call, "__heddle_read_log_name", List.of());
                }
            }
            case CANCELS, MAY_CANCEL, INTERRUPTED, BLOCKS -> {}
        }
    }

    private boolean canCallItself() {
        return call.programMentions("bind") && call.programMentions("connect");
    }

    private Expr state(Term<Trait> trait) {
        return call.environment()
                .libraryObject("the state of " + trait.details().get(0), 1, false);
    }

    private Expr success() {
        return switch (row.outcome().kind()) {
            case ZERO, STATUS, ERROR -> LibraryCall.ZERO;
            case FLAG -> Exprs.integer(1);

            case UNKNOWN ->
                loose(Math.max(Integer.SIZE, call.node().type().scalar().bits()));
            case MOSTLY_ZERO -> {
                Register number = code.copy(new Constant(WIDE, 0));
                code.when(code.choose(ScalarType.BOOL, ""), () -> code.assign(number, loose(Integer.SIZE)));
                yield number;
            }
            case RECEIVED -> {
                Expr count = Exprs.convert(call.anyNatural(ScalarType.INT), code.word());
                yield Exprs.select(Exprs.less(count, transferred()), count, transferred());
            }
            case SENT -> {
                Expr left = Exprs.convert(call.anyNatural(ScalarType.INT), code.word());
                yield Exprs.select(
                        Exprs.less(left, transferred()),
                        Exprs.binary(Operator.SUBTRACT, transferred(), left),
                        transferred());
            }
            case DESCRIPTOR -> BundledCall.make(call, "__heddle_new_descriptor", List.of());
            case TEXT -> {
                Expr text = call.environment().libraryInput("the result of " + call.name(), TEXT_BYTES);
                yield Exprs.offset(text, code.chooseLoosely(ScalarType.BOOL, call.text()), 1);
            }

            case OWN, IN, AS -> throw new IllegalStateException(call.name() + " has a model elsewhere");
        };
    }

    /** Any number that is not negative and fits the bits with a sign. */
    private Expr loose(int bits) {
        return Exprs.binary(Operator.AND, code.chooseLoosely(WIDE, call.text()), -1L >>> (Long.SIZE + 1 - bits));
    }

    /** The size of the first argument that has one. */
    private Expr transferred() {
        return row.arguments().stream()
                .filter(use -> !use.details().isEmpty())
                .findFirst()
                .map(use -> call.size(use.number(0)))
                .orElseThrow();
    }

    private void read(int index, Term<Use> use) {
        switch (use.kind()) {
            case STRING -> ifGiven(index, () -> Printing.readString(call, index, null));
            case STREAM -> Streams.at(call, index);
            case FORMAT -> ifGiven(index, () -> Printing.read(call, index));
            case LIST -> BundledCall.forward(call, "__heddle_read_list", index);
            case READS, UPDATES ->
                ifGiven(index, () -> {
                    Code.Label unread = code.onlyIf(
                            use.kind() == Use.READS
                                    ? Constant.TRUE
                                    : Exprs.not(isAmong(call.integer(index - 1), QUERIES)));
                    Code.Loop loop = code.beginLoop(size(index, use));
                    call.element(index, loop.index(), Strings.CHAR);
                    code.endLoop(loop);
                    code.place(unread);
                });
            case VALUE, WRITES, FILLS, NAMES -> {}
        }
    }

    private void write(int index, Term<Use> use, Expr result) {
        switch (use.kind()) {
            case WRITES, UPDATES -> ifGiven(index, () -> report(index, use));
            case FILLS ->
                Blocks.fillWithInputs(code, call.block(index), Types.CHAR, Exprs.convert(result, code.word()));
            case NAMES ->
                ifGiven(
                        index,
                        () -> BundledCall.make(
                                call, "__heddle_put_name", List.of(call.pointer(index), call.size(use.number(0)))));
            case VALUE, STRING, STREAM, FORMAT, LIST, READS -> {}
        }
    }

    /** For a request that is not known, a proof covers both cases and no violation rests on either. */
    private Expr answersRequest(Expr request) {
        Register answers = code.copy(isAmong(request, QUERIES));
        code.when(
                Exprs.not(isKnown(request)),
                () -> code.assign(answers, code.chooseLoosely(ScalarType.BOOL, call.text())));
        return answers;
    }

    private static Expr isAmong(Expr request, List<Integer> known) {
        return known.stream()
                .map(each -> Exprs.equal(request, each))
                .reduce(Exprs::or)
                .orElseThrow();
    }

    /** The system's answer is not computed. */
    private void report(int index, Term<Use> use) {
        CType type = pointee(index);
        if (type.contains(CType::isPointer)) {
            code.leaveOut("a call of " + call.name() + " with pointers in its argument");
            return;
        }
        Code.Label unchanged =
                code.onlyIf(use.kind() == Use.UPDATES ? answersRequest(call.integer(index - 1)) : Constant.TRUE);
        Blocks.fillLoosely(code, call.block(index), type, size(index, use), call.text());
        code.place(unchanged);
        if (type.shape() instanceof Aggregate aggregate
                && aggregate.fields().stream().anyMatch(field -> TYPICAL.containsKey(field.name()))) {
            Code.Label end = code.onlyIf(Exprs.not(code.choose(ScalarType.BOOL, "")));
            for (Field field : aggregate.fields()) {
                Long value = TYPICAL.get(field.name());
                if (value != null && field.type().isInteger()) {
                    code.store(
                            Exprs.offset(call.pointer(index), field.offset()),
                            typical(field, value),
                            false,
                            call.subject(index));
                }
            }
            code.place(end);
        }
    }

    /** What a path names can change between two calls, but a descriptor's kind cannot. */
    private Expr typical(Field field, long value) {
        Constant usual = new Constant(field.type().scalar(), value);
        boolean hasPath = row.arguments().stream().anyMatch(use -> use.kind() == Use.STRING);
        return hasPath && field.name().equals("st_mode")
                ? Exprs.select(
                        code.choose(ScalarType.BOOL, "the path names a folder"), Exprs.like(usual, FOLDER_MODE), usual)
                : usual;
    }

    private void ifGiven(int index, Runnable steps) {
        if (call.node(index).type().isAggregate()) {
            code.leaveOut("a call of " + call.name() + " with a pointer in a union");
        } else if (!row.arguments().get(index).mayBeNull() || call.literal(index) != null) {
            steps.run();
        } else if (call.node(index).type().isPointer()) {
            code.when(Exprs.or(call.isNonNull(index), isNeededByRequest(index)), steps);
        }
    }

    private Expr isNeededByRequest(int index) {
        return row.arguments().get(index).kind() == Use.UPDATES ? isKnown(call.integer(index - 1)) : Constant.FALSE;
    }

    private static Expr isKnown(Expr request) {
        return Exprs.or(isAmong(request, QUERIES), isAmong(request, SETTINGS));
    }

    private CType pointee(int index) {
        return call.pointee(index).isComplete() && call.pointee(index).size() > 1
                ? call.pointee(index)
                : call.originalPointee(index);
    }

    private Expr size(int index, Term<Use> use) {
        if (!use.details().isEmpty()) {
            return call.size(use.number(0));
        } else if (!pointee(index).isComplete() || pointee(index).size() == 1) {
            code.leaveOut("a call of " + call.name() + " with an object of unknown size");
        }
        return code.word(pointee(index).size());
    }
}
