package dev.heddle.engine.auto.reduction;

import dev.heddle.engine.Property;
import dev.heddle.engine.auto.machine.Op;
import dev.heddle.facts.Facts;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Effect;
import dev.heddle.model.Instruction.NewThread;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.HashSet;
import java.util.Set;

/** What the static facts say about whether a search must let other threads go first at a statement. */
public final class Commutation {
    private final Program program;
    private final Property property;
    private final Set<Site> contested;
    private final Set<Site> repeatedStarts = new HashSet<>();
    private boolean triesLocks;
    private boolean onlyMainStarts = true;

    public Commutation(Facts facts, Property property, Deadline deadline) {
        this.property = property;
        program = facts.program();
        contested = facts.contestedSites(deadline);
        facts.pointsTo().points().forEach(point -> {
            triesLocks |= point.instruction().effect().polls();
            if (point.instruction() instanceof NewThread) {
                onlyMainStarts &= point.context().thread().parent() == null;
                if (!facts.pointsTo().objectMadeAt(point).isSingle()) {
                    repeatedStarts.add(point.site());
                }
            }
        });
    }

    public Op.Commutes of(Site site) {
        Effect effect = program.instruction(site).effect();
        boolean isContested = switch (effect.shared()) {
            case MEMORY -> contested.contains(site);
            case CONDITION -> property == Property.DEADLOCK;
            // If a loop's starts came at once, a search would never see the runs that have only a few threads.
            case THREAD_NUMBERS -> !onlyMainStarts || repeatedStarts.contains(site);
            case LOCK, SCHEDULER -> true;
            // A thread starts once and ends once, so nothing changes a join that can run.
            case NOTHING, THREAD -> false;
        };
        if (effect.mover()
                .unlessPolled(triesLocks && effect.shared() == Effect.Shared.LOCK)
                .ifContested(isContested)
                .movesLeft()) {
            return Op.Commutes.ALWAYS;
        }
        return effect.shared() == Effect.Shared.MEMORY ? Op.Commutes.UNLESS_CONTENDED : Op.Commutes.NEVER;
    }
}
