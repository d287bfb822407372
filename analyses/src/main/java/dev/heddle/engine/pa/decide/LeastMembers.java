package dev.heddle.engine.pa.decide;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDFactory;
import dev.heddle.limits.Deadline;
import java.util.HashMap;
import java.util.Map;

/**
 * The members of a BDD whose true variables include those of no other member. It never builds the set of all larger ones,
 * which is exponential where two phases agree on a lock.
 */
final class LeastMembers {
    /** Sets over the variables from {@code depth} on. */
    private record Arguments(BDD members, BDD smaller, int depth) {}

    private final BDDFactory factory;
    private final int[] variables;
    private final Deadline deadline;
    private final BDD none;
    private final Map<Arguments, BDD> least = new HashMap<>();
    private final Map<Arguments, BDD> without = new HashMap<>();

    private LeastMembers(BDD members, Deadline deadline) {
        factory = members.getFactory();
        variables = members.support().toArray();
        this.deadline = deadline;
        none = factory.zero();
    }

    static BDD of(BDD members, Deadline deadline) {
        return new LeastMembers(members, deadline).least(members, 0).id();
    }

    private BDD least(BDD members, int depth) {
        if (members.isZero() || depth == variables.length) {
            return members;
        }
        Arguments arguments = new Arguments(members, none, depth);
        BDD result = least.get(arguments);
        if (result == null) {
            BDD low = least(where(members, depth, false), depth + 1);
            BDD high = without(least(where(members, depth, true), depth + 1), low, depth + 1);
            result = node(depth, high, low);
            least.put(arguments, result);
        }
        return result;
    }

    /** Those of the members that include none of the {@code smaller} ones. */
    private BDD without(BDD members, BDD smaller, int depth) {
        if (members.isZero() || smaller.isZero()) {
            return members;
        } else if (members.equals(smaller)) {
            return none;
        }
        Arguments arguments = new Arguments(members, smaller, depth);
        BDD result = without.get(arguments);
        if (result == null) {
            BDD lacking = where(smaller, depth, false);
            BDD low = without(where(members, depth, false), lacking, depth + 1);
            BDD high = without(
                    without(where(members, depth, true), lacking, depth + 1), where(smaller, depth, true), depth + 1);
            result = node(depth, high, low);
            without.put(arguments, result);
        }
        return result;
    }

    private BDD where(BDD members, int depth, boolean value) {
        if (members.isZero() || members.isOne() || members.var() != variables[depth]) {
            return members;
        }
        return value ? members.high() : members.low();
    }

    private BDD node(int depth, BDD high, BDD low) {
        deadline.check();
        return factory.ithVar(variables[depth]).ite(high, low);
    }
}
