package dev.heddle.model;

/**
 * The type of a register or expression. A value is held in a {@code long}: sign-extended if the type is signed,
 * zero-extended otherwise.
 */
public record ScalarType(int bits, Kind kind) {
    /** One bit, kept in memory as a byte. */
    public static final ScalarType BOOL = unsigned(1);

    public static final ScalarType INT = signed(32);

    /** Pointers compute like unsigned integers; the kind tells analyses where an address turns into a number. */
    public enum Kind {
        SIGNED,
        UNSIGNED,
        POINTER
    }

    public ScalarType {
        if (bits != 1 && bits != 8 && bits != 16 && bits != 32 && bits != 64) {
            throw new IllegalArgumentException("no scalar type has " + bits + " bits");
        }
    }

    public static ScalarType signed(int bits) {
        return new ScalarType(bits, Kind.SIGNED);
    }

    public static ScalarType unsigned(int bits) {
        return new ScalarType(bits, Kind.UNSIGNED);
    }

    public boolean isSigned() {
        return kind == Kind.SIGNED;
    }

    public boolean isPointer() {
        return kind == Kind.POINTER;
    }

    public int bytes() {
        return (bits + 7) / 8;
    }

    /** The value of this type that has the low bits of {@code value}. */
    public long wrap(long value) {
        int unused = Long.SIZE - bits;
        return isSigned() ? value << unused >> unused : value << unused >>> unused;
    }

    public String format(long value) {
        return isSigned() ? Long.toString(value) : Long.toUnsignedString(value);
    }

    @Override
    public String toString() {
        return (isPointer() ? "p" : isSigned() ? "i" : "u") + bits;
    }
}
