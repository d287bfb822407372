package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The functions like {@code printf}. They read their strings, and count their characters only if that is asked for. */
final class Printing {
    private static final int MAX_DIGITS = 9;
    private static final String NULL_TEXT = "(null)";

    private Printing() {}

    static Expr print(LibraryCall call, Streams stream, int formatIndex) {
        return stream.write(read(call, formatIndex));
    }

    /** The same for a function that takes its arguments in a {@code va_list}. */
    static Expr printList(LibraryCall call, Streams stream, int formatIndex) {
        BundledCall.forward(call, "__heddle_read_list", formatIndex);
        return stream.write(() -> anyLength(call));
    }

    /** Reads what the format and its arguments point to, and gives a way to count the characters. */
    static Supplier<Expr> read(LibraryCall call, int formatIndex) {
        String format = call.literal(formatIndex);
        if (format == null || Format.parse(format).stream().anyMatch(Printing::needsLibrary)) {
            boolean hasPointer = IntStream.range(formatIndex + 1, call.count())
                    .anyMatch(index -> call.node(index).type().isPointer() && call.literal(index) == null);
            if (hasPointer || format != null) {
                BundledCall.forward(call, "__heddle_read_arguments", formatIndex);
            } else {
                readString(call, formatIndex, null);
            }
            return () -> anyLength(call);
        }
        List<Supplier<Expr>> lengths = new ArrayList<>();
        int plain = 0;
        int next = formatIndex + 1;
        for (Format.Piece piece : Format.parse(format)) {
            if (piece.plain()) {
                plain++;
                continue;
            }
            next += piece.modifiers().length()
                    - piece.modifiers().replace("*", "").length();
            lengths.add(convert(call, piece, next));
            next += piece.letter() == 'm' ? 0 : 1;
        }
        Expr fixed = call.code().word(plain);
        return () -> lengths.stream()
                .map(Supplier::get)
                .reduce(fixed, (sum, length) -> call.code().copy(Exprs.binary(Operator.ADD, sum, length)));
    }

    private static boolean needsLibrary(Format.Piece piece) {
        return !piece.plain()
                && (piece.letter() == 'n'
                        || piece.letter() == 'S'
                        || piece.modifiers().contains("$")
                        || (piece.letter() == 's' && !piece.length().isEmpty()));
    }

    /** Reads what a conversion reads, and gives a way to count its characters. */
    private static Supplier<Expr> convert(LibraryCall call, Format.Piece piece, int argument) {
        Code code = call.code();
        String width = piece.modifiers().replaceFirst("^[-0]*", "");
        Supplier<Expr> length = null;
        if (piece.letter() == 's') {
            Expr precision = precision(call, piece, argument);
            // glibc prints a null pointer, but C does not define that, and compilers turn some such calls into puts.
            length = call.checksMemory()
                    ? readString(call, argument, precision)
                    : readStringOrNull(call, argument, precision);
            width = width.replaceFirst("\\..*", "");
        } else if (piece.letter() == 'c' && piece.length().isEmpty()) {
            length = () -> code.word(1);
        } else if (piece.isInteger()) {
            length = () -> digits(code, call.value(argument, piece.integerType(code)), piece.base());
        }
        if (length == null || !isNumber(width)) {
            return () -> anyLength(call);
        }
        Supplier<Expr> unpadded = length;
        Expr least = code.word(Long.parseLong("0" + width));
        return () -> {
            Expr characters = code.copy(unpadded.get());
            return Exprs.select(Exprs.less(characters, least), least, characters);
        };
    }

    private static Expr anyLength(LibraryCall call) {
        Expr any = call.code().chooseLoosely(ScalarType.INT, call.text());
        return Exprs.convert(
                Exprs.binary(Operator.AND, any, Integer.MAX_VALUE), call.code().word());
    }

    private static Expr digits(Code code, Expr value, int base) {
        Expr negative = value.type().isSigned() ? Exprs.less(value, 0) : Constant.FALSE;
        Expr bits = Exprs.convert(value, ScalarType.unsigned(value.type().bits()));
        Expr magnitude = code.copy(Exprs.select(negative, Exprs.negated(bits), bits));
        Expr digits = code.word(1);
        long most = Long.divideUnsigned(bits.type().wrap(-1), base);
        long weight = 1;
        for (int count = 2; Long.compareUnsigned(weight, most) <= 0; count++) {
            weight *= base;
            digits = Exprs.select(Exprs.less(magnitude, weight), digits, code.word(count));
        }
        return Exprs.binary(Operator.ADD, digits, Exprs.convert(negative, code.word()));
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
        return isNumber(digits) ? call.code().word(Long.parseLong("0" + digits)) : null;
    }

    private static boolean isNumber(String digits) {
        return digits.length() <= MAX_DIGITS && digits.chars().allMatch(Character::isDigit);
    }

    /** Reads a string that another thread could be writing, and gives a way to its length. */
    static Supplier<Expr> readString(LibraryCall call, int argument, @Nullable Expr limit) {
        if (isConstantText(call.node(argument).uncast())) {
            return () -> new Strings(call).length(argument, limit);
        }
        Expr length = new Strings(call).length(argument, limit);
        return () -> length;
    }

    /** The same where a null pointer is allowed. */
    static Supplier<Expr> readStringOrNull(LibraryCall call, int argument, @Nullable Expr limit) {
        if (isConstantText(call.node(argument).uncast())) {
            return readString(call, argument, limit);
        }
        Code code = call.code();
        Register length = code.temporary(code.word());
        boolean counts = call.resultIsUsed();
        if (counts) {
            code.assign(length, code.word(NULL_TEXT.length()));
        }
        Code.Label end = code.onlyIf(call.isNonNull(argument));
        Expr read = new Strings(call).length(argument, limit);
        if (counts) {
            code.assign(length, read);
        }
        code.place(end);
        return () -> length;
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
}
