package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Blocks;
import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** The functions of {@code <string.h>}. Their accesses are ordinary ones, and can race. */
final class Strings {
    static final ScalarType CHAR = ScalarType.signed(8);

    private static final ScalarType BYTE = ScalarType.unsigned(8);

    private final LibraryCall call;
    private final Code code;

    Strings(LibraryCall call) {
        this.call = call;
        this.code = call.code();
    }

    static @Nullable Expr model(LibraryCall call) {
        return new Strings(call).expand();
    }

    private @Nullable Expr expand() {
        return switch (call.name()) {
            case "memset" -> fill(call.integer(1), call.size(2));
            case "bzero", "explicit_bzero" -> fill(LibraryCall.ZERO, call.size(1));
            case "memcpy" -> {
                Blocks.copy(code, call.block(0), call.block(1), copiedType(), call.size(2));
                yield call.pointer(0);
            }
            case "memmove" -> move();
            case "memcmp", "bcmp" -> compare(call.size(2), false);
            case "strcmp" -> compare(null, true);
            case "strncmp" -> compare(call.size(2), true);
            case "strlen" -> length(0, null);
            case "strnlen" -> length(0, call.size(1));
            case "strcpy" -> append(code.word(0), null);
            case "strcat" -> append(length(0, null), null);
            case "strncat" -> append(length(0, null), call.size(2));
            case "strncpy" -> {
                Expr copied = copyCharacters(call.block(0), 1, call.size(2));
                Blocks.Block rest = new Blocks.Block(Exprs.offset(call.pointer(0), copied, 1), call.subject(0));
                Blocks.fill(
                        code,
                        rest,
                        LibraryCall.ZERO,
                        Types.CHAR,
                        Exprs.binary(Operator.SUBTRACT, call.size(2), copied));
                yield call.pointer(0);
            }
            case "strdup" -> {
                Expr size = Exprs.add(length(0, null), 1);
                Expr copy = Heap.allocate(call, size, false);
                Blocks.copy(code, new Blocks.Block(copy, call.text()), call.block(0), Types.CHAR, size);
                yield copy;
            }
            case "strchr" -> find(null, true);
            case "strrchr" -> find(null, false);
            case "memchr" -> find(call.size(2), true);
            default -> null;
        };
    }

    private Expr fill(Expr value, Expr bytes) {
        Blocks.fill(code, call.block(0), value, call.originalPointee(0), bytes);
        return call.pointer(0);
    }

    private CType copiedType() {
        CType target = call.originalPointee(0);
        return target.size() > 1 ? target : call.originalPointee(1);
    }

    /** Copies upwards or downwards, in whole scalars if the size allows it. */
    private Expr move() {
        CType unit = copiedType();
        while (unit.isArray()) {
            unit = unit.target();
        }
        Expr bytes = call.size(2);
        boolean typed = unit.isScalar() && !unit.isWide() && unit.size() > 1;
        Code.Label bytewise = code.onlyIf(
                typed ? Exprs.equal(Exprs.binary(Operator.REMAINDER, bytes, unit.size()), 0) : Constant.FALSE);
        move(unit.scalar(), bytes);
        Code.Label end = code.otherwise(bytewise);
        move(CHAR, bytes);
        code.place(end);
        return call.pointer(0);
    }

    private void move(ScalarType unit, Expr bytes) {
        Expr count = Exprs.binary(Operator.DIVIDE, bytes, unit.bytes());
        Expr upwards = Exprs.binary(Operator.LESS, call.pointer(0), call.pointer(1));
        Code.Loop loop = code.beginLoop(count);
        Expr index = Exprs.select(
                upwards, loop.index(), Exprs.binary(Operator.SUBTRACT, Exprs.add(count, -1), loop.index()));
        code.store(Exprs.offset(call.pointer(0), index, unit.bytes()), element(1, index, unit), false, call.subject(0));
        code.endLoop(loop);
    }

    private Expr element(int argument, Expr index, ScalarType type) {
        return code.load(
                Exprs.offset(call.pointer(argument), index, type.bytes()), type, false, call.subject(argument));
    }

    private Code.Loop loop(@Nullable Expr limit) {
        return limit == null ? code.beginLoop() : code.beginLoop(limit);
    }

    /** Reads the string that an argument points to, up to a limit if there is one, and gives its length. */
    Expr length(int argument, @Nullable Expr limit) {
        String literal = call.literal(argument);
        if (literal != null && limit == null) {
            return code.word(literal.length());
        }
        Code.Loop loop = loop(limit);
        code.jumpIf(Exprs.equal(element(argument, loop.index(), CHAR), 0), loop.exit());
        code.endLoop(loop);
        return loop.index();
    }

    private Expr compare(@Nullable Expr limit, boolean stopsAtNul) {
        Register difference = code.copy(LibraryCall.ZERO);
        Code.Loop loop = loop(limit);
        Expr left = Exprs.convert(element(0, loop.index(), BYTE), ScalarType.INT);
        Expr right = Exprs.convert(element(1, loop.index(), BYTE), ScalarType.INT);
        code.assign(difference, Exprs.binary(Operator.SUBTRACT, left, right));
        code.jumpIf(Exprs.or(Exprs.truth(difference), stopsAtNul ? Exprs.equal(left, 0) : Constant.FALSE), loop.exit());
        code.endLoop(loop);
        return difference;
    }

    private Expr append(Expr start, @Nullable Expr limit) {
        Blocks.Block target = new Blocks.Block(Exprs.offset(call.pointer(0), start, 1), call.subject(0));
        Expr copied = copyCharacters(target, 1, limit);
        code.store(Exprs.offset(target.address(), copied, 1), new Constant(CHAR, 0), false, target.subject());
        return call.pointer(0);
    }

    /** Copies the string of an argument without its NUL, and gives how many characters that was. */
    private Expr copyCharacters(Blocks.Block target, int argument, @Nullable Expr limit) {
        String literal = call.literal(argument);
        if (literal != null && limit == null) {
            for (int index = 0; index < literal.length(); index++) {
                code.store(
                        Exprs.offset(target.address(), index),
                        new Constant(CHAR, literal.charAt(index)),
                        false,
                        target.subject());
            }
            return code.word(literal.length());
        }
        Code.Loop loop = loop(limit);
        Expr character = element(argument, loop.index(), CHAR);
        code.jumpIf(Exprs.equal(character, 0), loop.exit());
        code.store(Exprs.offset(target.address(), loop.index(), 1), character, false, target.subject());
        code.endLoop(loop);
        return loop.index();
    }

    /** Searches {@code limit} bytes, or else a string with its NUL. */
    private Expr find(@Nullable Expr limit, boolean first) {
        Register found = code.copy(new Constant(code.pointer(), 0));
        Code.Loop loop = loop(limit);
        Expr character = element(0, loop.index(), CHAR);
        Expr matches = Exprs.binary(Operator.EQUAL, character, call.value(1, CHAR));
        code.assign(found, Exprs.select(matches, Exprs.offset(call.pointer(0), loop.index(), 1), found));
        Expr ends = limit == null ? Exprs.equal(character, 0) : Constant.FALSE;
        code.jumpIf(Exprs.or(ends, first ? matches : Constant.FALSE), loop.exit());
        code.endLoop(loop);
        return found;
    }
}
