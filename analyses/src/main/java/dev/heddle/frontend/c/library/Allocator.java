package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Blocks;
import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Storage;
import dev.heddle.model.Undefined;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Allocation, which fails only if the scenario says so. Only in a program that uses realloc, a header before each block holds its size. */
final class Allocator {
    private static final int HEADER_BYTES = 16;

    /** Every object starts at a multiple of this, and a header of this size keeps that. */
    private static final int PAGE_BYTES = 4096;

    /** A mapping always has a header, of a size that no other block's has, so that it is an error to free it. */
    private static final int MAPPING_HEADER_BYTES = 2 * PAGE_BYTES;

    private Allocator() {}

    static @Nullable Expr model(LibraryCall call) {
        Code code = call.code();
        return switch (call.name()) {
            case "malloc" -> allocate(call, call.size(0), false);
            case "aligned_alloc", "memalign" -> {
                code.require(isPowerOfTwo(call.size(0)), "an alignment that is no power of two");
                yield aligned(call, 0);
            }
            case "posix_memalign" -> {
                Expr valid = Exprs.and(
                        isPowerOfTwo(call.size(1)),
                        Exprs.not(Exprs.less(call.size(1), code.pointer().bytes())));
                Register result = code.copy(Exprs.status(valid, Errno.EINVAL));
                code.when(valid, () -> {
                    Expr block = aligned(call, 1);
                    code.when(
                            succeeded(call, block),
                            () -> call.place(0, code.pointer()).write(code, block));
                    code.assign(result, Exprs.status(succeeded(call, block), Errno.ENOMEM));
                });
                yield result;
            }
            case "calloc" -> allocate(call, () -> product(call), true);
            case "realloc" -> reallocate(call);
            case "free" -> free(call);
            case "alloca" -> {
                Register block = code.allocate(call.size(0), Storage.STACK, false, call.text());
                code.freeOnExit(block, call.text());
                yield block;
            }
            default -> null;
        };
    }

    private static Expr aligned(LibraryCall call, int alignment) {
        call.code()
                .require(
                        Exprs.binary(Operator.LESS_OR_EQUAL, call.size(alignment), PAGE_BYTES),
                        "an alignment of more than " + PAGE_BYTES + " bytes");
        return allocate(call, call.size(alignment + 1), false);
    }

    private static Expr isPowerOfTwo(Expr value) {
        return Exprs.and(Exprs.truth(value), Exprs.equal(Exprs.and(value, Exprs.add(value, -1)), 0));
    }

    private static Expr product(LibraryCall call) {
        Code code = call.code();
        boolean firstIsFixed = call.size(0) instanceof Constant;
        Expr unit = call.size(firstIsFixed ? 0 : 1);
        Expr count = call.size(firstIsFixed ? 1 : 0);
        // The real calloc fails here. A run that got a block of the wrapped size would be one that cannot happen.
        Expr fits = Exprs.binary(Operator.LESS_OR_EQUAL, count, Exprs.binary(Operator.DIVIDE, code.word(-1), unit));
        // Where allocation can fail, the failure that it may choose stands for this one.
        if (fits instanceof Constant) {
            code.require(fits, "a calloc of more bytes than there are addresses");
        } else {
            code.emit(new Instruction.Assume(fits));
        }
        return Exprs.binary(Operator.MULTIPLY, count, unit);
    }

    private static int header(LibraryCall call) {
        return header(call.environment());
    }

    private static int header(Environment program) {
        if (!Stream.of("realloc", "reallocarray", "getline", "getdelim").anyMatch(program::mentions)) {
            return 0;
        }
        return Stream.of("aligned_alloc", "memalign", "posix_memalign").anyMatch(program::mentions)
                ? PAGE_BYTES
                : HEADER_BYTES;
    }

    /** A new block, or null if allocation can fail and does. */
    static Expr allocate(LibraryCall call, Expr size, boolean zeroed) {
        return allocate(call, () -> size, zeroed);
    }

