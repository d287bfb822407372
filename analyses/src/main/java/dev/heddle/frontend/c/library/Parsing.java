package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads decimal numbers from the string that a call's first argument points to, with glibc's results. */
final class Parsing {
    private static final ScalarType WIDE = ScalarType.unsigned(Long.SIZE);
    private static final int BASE = 10;
    private static final int EOF = -1;

    private final LibraryCall call;
    private final Code code;
    private final Expr text;
    private final Register place;
    private final Register character;

    /** A number that has been read, with whether it had a digit and whether it was too large for its type. */
    private record Decimal(Expr value, Expr found, Expr overflows) {}

    private Parsing(LibraryCall call) {
        this.call = call;
        code = call.code();
        text = call.pointer(0);
        place = code.copy(code.word(0));
        character = code.temporary(Strings.CHAR);
        look();
    }

    static @Nullable Expr model(LibraryCall call) {
        int word = call.code().word().bits();
        return switch (call.name()) {
            case "atoi", "atol" ->
                new Parsing(call).number(ScalarType.signed(word)).value();
            case "atoll" ->
                new Parsing(call).number(ScalarType.signed(Long.SIZE)).value();
            case "strtol" -> convert(call, ScalarType.signed(word));
            case "strtoul" -> convert(call, ScalarType.unsigned(word));
            case "strtoll" -> convert(call, ScalarType.signed(Long.SIZE));
            case "strtoull" -> convert(call, WIDE);
            case "sscanf" -> scan(call);
            default -> null;
        };
    }

    /** Null for the other bases, which are left to {@code scanning.c}, as the other formats are. */
    private static @Nullable Expr convert(LibraryCall call, ScalarType type) {
        return Exprs.is(call.integer(2), BASE) ? new Parsing(call).convert(type) : null;
    }

    private static @Nullable Expr scan(LibraryCall call) {
        String format = call.literal(1);
        List<Format.Piece> pieces = format == null ? null : Format.parse(format);
        return pieces != null && pieces.stream().allMatch(Parsing::isSimple) ? new Parsing(call).scan(pieces) : null;
    }

    private static boolean isSimple(Format.Piece piece) {
        return piece.modifiers().isEmpty()
                && (piece.plain()
                        || "du".indexOf(piece.letter()) >= 0
                        || (piece.letter() == 'c' && piece.length().isEmpty()));
    }

    private Expr convert(ScalarType type) {
        Decimal number = number(type);
        call.writeIfWanted(1, Exprs.offset(text, Exprs.select(number.found(), place, code.word(0)), 1));
        return number.value();
    }

    /** Reads a number and sets errno. Where there is none, POSIX allows {@code EINVAL}. */
    private Decimal number(ScalarType type) {
        Decimal number = decimal(type);
        call.setErrnoIf(number.overflows(), Errno.ERANGE);
        if (call.seesErrno()) {
            code.when(Exprs.not(number.found()), () -> call.setErrnoIf(call.departsFromGlibc(), Errno.EINVAL));
        }
        return number;
    }

    private Expr scan(List<Format.Piece> pieces) {
        // glibc first looks for the end of the input.
        new Strings(call).length(0, null);
        Register result = code.copy(LibraryCall.ZERO);
        Code.Label end = code.label();
        int stored = 0;
        for (Format.Piece piece : pieces) {
            boolean isNumber = !piece.plain() && (piece.letter() == 'd' || piece.letter() == 'u');

            boolean isBlank = piece.isBlank();
            if (isBlank || isNumber || piece.letter() == '%') {
                skipBlanks();
            }
            if (isBlank) {
                continue;
            }
            Code.Label more = code.onlyIf(Exprs.equal(character, 0));
            code.assign(result, Exprs.integer(stored == 0 ? EOF : stored));
            code.jump(end);
            code.place(more);
            if (piece.plain()) {
                code.jumpIf(Exprs.not(Exprs.equal(character, piece.letter())), end);
                advance();
            } else {
                Expr value = isNumber ? field(piece.integerType(code), end) : takeCharacter();
                call.place(2 + stored, value.type()).write(code, value);
                code.assign(result, Exprs.integer(++stored));
            }
        }
        code.place(end);
        return result;
    }

    /** Like glibc, it reads at least a {@code long} and narrows that. */
    private Expr field(ScalarType type, Code.Label failure) {
        Decimal number = number(new ScalarType(Math.max(type.bits(), code.word().bits()), type.kind()));
        code.jumpIf(Exprs.not(number.found()), failure);
        return Exprs.convert(number.value(), type);
    }

    private Expr takeCharacter() {
        Expr taken = code.copy(character);
        advance();
        return taken;
    }

    private Decimal decimal(ScalarType type) {
        skipBlanks();
        Expr negative = code.copy(Exprs.equal(character, '-'));
        code.when(Numbers.within(character, "++--"), this::advance);
        Expr found = code.copy(Numbers.within(character, "09"));
        Register magnitude = code.copy(new Constant(WIDE, 0));
        Register wrapped = code.copy(Constant.FALSE);
        whileWithin("09", () -> {
            Expr digit = Exprs.convert(Exprs.add(character, -'0'), WIDE);
            Expr next = Exprs.binary(Operator.ADD, Exprs.binary(Operator.MULTIPLY, magnitude, BASE), digit);
            Expr large = Exprs.less(new Constant(WIDE, Long.divideUnsigned(-1, BASE)), magnitude);
            code.assign(wrapped, Exprs.or(wrapped, Exprs.or(large, Exprs.less(next, digit))));
            code.assign(magnitude, next);
        });
        Expr most = new Constant(WIDE, -1L >>> (Long.SIZE - type.bits() + (type.isSigned() ? 1 : 0)));
        // The least signed value is one further from 0 than the greatest, and has the bits of that distance.
        Expr limit = type.isSigned() ? Exprs.select(negative, Exprs.add(most, 1), most) : most;
        Expr overflows = code.copy(Exprs.or(wrapped, Exprs.less(limit, magnitude)));
        Expr signed = Exprs.select(negative, Exprs.negated(magnitude), magnitude);
        return new Decimal(code.copy(Exprs.convert(Exprs.select(overflows, limit, signed), type)), found, overflows);
    }

    private void skipBlanks() {
        whileWithin(Numbers.BLANKS, () -> {});
    }

    private void whileWithin(String ranges, Runnable body) {
        Code.Label top = code.label();
        code.place(top);
        Code.Label end = code.onlyIf(Numbers.within(character, ranges));
        body.run();
        advance();
        code.jump(top);
        code.place(end);
    }

    private void advance() {
        code.assign(place, Exprs.add(place, 1));
        look();
    }

    private void look() {
        code.emit(new Instruction.Load(character, Exprs.offset(text, place, 1), false), call.subject(0));
    }
}
