package dev.heddle.frontend.c.code;

import dev.heddle.frontend.c.tree.Aggregate;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Field;
import dev.heddle.frontend.c.tree.Primitive;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** Copies and fills blocks of memory in pieces that match the types stored there. */
public final class Blocks {
    private static final int MAX_UNROLLED_PIECES = 32;
    private static final ScalarType BYTE = ScalarType.unsigned(8);

    private final Code code;
    private final Action action;
    private final Purpose purpose;

    /** The start of a block, and how the source names it. */
    public record Block(Expr address, String subject) {
        Block part(long offset, String suffix) {
            return new Block(Exprs.offset(address, offset), subject + suffix);
        }

        Block element(Expr index, long stride) {
            return new Block(Exprs.offset(address, index, stride), subject + "[]");
        }
    }

    /** What to do with one piece. Its offset in the whole block is negative if it is not fixed. */
    private interface Action {
        void apply(Block target, Block source, ScalarType type, long offset);
    }

    private enum Purpose {
        INITIALIZE,
        FILL,
        COPY
    }

    private Blocks(Code code, Purpose purpose, Action action) {
        this.code = code;
        this.purpose = purpose;
        this.action = action;
    }

    /** Copies an object as assignment does, which may leave out padding. */
    public static void assign(Code code, Block target, Block source, CType type) {
        copier(code).walk(target, source, type, false, 0);
    }

    /** Copies {@code bytes} bytes that are expected to hold objects of type {@code unit}. */
    public static void copy(Code code, Block target, Block source, CType unit, Expr bytes) {
        copier(code).cover(target, source, unit, bytes);
    }

    /** Sets {@code bytes} bytes, which are expected to hold objects of type {@code unit}, to one value. */
    public static void fill(Code code, Block target, Expr value, CType unit, Expr bytes) {
        Expr each = Exprs.convert(value, BYTE);
        new Blocks(code, Purpose.FILL, (piece, unused, type, offset) -> {
                    Expr wide = Exprs.convert(each, ScalarType.unsigned(type.bits()));
                    Expr repeated = Exprs.binary(Operator.MULTIPLY, wide, 0x0101010101010101L);
                    code.store(piece.address(), Exprs.convert(repeated, type), false, piece.subject());
                })
                .cover(target, target, unit, bytes);
    }

    /** Sets {@code bytes} bytes, which are expected to hold objects of type {@code unit}, to any values. */
    public static void fillWithInputs(Code code, Block target, CType unit, Expr bytes) {
        new Blocks(
                        code,
                        Purpose.FILL,
                        (piece, unused, type, offset) ->
                                code.store(piece.address(), code.choose(type, piece.subject()), false, piece.subject()))
                .cover(target, target, unit, bytes);
    }

    /** Zeroes an object, but may leave out the bytes from each key of {@code written} up to its value. */
    public static void zero(Code code, Block target, CType type, NavigableMap<Long, Long> written) {
        new Blocks(code, Purpose.INITIALIZE, (piece, unused, scalar, offset) -> {
                    Map.Entry<Long, Long> range = written.floorEntry(offset);
                    if (range == null || range.getValue() < offset + scalar.bytes()) {
                        code.store(piece.address(), new Constant(scalar, 0), false, piece.subject());
                    }
                })
                .walk(target, target, type, false, 0);
    }

    private static Blocks copier(Code code) {
        return new Blocks(
                code,
                Purpose.COPY,
                (target, source, type, offset) -> code.store(
                        target.address(),
                        code.load(source.address(), type, false, source.subject()),
                        false,
                        target.subject()));
    }

    private void cover(Block target, Block source, CType unit, Expr bytes) {
        long size = unit.size();
        if (size == 0 || unit.isVoid() || unit.isFunction()) {
            cover(target, source, Types.CHAR, bytes);
        } else if (bytes instanceof Constant constant && constant.value() >= 0) {
            long count = constant.value() / size;
            if (count == 1) {
                walk(target, source, unit, true, 0);
            } else {
                elements(target, source, unit, count, true, 0);
            }
            raw(target, source, count * size, constant.value(), -1);
        } else {
            Expr count = Exprs.binary(Operator.DIVIDE, bytes, size);
            loop(target, source, unit, count, true);
            if (size > 1) {
                Expr rest = Exprs.binary(Operator.REMAINDER, bytes, size);
                loop(target.element(count, size), source.element(count, size), Types.CHAR, rest, true);
            }
        }
    }