    private static Expr allocate(LibraryCall call, Supplier<Expr> size, boolean zeroed) {
        Code code = call.code();
        Expr fails = call.runsOut(Assumption.ALLOCATION_SUCCEEDS);
        if (Exprs.is(fails, 0)) {
            return block(code, call.environment(), size.get(), zeroed, call.text());
        }
        Register result = code.copy(new Constant(code.pointer(), 0));
        call.setErrnoIf(fails, Errno.ENOMEM);
        code.when(
                Exprs.not(fails),
                () -> code.assignBlock(result, block(code, call.environment(), size.get(), zeroed, call.text())));
        return result;
    }

    static Expr succeeded(LibraryCall call, Expr block) {
        return call.environment().scenario().failures() ? Exprs.truth(block) : Constant.TRUE;
    }

    /** A new block that the program can free. */
    static Expr block(Code code, Environment program, Expr size, boolean zeroed, String subject) {
        return block(code, header(program), size, zeroed, subject);
    }

    static Expr map(LibraryCall call, Expr size, boolean zeroed) {
        return block(call.code(), MAPPING_HEADER_BYTES, size, zeroed, call.text());
    }

    static Expr mappedBytes(LibraryCall call) {
        return call.code()
                .load(
                        Exprs.offset(call.pointer(0), -MAPPING_HEADER_BYTES),
                        call.code().word(),
                        true,
                        "");
    }

    static void unmap(LibraryCall call) {
        call.code()
                .emit(
                        new Instruction.Free(Exprs.offset(call.pointer(0), -MAPPING_HEADER_BYTES), Storage.HEAP),
                        call.subject(0));
    }

    private static Expr block(Code code, int header, Expr size, boolean zeroed, String subject) {
        Register block = code.temporary(code.pointer());
        code.emit(new Instruction.Allocate(block, Exprs.add(size, header), Storage.HEAP, zeroed, header), subject);
        code.declare(block, Types.VOID);
        if (header > 0) {
            code.store(block, size, true, "");
        }
        return Exprs.offset(block, header);
    }

    private static Expr free(LibraryCall call) {
        Code code = call.code();
        Code.Label end = code.onlyIf(header(call) > 0 ? call.isNonNull(0) : Constant.TRUE);
        Expr block = Exprs.offset(call.pointer(0), -header(call));
        code.emit(new Instruction.Free(block, Storage.HEAP), call.subject(0));
        code.place(end);
        return LibraryCall.ZERO;
    }

    private static Expr reallocate(LibraryCall call) {
        Code code = call.code();
        Expr size = call.size(1);
        // glibc frees a block that is to have 0 bytes. C17 leaves that open, and C23 undefined, so no proof covers it.
        Register result = code.copy(new Constant(code.pointer(), 0));
        Code.Label resized = code.onlyIf(Exprs.and(call.isNonNull(0), Exprs.equal(size, 0)));
        code.when(
                code.choose(ScalarType.BOOL, ""),
                () -> code.stop(Undefined.INVALID_ARGUMENT.as("a realloc to 0 bytes")));
        free(call);
        Code.Label end = code.otherwise(resized);
        code.assignBlock(result, move(call, size));
        code.place(end);
        return result;
    }

    private static Expr move(LibraryCall call, Expr size) {
        Code code = call.code();
        Expr block = allocate(call, size, false);
        Code.Label end = code.onlyIf(Exprs.and(call.isNonNull(0), succeeded(call, block)));
        Expr oldSize = code.load(Exprs.offset(call.pointer(0), -header(call)), code.word(), true, "");
        Expr kept = Exprs.select(Exprs.less(oldSize, size), oldSize, size);
        Blocks.copy(code, new Blocks.Block(block, call.text()), call.block(0), call.originalPointee(0), kept);
        free(call);
        code.place(end);
        return block;
    }
}
