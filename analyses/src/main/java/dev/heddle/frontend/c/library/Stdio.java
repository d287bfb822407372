package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.ScalarType;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Input and output. Output goes nowhere, but the strings that it prints are read; input is arbitrary. */
final class Stdio {
    private static final ScalarType BYTE = ScalarType.unsigned(Byte.SIZE);

    private Stdio() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "printf" -> Printing.print(call, Streams.standard(call, "stdout"), 0);
            case "__printf_chk" -> Printing.print(call, Streams.standard(call, "stdout"), 1);
            case "fprintf" -> Printing.print(call, Streams.at(call, 0), 1);
            case "__fprintf_chk" -> Printing.print(call, Streams.at(call, 0), 2);
            case "dprintf" -> Printing.print(call, Streams.unchecked(call), 1);
            case "vprintf" -> Printing.printList(call, Streams.standard(call, "stdout"), 0);
            case "vfprintf" -> Printing.printList(call, Streams.at(call, 0), 1);
            case "vdprintf" -> Printing.printList(call, Streams.unchecked(call), 1);
            case "sprintf" -> Sprintf.model(call, null, 1);
            case "snprintf" -> Sprintf.model(call, call.size(1), 2);
            case "puts" -> {
                Supplier<Expr> length = Printing.readString(call, 0, null);
                yield Streams.standard(call, "stdout").write(() -> call.anyWithSignOf(Exprs.add(length.get(), 1)));
            }
            case "fputs" -> {
                Printing.readString(call, 0, null);
                yield Streams.at(call, 1).write(() -> call.anyWithSignOf(Exprs.integer(1)));
            }
            case "perror" -> {
                Printing.readStringOrNull(call, 0, null);
                yield Streams.standard(call, "stderr").flush();
            }
            case "putchar" -> Streams.standard(call, "stdout").write(() -> call.value(0, BYTE));
            case "putc", "fputc" -> Streams.at(call, 1).write(() -> call.value(0, BYTE));
            case "fflush" -> flush(call);
            case "feof", "ferror" -> Streams.indicator(call, call.name().equals("feof"));
            case "setlinebuf" -> Streams.at(call, 0).flush();
            case "setbuf", "setvbuf" -> setBuffer(call);
            case "getchar" -> readCharacter(call, Streams.standard(call, "stdin"));
            case "getc", "fgetc" -> readCharacter(call, Streams.at(call, 0));
            case "fgets" -> readLine(call, Streams.at(call, 2));
            case "fopen", "popen" -> {
                Printing.readString(call, 0, null);
                yield Streams.open(call);
            }
            case "fdopen" -> Streams.open(call);
            case "pclose" -> {
                Streams.close(call);
                yield BundledCall.make(call, "__heddle_status_of_command", List.of());
            }
            case "fclose" -> Streams.close(call);
            case "scanf" -> scan(call, () -> Streams.standard(call, "stdin"), 0);
            case "fscanf" -> scan(call, () -> Streams.at(call, 0), 1);
            default -> null;
        };
    }

    private static Expr flush(LibraryCall call) {
        call.code().when(call.isNonNull(0), () -> Streams.at(call, 0));
        return Streams.unchecked(call).flush();
    }

    /** Later transfers would write to a buffer of the program's own. */
    private static Expr setBuffer(LibraryCall call) {
        call.code().require(Exprs.not(call.isNonNull(1)), "a stream with a buffer of the program's own");
        Expr result = Streams.at(call, 0).flush();
        return call.name().equals("setbuf")
                ? result
                : Exprs.select(Exprs.between(call.integer(2), 0, 2), result, Exprs.integer(Streams.EOF));
    }

    private static Expr readCharacter(LibraryCall call, Streams stream) {
        Streams.disturbErrno(call);
        Expr character = Exprs.convert(call.code().choose(BYTE, call.text()), ScalarType.INT);
        return Exprs.select(stream.readFails(), Exprs.integer(Streams.EOF), character);
    }

    /** A line ends at a line feed, where the buffer is full, or wherever the input does. An error loses it. */
    private static Expr readLine(LibraryCall call, Streams stream) {
        Code code = call.code();
        Expr buffer = code.copy(call.pointer(0));
        Expr size = code.copy(call.integer(1));
        Streams.disturbErrno(call);
        Register result = code.copy(Exprs.like(buffer, 0));
        Code.Label end = code.onlyIf(Exprs.less(LibraryCall.ZERO, size));
        Register length = code.copy(code.word(0));
        Code.Loop loop = code.beginLoop(Exprs.convert(Exprs.add(size, -1), code.word()));
        Code.Label more = code.onlyIf(stream.readFails());
        code.jumpIf(Exprs.or(Exprs.equal(length, 0), code.choose(ScalarType.BOOL, "the line is lost")), end);
        code.jump(loop.exit());
        code.place(more);
        Expr character = code.choose(Strings.CHAR, call.subject(0));
        code.store(Exprs.offset(buffer, loop.index(), 1), character, false, call.subject(0));
        code.assign(length, Exprs.add(loop.index(), 1));
        code.jumpIf(Exprs.equal(character, '\n'), loop.exit());
        code.endLoop(loop);
        code.store(Exprs.offset(buffer, length, 1), Exprs.like(character, 0), false, call.subject(0));
        code.assign(result, buffer);
        code.place(end);
        return result;
    }

    /** The other formats are left to {@code scanning.c}. */
    private static boolean isSimple(Format.Piece piece) {
        return piece.plain()
                || (piece.modifiers().startsWith("*") && piece.letter() != '[')
                || (piece.modifiers().isEmpty()
                        && (piece.isInteger()
                                || (piece.letter() == 'c' && piece.length().isEmpty())));
    }

    /** Each conversion stores any value that can follow what came before it, or fails and ends the call. */
    private static @Nullable Expr scan(LibraryCall call, Supplier<Streams> source, int formatIndex) {
        Code code = call.code();
        String format = call.literal(formatIndex);
        if (format == null || !Format.parse(format).stream().allMatch(Stdio::isSimple)) {
            return null;
        }
        Streams stream = source.get();
        Streams.disturbErrno(call);
        Register result = code.copy(LibraryCall.ZERO);
        Code.Label end = code.label();
        int stored = 0;
        // The characters that the last directive would have taken too, as ranges.
        String consumed = "";
        for (Format.Piece piece : Format.parse(format)) {
            boolean stores = !piece.plain() && !(piece.modifiers().startsWith("*") && piece.letter() != '[');
            boolean character =
                    !piece.plain() && piece.letter() == 'c' && piece.length().isEmpty();
            if (piece.isBlank()) {
                consumed = Numbers.BLANKS;
                continue;
            }
            Code.Label more = code.onlyIf(stream.readFails());
            code.assign(result, Exprs.integer(stored == 0 ? Streams.EOF : stored));
            code.jump(end);
            code.place(more);
            if (!character) {
                code.jumpIf(code.choose(ScalarType.BOOL, "the input does not match the format"), end);
            }
            if (stores) {
                int argument = formatIndex + ++stored;
                Expr value = code.choose(character ? Strings.CHAR : piece.integerType(code), call.subject(argument));
                Expr possible = character
                        ? Exprs.select(Numbers.within(value, consumed), Exprs.like(value, '!'), value)
                        : value;
                call.place(argument, value.type()).write(code, possible);
                code.assign(result, Exprs.integer(stored));
            }
            consumed = !(piece.isInteger() && stores) ? "" : "io".indexOf(piece.letter()) >= 0 ? "07" : "09";
        }
        code.place(end);
        return result;
    }
}
