package dev.heddle.unroll;

import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.Target;
import dev.heddle.terms.bitvector.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A transition whose addresses are not yet resolved to cells, because later threads can add objects. */
final class Draft {
    final int index;
    final Transition.Role role;
    final Point point;
    final Guard guard;
    final List<Item> items = new ArrayList<>();
    /** The guards under which it runs to its end. */
    final List<Guard> exits = new ArrayList<>();

    Draft(int index, Transition.Role role, Point point, Guard guard) {
        this.index = index;
        this.role = role;
        this.point = point;
        this.guard = guard;
    }

    /** Something that happens inside a transition, if its guard is true. */
    sealed interface Item {
        Guard guard();

        Point point();

        /** How many of the thread's moves lead up to it. */
        int move();
    }

    record Halt(Guard guard, Point point, int move, Stop.Kind kind, String cause) implements Item {}

    /** Reads the place into {@code old}, waits until {@code enabled}, and stores {@code value} if {@code writes}. */
    record Operation(Guard guard, Point point, int move, Place place, Change change, boolean atomic) implements Item {}

    /** The shared state at an address, or at a thread handle; {@code targets} say where an address can lie. */
    record Place(Cell.Space space, Term address, int bytes, List<Target> targets) {}

    record Change(@Nullable Term old, Term enabled, Term writes, Term value) {}
}