    private void walk(Block target, Block source, CType type, boolean padding, long offset) {
        if (type.shape() instanceof Shape.Array array) {
            elements(target, source, array.element(), array.length(), padding, offset);
        } else if (type.shape() instanceof Aggregate aggregate) {
            members(target, source, aggregate, padding || aggregate.isUnion(), offset);
            checkPrimitive(target, source, aggregate.primitive());
        } else if (type.isWide()) {
            raw(target, source, 0, type.size(), offset);
        } else {
            action.apply(target, source, type.isBool() ? BYTE : type.scalar(), offset);
        }
    }

    private void checkPrimitive(Block target, Block source, @Nullable Primitive primitive) {
        if (primitive != null && purpose != Purpose.INITIALIZE) {
            code.features().note(Features.Feature.OVERWRITES_PRIMITIVES);
            Primitives.expectIdle(code, primitive, target.address(), "overwritten");
            if (purpose == Purpose.COPY) {
                Primitives.expectCopyable(code, primitive, source.address());
            }
        }
    }

    private void elements(Block target, Block source, CType element, long count, boolean padding, long offset) {
        if (element.size() == 0) {
            return;
        }
        if (count > 1 && count > MAX_UNROLLED_PIECES / pieces(element)) {
            loop(target, source, element, code.word(count), padding);
            return;
        }
        for (long index = 0; index < count; index++) {
            long start = index * element.size();
            String suffix = "[" + index + "]";
            walk(target.part(start, suffix), source.part(start, suffix), element, padding, shifted(offset, start));
        }
    }

    private void loop(Block target, Block source, CType element, Expr count, boolean padding) {
        Code.Loop loop = code.beginLoop(count);
        walk(
                target.element(loop.index(), element.size()),
                source.element(loop.index(), element.size()),
                element,
                padding,
                -1);
        code.endLoop(loop);
    }

    private void members(Block target, Block source, Aggregate aggregate, boolean padding, long offset) {
        long done = 0;
        for (Field field : aggregate.isUnion() ? representative(aggregate) : aggregate.fields()) {
            if (field.offset() < done) {
                continue;
            }
            if (padding) {
                raw(target, source, done, field.offset(), offset);
            }
            String suffix = field.name().isEmpty() ? "" : "." + field.name();
            Field.Bits bits = field.bits();
            if (bits == null) {
                long start = field.offset();
                walk(
                        target.part(start, suffix),
                        source.part(start, suffix),
                        field.type(),
                        padding,
                        shifted(offset, start));
                done = start + field.type().size();
                continue;
            }
            for (Field.Cell cell : bits.cells()) {
                long start = field.offset() + cell.offset();
                action.apply(
                        target.part(start, suffix), source.part(start, suffix), cell.type(), shifted(offset, start));
                done = start + cell.type().bytes();
            }
        }
        if (padding) {
            raw(target, source, done, aggregate.size(), offset);
        }
    }

    /** The member by which a union is copied: one with a pointer if there is any, and then the largest. */
    private static List<Field> representative(Aggregate union) {
        List<Field> best = List.of();
        long bestScore = -1;
        for (Field field : union.fields()) {
            long score = field.type().size() + (holdsPointer(field.type()) ? union.size() : 0);
            if (score > bestScore) {
                best = List.of(field);
                bestScore = score;
            }
        }
        return best;
    }

    private static boolean holdsPointer(CType type) {
        if (type.shape() instanceof Aggregate aggregate) {
            for (Field field : aggregate.fields()) {
                if (holdsPointer(field.type())) {
                    return true;
                }
            }
        }
        return type.isArray() ? holdsPointer(type.target()) : type.isPointer();
    }

    /** Handles the bytes from {@code from} to {@code to}, of which no type is known. */
    private void raw(Block target, Block source, long from, long to, long offset) {
        if (to - from > (long) MAX_UNROLLED_PIECES * Integer.BYTES) {
            loop(target.part(from, ""), source.part(from, ""), Types.CHAR, code.word(to - from), true);
            return;
        }
        long start = from;
        while (start < to) {
            ScalarType type =
                    start % Integer.BYTES == 0 && to - start >= Integer.BYTES ? ScalarType.unsigned(32) : BYTE;
            action.apply(target.part(start, ""), source.part(start, ""), type, shifted(offset, start));
            start += type.bytes();
        }
    }

    private static long pieces(CType type) {
        if (type.shape() instanceof Aggregate aggregate) {
            long pieces = 0;
            for (Field field : aggregate.isUnion() ? representative(aggregate) : aggregate.fields()) {
                pieces += pieces(field.type());
            }
            return Math.max(1, pieces);
        }
        return type.shape() instanceof Shape.Array array ? Math.max(1, array.length() * pieces(array.element())) : 1;
    }

    private static long shifted(long offset, long more) {
        return offset < 0 ? offset : offset + more;
    }
}
