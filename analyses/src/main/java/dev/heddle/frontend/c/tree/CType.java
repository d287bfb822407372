package dev.heddle.frontend.c.tree;

import dev.heddle.model.ScalarType;
import java.util.function.Predicate;

/**
 * A C type.
 *
 * @param qualifiers a set of the bits {@link #CONST}, {@link #VOLATILE} and {@link #ATOMIC}
 * @param forcedAlignment what an attribute of a typedef asks for, or 0
 */
public record CType(Shape shape, int qualifiers, int forcedAlignment) {
    public static final int CONST = 1;
    public static final int VOLATILE = 2;
    public static final int ATOMIC = 4;

    public static CType of(Shape shape) {
        return new CType(shape, 0, 0);
    }

    public static CType arrayOf(CType element, long length) {
        return of(new Shape.Array(element, length, null));
    }

    /** Adds qualifiers; those of an array belong to its elements. */
    public CType qualified(int more) {
        if (more == 0) {
            return this;
        }
        if (shape instanceof Shape.Array array) {
            Shape changed = new Shape.Array(array.element().qualified(more), array.length(), array.count());
            return new CType(changed, 0, forcedAlignment);
        }
        return new CType(shape, qualifiers | more, forcedAlignment);
    }

    public CType plain() {
        return qualifiers == 0 && forcedAlignment == 0 ? this : of(shape);
    }

    public boolean isAtomic() {
        return (qualifiers & ATOMIC) != 0;
    }

    public boolean isVoid() {
        return shape instanceof Shape.Nothing;
    }

    public boolean isInteger() {
        return shape instanceof Shape.Integral;
    }

    public boolean isBool() {
        return shape instanceof Shape.Integral integral && integral.rank() == 0;
    }

    public boolean isSigned() {
        return shape instanceof Shape.Integral integral && integral.signed();
    }

    public boolean isFloating() {
        return shape instanceof Shape.Floating;
    }

    /** Whether this is {@code float} or {@code double}, whose arithmetic is modelled. */
    public boolean isReal() {
        return shape instanceof Shape.Floating floating
                && (floating.name().equals("float") || floating.name().equals("double"));
    }

    public boolean isVector() {
        return shape instanceof Shape.Floating floating && floating.name().equals(Shape.Floating.VECTOR);
    }

    public boolean isArithmetic() {
        return isInteger() || isFloating();
    }

    public boolean isPointer() {
        return shape instanceof Shape.Pointer;
    }

    public boolean isScalar() {
        return isArithmetic() || isPointer();
    }

    /** Whether this is a scalar that never gets a value: {@code long double}, {@code __int128}, a complex or a vector. */
    public boolean isWide() {
        return isInteger() ? size() > Long.BYTES : isFloating() && !isReal();
    }

    public boolean isArray() {
        return shape instanceof Shape.Array;
    }

    public boolean isAggregate() {
        return shape instanceof Aggregate;
    }

    public boolean isFunction() {
        return shape instanceof Shape.Signature;
    }

    /** Whether this type passes the test, or that of a member or an element does, however deep. */
    public boolean contains(Predicate<CType> test) {
        if (test.test(this)) {
            return true;
        } else if (shape instanceof Aggregate aggregate) {
            return aggregate.fields().stream().anyMatch(field -> field.type().contains(test));
        }
        return isArray() && target().contains(test);
    }

    /** What a pointer points to, or an array's element. */
    public CType target() {
        return shape instanceof Shape.Array array ? array.element() : ((Shape.Pointer) shape).target();
    }

    public Shape.Signature signature() {
        return (Shape.Signature) shape;
    }

    public boolean hasVariableSize() {
        return shape instanceof Shape.Array array
                && (array.count() != null || array.element().hasVariableSize());
    }

    public boolean isComplete() {
        if (shape instanceof Shape.Array array) {
            return array.length() != Shape.Array.UNKNOWN || array.count() != null;
        }
        return shape instanceof Aggregate aggregate ? aggregate.isComplete() : !isVoid();
    }

    /** In bytes: 0 if it is unknown or varies, and 1 for void and functions, as in GNU C. */
    public long size() {
        if (shape instanceof Shape.Integral integral) {
            return integral.bytes();
        } else if (shape instanceof Shape.Pointer pointer) {
            return pointer.bytes();
        } else if (shape instanceof Shape.Floating floating) {
            return floating.bytes();
        } else if (shape instanceof Shape.Array array) {
            return Math.max(array.length(), 0) * array.element().size();
        }
        return shape instanceof Aggregate aggregate ? aggregate.size() : 1;
    }

    public int alignment() {
        if (forcedAlignment > 0) {
            return forcedAlignment;
        } else if (isAtomic() && size() <= 16 && Long.bitCount(size()) == 1) {
            return (int) size();
        } else if (shape instanceof Shape.Integral integral) {
            return integral.alignment();
        } else if (shape instanceof Shape.Floating floating) {
            return floating.alignment();
        } else if (shape instanceof Shape.Array array) {
            return array.element().alignment();
        }
        return shape instanceof Aggregate aggregate ? aggregate.alignment() : (int) size();
    }

    /** The model's type for a scalar. A floating value is its bits; a wide scalar never gets a value. */
    public ScalarType scalar() {
        if (isBool()) {
            return ScalarType.BOOL;
        }
        ScalarType.Kind kind =
                isPointer() ? ScalarType.Kind.POINTER : isSigned() ? ScalarType.Kind.SIGNED : ScalarType.Kind.UNSIGNED;
        return new ScalarType(isScalar() && !isWide() ? (int) size() * Byte.SIZE : Long.SIZE, kind);
    }

    /** Compatibility as C defines it, qualifiers included. */
    public boolean isCompatible(CType other) {
        if (qualifiers != other.qualifiers) {
            return false;
        } else if (isPointer() && other.isPointer()) {
            return target().isCompatible(other.target());
        } else if (shape instanceof Shape.Array left && other.shape instanceof Shape.Array right) {
            return left.element().isCompatible(right.element())
                    && (left.length() == right.length() || left.length() < 0 || right.length() < 0);
        } else if (shape instanceof Shape.Signature left && other.shape instanceof Shape.Signature right) {
            return left.result().isCompatible(right.result())
                    && (!left.prototyped() || !right.prototyped() || sameParameters(left, right));
        } else if (shape instanceof Shape.Integral left && other.shape instanceof Shape.Integral right) {
            return left.name().equals(right.name());
        }
        return (isVoid() && other.isVoid()) || shape.equals(other.shape);
    }

    private static boolean sameParameters(Shape.Signature left, Shape.Signature right) {
        boolean same = left.variadic() == right.variadic()
                && left.parameters().size() == right.parameters().size();
        for (int index = 0; same && index < left.parameters().size(); index++) {
            same = left.parameters().get(index).isCompatible(right.parameters().get(index));
        }
        return same;
    }

    @Override
    public String toString() {
        if (shape instanceof Shape.Integral integral) {
            return integral.name();
        } else if (shape instanceof Shape.Floating floating) {
            return floating.name();
        } else if (isPointer() || isArray()) {
            return target() + (isArray() ? "[]" : " *");
        } else if (isFunction()) {
            return signature().result() + " ()";
        }
        return isVoid() ? "void" : shape.toString();
    }
}
