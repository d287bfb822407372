package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** Streams. Output goes nowhere, but the strings that it prints are read; input is arbitrary. */
final class Stdio {
    private static final int EOF = -1;
    private static final int MAX_PRECISION_DIGITS = 9;

    private Stdio() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "printf" -> print(call, 0);
            case "fprintf", "dprintf", "__printf_chk" -> print(call, 1);
            case "__fprintf_chk" -> print(call, 2);
            case "sprintf" -> new Sprintf(call, null).format(1);
            case "snprintf" -> new Sprintf(call, call.size(1)).format(2);
            case "puts", "fputs", "perror" -> {
                readString(call, 0, null);
                yield call.anyNatural(ScalarType.INT);
            }
            case "putchar", "putc", "fputc" -> call.value(0, ScalarType.unsigned(8));
            case "fflush", "setbuf", "setvbuf", "setlinebuf" -> LibraryCall.ZERO;
            case "getchar", "getc", "fgetc" -> {
                Expr character = Exprs.convert(call.code().choose(ScalarType.unsigned(8), call.text()), ScalarType.INT);
                yield Exprs.select(
                        call.code().choose(ScalarType.BOOL, "the input has ended"), Exprs.integer(EOF), character);
            }
            case "fgets" -> readLine(call);
            case "fopen" -> open(call);
            case "fclose" -> LibraryCall.ZERO;
            case "scanf" -> scan(call, 0);
            case "fscanf" -> scan(call, 1);
            default -> null;
        };
    }

    private static Expr open(LibraryCall call) {
        Code code = call.code();
        readString(call, 0, null);
        Expr fails = code.choose(ScalarType.BOOL, "the file cannot be opened");
        call.setErrnoIf(fails, Errno.ENOENT);
        return Exprs.select(fails, Exprs.like(call.pointer(0), 0), Heap.allocate(call, code.word(1), true));
    }

    /** A line has at least one character if there is room, and ends at a line feed or wherever the input does. */
    private static Expr readLine(LibraryCall call) {
        Code code = call.code();
        Expr buffer = code.copy(call.pointer(0));
        Expr size = code.copy(call.integer(1));
        Expr fails = code.copy(
                Exprs.or(Exprs.binary(Operator.LESS, size, 1), code.choose(ScalarType.BOOL, "the input has ended")));
        Code.Label end = code.onlyIf(Exprs.not(fails));
        Register length = code.copy(code.word(0));
        Code.Loop loop = code.beginLoop(Exprs.convert(Exprs.add(size, -1), code.word()));
        Expr character = code.choose(Strings.CHAR, call.subject(0));
        code.store(Exprs.offset(buffer, loop.index(), 1), character, false, call.subject(0));
        code.assign(length, Exprs.add(loop.index(), 1));
        code.jumpIf(
                Exprs.or(Exprs.equal(character, '\n'), code.choose(ScalarType.BOOL, "the input ends")), loop.exit());
        code.endLoop(loop);
        code.store(Exprs.offset(buffer, length, 1), Exprs.like(character, 0), false, call.subject(0));
        code.place(end);
        return Exprs.select(fails, Exprs.like(buffer, 0), buffer);
    }

    private static Expr print(LibraryCall call, int formatIndex) {
        String format = call.literal(formatIndex);
        if (format == null) {
            for (int index = formatIndex + 1; index < call.count(); index++) {
                if (call.node(index).type().isPointer() && call.literal(index) == null) {
                    return call.unsupported(
                            "a call of " + call.name() + " with a pointer and a format that is not a literal");
                }
            }
            readString(call, formatIndex, null);
            return call.anyNatural(ScalarType.INT);
        }
        int next = formatIndex + 1;
        for (Format.Piece piece : Format.parse(format)) {
            if (piece.plain() || piece.letter() == 'm') {
                continue;
            }
            if (piece.letter() == 'n'
                    || piece.letter() == 'S'
                    || piece.modifiers().contains("$")
                    || (piece.letter() == 's' && !piece.length().isEmpty())) {
                return call.unsupported("the format %" + piece.modifiers() + piece.length() + piece.letter());
            }
            next += piece.modifiers().length()
                    - piece.modifiers().replace("*", "").length();
            if (piece.letter() == 's') {
                readString(call, next, precision(call, piece, next));
            }
            next++;
        }
        return call.anyNatural(ScalarType.INT);
    }

    private static @Nullable Expr precision(LibraryCall call, Format.Piece piece, int argument) {
        int dot = piece.modifiers().indexOf('.');
        if (dot < 0) {
            return null;
        }
        String digits = piece.modifiers().substring(dot + 1);
        if (digits.equals("*")) {
            return Exprs.convert(call.integer(argument - 1), call.code().word());
        }
        boolean valid =
                digits.length() <= MAX_PRECISION_DIGITS && digits.chars().allMatch(Character::isDigit);
        return valid ? call.code().word(Long.parseLong("0" + digits)) : null;
    }

    /** Reads a string that another thread could be writing. Like glibc, it puts up with a null pointer. */
    private static void readString(LibraryCall call, int argument, @Nullable Expr limit) {
        Node text = call.node(argument).uncast();
        if (!isConstantText(text)) {
            Code.Label end = call.code().onlyIf(call.isNonNull(argument));
            new Strings(call).length(argument, limit);
            call.code().place(end);
        }
    }

    private static boolean isConstantText(Node text) {
        if (text instanceof Node.Conditional choice) {
            return isConstantText(choice.ifTrue().uncast())
                    && isConstantText(choice.ifFalse().uncast());
        }
        if (text instanceof Node.Call inner) {
            Symbol function = inner.callee().addressed();
            return function != null
                    && function.body() == null
                    && function.name().equals("strerror");
        }
        Symbol array = text.addressed();
        return array != null && array.literal() != null;
    }

    /** Each conversion stores any value, or fails and ends the call. */
    private static Expr scan(LibraryCall call, int formatIndex) {
        Code code = call.code();
        String format = call.literal(formatIndex);
        if (format == null) {
            return call.unsupported("a call of " + call.name() + " with a format that is not a literal");
        }
        Register result = code.copy(Exprs.status(code.choose(ScalarType.BOOL, "there is input"), EOF));
        Code.Label end = code.label();
        int stored = 0;
        for (Format.Piece piece : Format.parse(format)) {
            if (piece.plain() || (piece.modifiers().startsWith("*") && piece.letter() != '[')) {
                continue;
            }
            boolean character = piece.letter() == 'c' && piece.length().isEmpty();
            if (!piece.modifiers().isEmpty() || (!character && "diuxXo".indexOf(piece.letter()) < 0)) {
                return call.unsupported("the input format %" + piece.modifiers() + piece.length() + piece.letter());
            }
            int argument = formatIndex + ++stored;
            code.jumpIf(code.choose(ScalarType.BOOL, "no input for " + call.subject(argument)), end);
            ScalarType type = character ? Strings.CHAR : piece.integerType(code);
            call.place(argument, type).write(code, code.choose(type, call.subject(argument)));
            code.assign(result, Exprs.integer(stored));
        }
        code.place(end);
        return result;
    }
}
