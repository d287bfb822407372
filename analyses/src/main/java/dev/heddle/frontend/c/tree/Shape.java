package dev.heddle.frontend.c.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A C type without its qualifiers. */
public sealed interface Shape
        permits Shape.Nothing, Shape.Integral, Shape.Floating, Shape.Pointer, Shape.Array, Shape.Signature, Aggregate {
    /** The type {@code void}. */
    record Nothing() implements Shape {}

    /** An integer or enumeration type. {@code _Bool} has rank 0 and {@code int} has {@link #INT_RANK}. */
    record Integral(String name, int rank, int bytes, int alignment, boolean signed) implements Shape {
        public static final int INT_RANK = 3;
    }

    /** A floating, complex or vector type. */
    record Floating(String name, int bytes, int alignment) implements Shape {
        public static final String VECTOR = "vector";
    }

    record Pointer(CType target, int bytes) implements Shape {}

    /**
     * An array.
     *
     * @param length {@link #UNKNOWN} if the array is incomplete or its length varies
     * @param count the hidden variable that holds a length that varies
     */
    record Array(CType element, long length, @Nullable Symbol count) implements Shape {
        public static final long UNKNOWN = -1;
    }

    /** A function type; it is not {@code prototyped} if its parameters are left open. */
    record Signature(CType result, List<CType> parameters, boolean variadic, boolean prototyped) implements Shape {}
}
