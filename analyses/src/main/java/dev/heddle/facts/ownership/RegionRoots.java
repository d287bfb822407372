package dev.heddle.facts.ownership;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Local;
import dev.heddle.model.Expr;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The registers through which one thread can reach a region: an object, with those that only it points to.
 *
 * @param sure those whose address, if they hold one, lies in the region
 * @param possible all whose address may
 */
record RegionRoots(Set<Local> sure, Set<Local> possible) {
    RegionRoots {
        sure = ImmutableSet.copyOf(sure);
        possible = ImmutableSet.copyOf(possible);
    }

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
        return new RegionRoots(Sets.filter(sure, kept::test), Sets.filter(possible, kept::test));
    }

    /** Those of the two regions together. */
    RegionRoots plus(RegionRoots other) {
        return new RegionRoots(Sets.union(sure, other.sure), Sets.union(possible, other.possible));
    }

    /** What holds on either of two paths. */
    RegionRoots meet(RegionRoots other) {
        return new RegionRoots(Sets.intersection(sure, other.sure), Sets.union(possible, other.possible));
    }

    private static Set<Local> with(Set<Local> registers, Local register, boolean member) {
        return member ? Sets.union(registers, Set.of(register)) : Sets.difference(registers, Set.of(register));
    }
}
