package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Formats into memory, exactly: plain text, strings, characters and integers, without flags or widths. */
final class Sprintf {
    private final LibraryCall call;
    private final Code code;
    private final @Nullable Expr capacity;
    private final Register written;

    private Sprintf(LibraryCall call, @Nullable Expr capacity) {
        this.call = call;
        this.code = call.code();
        this.capacity = capacity;
        this.written = code.copy(code.word(0));
    }

    /** Null for any other format, which is left to {@code formats.c}. */
    static @Nullable Expr model(LibraryCall call, @Nullable Expr capacity, int formatIndex) {
        String format = call.literal(formatIndex);
        List<Format.Piece> pieces = format == null ? null : Format.parse(format);
        return pieces != null && pieces.stream().allMatch(Sprintf::isSimple)
                ? new Sprintf(call, capacity).format(pieces, formatIndex)
                : null;
    }

    private static boolean isSimple(Format.Piece piece) {
        return piece.plain()
                || (piece.modifiers().isEmpty()
                        && (piece.isInteger() || (piece.length().isEmpty() && "cs".indexOf(piece.letter()) >= 0)));
    }

    private Expr format(List<Format.Piece> pieces, int formatIndex) {
        int argument = formatIndex;
        for (Format.Piece piece : pieces) {
            if (piece.plain()) {
                put(Exprs.integer(piece.letter()));
            } else if (piece.isInteger()) {
                number(call.value(++argument, piece.integerType(code)), piece);
            } else if (piece.letter() == 'c') {
                put(call.integer(++argument));
            } else {
                string(++argument);
            }
        }
        Code.Label end = code.onlyIf(capacity == null ? Constant.TRUE : Exprs.truth(capacity));
        store(capacity == null ? written : Exprs.select(hasRoom(), written, Exprs.add(capacity, -1)), LibraryCall.ZERO);
        code.place(end);
        return written;
    }

    private void string(int argument) {
        Code.Loop loop = code.beginLoop();
        Expr character = call.element(argument, loop.index(), Strings.CHAR);
        code.jumpIf(Exprs.equal(character, 0), loop.exit());
        put(character);
        code.endLoop(loop);
    }

    private void number(Expr value, Format.Piece piece) {
        int base = piece.base();
        Expr negative = value.type().isSigned() ? Exprs.less(value, 0) : Constant.FALSE;
        code.when(negative, () -> put(Exprs.integer('-')));
        Expr absolute = Exprs.select(negative, Exprs.negated(value), value);
        Expr magnitude =
                Exprs.convert(absolute, ScalarType.unsigned(value.type().bits()));
        Register weight = code.copy(Exprs.like(magnitude, 1));
        Expr leading = Exprs.binary(Operator.DIVIDE, magnitude, weight);

        Code.Loop growing = code.beginLoop();
        code.jumpIf(Exprs.less(leading, base), growing.exit());
        code.assign(weight, Exprs.binary(Operator.MULTIPLY, weight, base));
        code.endLoop(growing);

        Code.Loop digits = code.beginLoop(Exprs.add(growing.index(), 1));
        Expr digit = Exprs.binary(Operator.REMAINDER, leading, base);
        Expr decimal = Exprs.less(digit, 10);
        put(Exprs.select(decimal, Exprs.add(digit, '0'), Exprs.add(digit, (piece.letter() == 'X' ? 'A' : 'a') - 10)));
        code.assign(weight, Exprs.binary(Operator.DIVIDE, weight, base));
        code.endLoop(digits);
    }

    private void put(Expr character) {
        code.when(hasRoom(), () -> store(written, character));
        code.assign(written, Exprs.add(written, 1));
    }

    /** Whether one more character and the NUL fit. */
    private Expr hasRoom() {
        return capacity == null ? Constant.TRUE : Exprs.less(Exprs.add(written, 1), capacity);
    }

    private void store(Expr index, Expr character) {
        call.block(0).from(index).store(code, Exprs.convert(character, Strings.CHAR));
    }
}
