package dev.heddle.frontend.c.tree;

import dev.heddle.model.DataModel;
import java.util.ArrayList;
import java.util.List;

/** The basic types, as GCC has them on i386 or x86-64. */
public final class Types {
    public static final CType VOID = CType.of(new Shape.Nothing());
    public static final CType BOOL = integral("_Bool", 0, 1, 1, false);
    public static final CType CHAR = integral("char", 1, 1, 1, true);
    public static final CType INT = integral("int", Shape.Integral.INT_RANK, 4, 4, true);
    public static final CType FLOAT = CType.of(new Shape.Floating("float", 4, 4));
    public static final CType FLOAT128 = CType.of(new Shape.Floating("_Float128", 16, 16));

    public static final int CHAR_RANK = 1;
    public static final int SHORT_RANK = 2;
    public static final int LONG_RANK = 4;
    public static final int LONG_LONG_RANK = 5;
    public static final int INT128_RANK = 6;

    private static final List<String> NAMES = List.of("char", "short", "int", "long", "long long", "__int128");

    private final int wordBytes;
    private final List<CType> integers = new ArrayList<>();

    public Types(DataModel model) {
        wordBytes = model.wordBits() / Byte.SIZE;
        int[] sizes = {1, 2, 4, wordBytes, 8, 16};
        for (int index = 0; index < sizes.length; index++) {
            int bytes = sizes[index];
            int alignment = bytes == 8 ? wordBytes : bytes;
            String name = NAMES.get(index);
            integers.add(integral(index == 0 ? "signed char" : name, index + 1, bytes, alignment, true));
            integers.add(integral("unsigned " + name, index + 1, bytes, alignment, false));
        }
    }

    private static CType integral(String name, int rank, int bytes, int alignment, boolean signed) {
        return CType.of(new Shape.Integral(name, rank, bytes, alignment, signed));
    }

    public CType integer(int rank, boolean signed) {
        return integers.get(2 * (rank - 1) + (signed ? 0 : 1));
    }

    /** The integer type of least rank that has at least this many bytes. */
    public CType integerOfSize(long bytes, boolean signed) {
        int rank = CHAR_RANK;
        while (rank < INT128_RANK && integer(rank, signed).size() < bytes) {
            rank++;
        }
        return integer(rank, signed);
    }

    public int wordBytes() {
        return wordBytes;
    }

    public CType size() {
        return integerOfSize(wordBytes, false);
    }

    public CType pointerDifference() {
        return integerOfSize(wordBytes, true);
    }

    public CType doubleType() {
        return CType.of(new Shape.Floating("double", 8, wordBytes));
    }

    public CType longDouble() {
        return CType.of(new Shape.Floating("long double", wordBytes == 4 ? 12 : 16, wordBytes == 4 ? 4 : 16));
    }

    public CType pointerTo(CType target) {
        return CType.of(new Shape.Pointer(target, wordBytes));
    }

    /** The most bytes that one object can have. */
    public long maxObjectSize() {
        return wordBytes == 4 ? Integer.MAX_VALUE : 1L << 48;
    }
}
