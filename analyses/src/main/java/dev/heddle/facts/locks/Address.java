package dev.heddle.facts.locks;

import dev.heddle.model.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * An address as the sum of a base, a constant, and subscripts whose indices are not constant.
 *
 * @param subscripts the outermost array's first
 * @param stepsBack whether a constant is taken away somewhere, so that an index can be one past its array's end
 */
public record Address(Expr base, long displacement, List<Subscript> subscripts, boolean stepsBack) {
    /** Beyond any real object, and far from overflow. */
    private static final long MAX_STEP = 1L << 30;

    public record Subscript(Expr index, long stride, long length) {
        public boolean isBounded() {
            return length > 0 && stride > 0 && isSmall(length) && isSmall(stride) && isSmall(length * stride);
        }
    }

    static Address of(Expr term) {
        if (term instanceof Expr.Convert cast
                && cast.type().isPointer()
                && cast.operand().type().isPointer()) {
            return of(cast.operand());
        }
        if (!(term instanceof Expr.Offset offset)) {
            return new Address(term, 0, List.of(), false);
        }
        Address inner = of(offset.base());
        if (offset.index() instanceof Expr.Constant index && isSmall(index.value()) && isSmall(offset.stride())) {
            long step = index.value() * offset.stride();
            if (isSmall(step)) {
                return new Address(
                        inner.base, inner.displacement + step, inner.subscripts, inner.stepsBack || step < 0);
            }
        }
        Subscript last = new Subscript(offset.index(), offset.stride(), offset.length());
        return new Address(
                inner.base,
                inner.displacement,
                Stream.concat(inner.subscripts.stream(), Stream.of(last)).toList(),
                inner.stepsBack);
    }

    /** Where an access of so many bytes at this address lies, seen from another with the same base. */
    AccessGuard.Span seenFrom(Address origin, int bytes) {
        List<Subscript> rest = new ArrayList<>(subscripts);
        boolean isBelow = origin.subscripts.stream()
                .allMatch(theirs -> rest.stream()
                        .filter(own -> own.index.equals(theirs.index) && own.stride == theirs.stride)
                        .findFirst()
                        .map(rest::remove)
                        .orElse(false));
        if (!isBelow || !rest.stream().allMatch(Subscript::isBounded)) {
            return AccessGuard.Span.ANY;
        }
        long from = displacement - origin.displacement;
        long reach = rest.stream()
                .mapToLong(subscript -> (subscript.length - (stepsBack ? 0 : 1)) * subscript.stride)
                .sum();
        return new AccessGuard.Span(from, from + reach + bytes);
    }

    /** The element that the first subscript picks. */
    Address outermostElement() {
        return new Address(base, 0, subscripts.subList(0, 1), false);
    }

    public static boolean isSmall(long number) {
        return -MAX_STEP < number && number < MAX_STEP;
    }
}
