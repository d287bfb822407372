package dev.heddle.system.memory;

import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.Offsets;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.model.Expr;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The same part of each element of one array: for an index, the bytes from {@code displacement + stride * index}. Two
 * accesses of it meet exactly if their indices are equal.
 */
public record Element(AbstractObject object, long displacement, long stride, int bytes) {
    /** An access of an element. */
    public record Use(Element element, Expr index) {}

    /** Reads an address as an element of an array that exists once, if it has that form. */
    public static @Nullable Use at(Point point, Expr address, int bytes, AbstractObject object, PointsTo pointsTo) {
        long displacement = 0;
        Expr rest = address;
        while (rest instanceof Expr.Offset field && field.index() instanceof Expr.Constant constant) {
            displacement += constant.value() * field.stride();
            rest = field.base();
        }
        if (!(rest instanceof Expr.Offset subscript) || subscript.stride() < bytes) {
            return null;
        }
        Map<AbstractObject, Offsets> bases =
                pointsTo.value(point, subscript.base()).targets();
        Offsets base = bases.get(object);
        return bases.size() == 1 && base != null && base.isExact()
                ? new Use(new Element(object, displacement + base.low(), subscript.stride(), bytes), subscript.index())
                : null;
    }

    public boolean overlaps(Offsets offsets, int length) {
        return new Offsets(Math.floorMod(displacement, stride), Long.MAX_VALUE, stride)
                .overlaps(bytes, offsets, length);
    }
}
