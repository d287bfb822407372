package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Blocks;
import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Storage;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The functions of {@code <string.h>}. Their accesses are ordinary ones, and can race. */
final class Strings {
    static final ScalarType CHAR = ScalarType.signed(8);

    private static final ScalarType BYTE = ScalarType.unsigned(8);

    private static final Set<String> COPIES = Set.of("memcpy", "strcpy", "strncpy", "strcat", "strncat");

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
        if (COPIES.contains(call.name()) && !namesAnotherObject(0, 1)) {
            code.assuming(Assumption.COPIES_DO_NOT_OVERLAP);
        }
        return switch (call.name()) {
            case "memset" -> fill(call.integer(1), call.size(2));
            case "bzero", "explicit_bzero" -> fill(LibraryCall.ZERO, call.size(1));
            case "memcpy" -> {
                Blocks.copy(code, call.block(0), call.block(1), copiedType(), call.size(2));
                yield call.pointer(0);
            }
            case "memmove" -> move();
            case "memcmp" -> call.anyWithSignOf(compareBlocks());
            case "bcmp" -> {
                // Not even its sign is fixed.
                Expr difference = compareBlocks();
                yield call.anyWithSignOf(Exprs.select(call.departsFromGlibc(), Exprs.negated(difference), difference));
            }
            case "strcmp" -> call.anyWithSignOf(compareStrings(null));
            case "strncmp" -> call.anyWithSignOf(compareStrings(call.size(2)));
            case "strlen" -> length(0, null);
            case "strnlen" -> length(0, call.size(1));
            case "strcpy" -> append(code.word(0), null);
            case "strcat" -> append(length(0, null), null);
            case "strncat" -> append(length(0, null), call.size(2));
            case "strncpy" -> {
                Expr copied = copyCharacters(call.block(0), 1, call.size(2));
                Expr rest = Exprs.binary(Operator.SUBTRACT, call.size(2), copied);
                Blocks.fill(code, call.block(0).from(copied), LibraryCall.ZERO, Types.CHAR, rest);
                yield call.pointer(0);
            }
            case "strdup" -> {
                Expr size = Exprs.add(length(0, null), 1);
                Expr copy = Allocator.allocate(call, size, false);
                code.when(
                        Allocator.succeeded(call, copy),
                        () -> Blocks.copy(code, new Blocks.Block(copy, call.text()), call.block(0), Types.CHAR, size));
                yield copy;
            }
            case "strchr" -> find(null, true);
            case "strrchr" -> find(null, false);
            case "memchr" -> find(call.size(2), true);
            default -> null;
        };
    }

    private boolean namesAnotherObject(int target, int source) {
        Symbol read = call.node(source).addressed();
        Symbol written = call.node(target).addressed();
        return read != null && (read.literal() != null || (written != null && !written.equals(read)));
    }

    private Expr fill(Expr value, Expr bytes) {
        Blocks.fill(code, call.block(0), value, call.originalPointee(0), bytes);
        return call.pointer(0);
    }

    private CType copiedType() {
        CType target = call.originalPointee(0);
        return target.size() > 1 ? target : call.originalPointee(1);
    }

    /** Copies by way of a block of its own, as the standard describes it. */
    private Expr move() {
        Register between = code.allocate(call.size(2), Storage.STACK, false, call.text());
        Blocks.copy(code, new Blocks.Block(between, call.text()), call.block(1), copiedType(), call.size(2));
        Blocks.copy(code, call.block(0), new Blocks.Block(between, call.text()), copiedType(), call.size(2));
        code.emit(new Instruction.Free(between, Storage.STACK));
        return call.pointer(0);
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
        code.jumpIf(Exprs.equal(call.element(argument, loop.index(), CHAR), 0), loop.exit());
        code.endLoop(loop);
        return loop.index();
    }

    /** It may read all bytes, wherever the first difference is. */
    private Expr compareBlocks() {
        Register first = code.copy(LibraryCall.ZERO);
        Code.Loop loop = code.beginLoop(call.size(2));
        Expr difference = Exprs.binary(Operator.SUBTRACT, unsigned(0, loop), unsigned(1, loop));
        code.assign(first, Exprs.select(Exprs.truth(first), first, difference));
        code.endLoop(loop);
        return first;
    }

    private Expr compareStrings(@Nullable Expr limit) {
        Register difference = code.copy(LibraryCall.ZERO);
        Code.Loop loop = loop(limit);
        Expr left = unsigned(0, loop);
        code.assign(difference, Exprs.binary(Operator.SUBTRACT, left, unsigned(1, loop)));
        code.jumpIf(Exprs.or(Exprs.truth(difference), Exprs.equal(left, 0)), loop.exit());
        code.endLoop(loop);
        return difference;
    }

    private Expr unsigned(int argument, Code.Loop loop) {
        return Exprs.convert(call.element(argument, loop.index(), BYTE), ScalarType.INT);
    }

    private Expr append(Expr start, @Nullable Expr limit) {
        Blocks.Block target = call.block(0).from(start);
        Expr copied = copyCharacters(target, 1, limit);
        target.from(copied).store(code, new Constant(CHAR, 0));
        return call.pointer(0);
    }

    /** Copies the string of an argument without its NUL, and gives how many characters that was. */
    private Expr copyCharacters(Blocks.Block target, int argument, @Nullable Expr limit) {
        String literal = call.literal(argument);
        if (literal != null && limit == null) {
            for (int index = 0; index < literal.length(); index++) {
                Expr character = new Constant(CHAR, literal.charAt(index));
                code.store(Exprs.offset(target.address(), index), character, false, target.subject());
            }
            return code.word(literal.length());
        }
        Code.Loop loop = loop(limit);
        Expr character = call.element(argument, loop.index(), CHAR);
        code.jumpIf(Exprs.equal(character, 0), loop.exit());
        target.from(loop.index()).store(code, character);
        code.endLoop(loop);
        return loop.index();
    }

    /** Searches {@code limit} bytes, or else a string with its NUL. */
    private Expr find(@Nullable Expr limit, boolean first) {
        Register found = code.copy(new Constant(code.pointer(), 0));
        Code.Loop loop = loop(limit);
        Expr character = call.element(0, loop.index(), CHAR);
        Expr matches = Exprs.binary(Operator.EQUAL, character, call.value(1, CHAR));
        code.assign(found, Exprs.select(matches, Exprs.offset(call.pointer(0), loop.index(), 1), found));
        Expr ends = limit == null ? Exprs.equal(character, 0) : Constant.FALSE;
        code.jumpIf(Exprs.or(ends, first ? matches : Constant.FALSE), loop.exit());
        code.endLoop(loop);
        return found;
    }
}
