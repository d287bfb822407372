package dev.heddle.engine.pa.threads;

import dev.heddle.engine.pa.decide.RuleLabel;
import dev.heddle.model.skeleton.AtomicSet;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Reference;
import dev.heddle.model.skeleton.Routine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * What a pushdown system is about. An access is labelled with the index of its location.
 *
 * @param namedUnits the routines that the user has made units of work
 */
public record Focus(AtomicSet set, List<AtomicSet.Location> locations, Set<String> namedUnits) {
    /** Only locks, starts and joins. */
    public static final Focus NO_DATA =
            new Focus(new AtomicSet("", AtomicSet.STATIC, true, Set.of(), List.of()), List.of(), Set.of());

    /** The outermost unit of work that is open in a routine, or empty. */
    String unitInside(Routine routine, String callerUnit) {
        return callerUnit.isEmpty() && isUnit(routine) ? routine.name() : callerUnit;
    }

    boolean isUnit(Routine routine) {
        return routine.standing() == Routine.Standing.UNIT_OF_ALL
                || namedUnits.contains(routine.name())
                || (routine.standing() == Routine.Standing.UNIT_OF_OWNER
                        && set.unitOwners().contains(routine.owner()));
    }

    boolean touches(Operation.Access access) {
        return locations.stream().anyMatch(location -> !Collections.disjoint(location.cells(), access.cells()));
    }

    /** What an access can be, a skip included, given the references that are known not to be the isolated object. */
    List<RuleLabel> actions(Operation.Access access, String unit, Set<Reference> others) {
        List<RuleLabel> actions = new ArrayList<>();
        boolean certain = false;
        Operation.Holder holder = access.holder();
        for (int index = 0; index < locations.size(); index++) {
            AtomicSet.Location location = locations.get(index);
            boolean elsewhere =
                    holder != null && holder.location().equals(location.name()) && others.contains(holder.object());
            if (!elsewhere && !Collections.disjoint(location.cells(), access.cells())) {
                actions.add(new RuleLabel(kindOf(access), index, unit, access.unpublished()));
                certain |= access.cells().size() == 1
                        && location.extent() == AtomicSet.Extent.ONE
                        && (set.single() || !location.isolated());
            }
        }
        if (!certain) {
            actions.add(RuleLabel.SKIP);
        }
        return actions;
    }

    static RuleLabel.Kind kindOf(Operation.Access access) {
        return switch (access.mode()) {
            case READ -> RuleLabel.Kind.READ;
            case WRITE -> RuleLabel.Kind.WRITE;
            case UPDATE -> RuleLabel.Kind.UPDATE;
        };
    }
}
