package dev.heddle.facts.pointers;

import dev.heddle.model.Expr;

/** A register, by its index, in one context. */
public record Local(Context context, int register) {
    public static Local of(Context context, Expr.Register register) {
        return new Local(context, register.index());
    }

    /** Whether it may be read after the point is reached. A caller's register counts as read. */
    public boolean isLiveAt(Point point) {
        return !context.equals(point.context()) || context.flow().isLive(point.index(), register);
    }
}
