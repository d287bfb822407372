package dev.heddle.facts.ownership;

import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Local;
import dev.heddle.model.Expr;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The registers through which one thread can reach a region: an object, with those that only it points to.
 *
 * @param sure those whose address, if they hold one, lies in the region
 * @param possible all whose address may
 */
record RegionRoots(Set<Local> sure, Set<Local> possible) {
    static RegionRoots of(Local register) {
        return new RegionRoots(Set.of(register), Set.of(register));
    }

    boolean surelyReach(Context context, Expr address) {
        if (address instanceof Expr.Offset offset) {
            return surelyReach(context, offset.base());
        } else if (address instanceof Expr.Convert convert) {
            return surelyReach(context, convert.operand());
        }
        return address instanceof Expr.Register register && sure.contains(Local.of(context, register));
    }

    boolean mayReach(Context context, Expr value) {
        return value.mentions(register -> possible.contains(Local.of(context, register)));
    }

    RegionRoots with(Local register, boolean isSure, boolean isPossible) {
        return new RegionRoots(with(sure, register, isSure), with(possible, register, isPossible));
    }

    RegionRoots keeping(Predicate<Local> kept) {
        return possible.stream().allMatch(kept)
                ? this
                : new RegionRoots(
                        sure.stream().filter(kept).collect(Collectors.toSet()),
                        possible.stream().filter(kept).collect(Collectors.toSet()));
    }

    /** Those of the two regions together. */
    RegionRoots plus(RegionRoots other) {
        return new RegionRoots(union(sure, other.sure), union(possible, other.possible));
    }

    /** What holds on either of two paths. */
    RegionRoots meet(RegionRoots other) {
        return new RegionRoots(
                sure.stream().filter(other.sure::contains).collect(Collectors.toSet()),
                union(possible, other.possible));
    }

    private static Set<Local> with(Set<Local> registers, Local register, boolean member) {
        if (registers.contains(register) == member) {
            return registers;
        }
        return member
                ? union(registers, Set.of(register))
                : registers.stream().filter(other -> !other.equals(register)).collect(Collectors.toSet());
    }

    private static Set<Local> union(Set<Local> left, Set<Local> right) {
        return Stream.concat(left.stream(), right.stream()).collect(Collectors.toSet());
    }
}
