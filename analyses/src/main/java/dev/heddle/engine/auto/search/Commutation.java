package dev.heddle.engine.auto.search;

import dev.heddle.engine.Property;
import dev.heddle.facts.Facts;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Acquire;
import dev.heddle.model.Instruction.AtomicBegin;
import dev.heddle.model.Instruction.Condition;
import dev.heddle.model.Instruction.Free;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.NewThread;
import dev.heddle.model.Instruction.Release;
import dev.heddle.model.Instruction.TryAcquire;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.HashSet;
import java.util.Set;

/** What the static facts say about whether a search must let other threads go first at a statement. */
final class Commutation {
    /** Whether running a statement at once, if it can run, loses no violation. */
    enum Kind {
        ALWAYS,
        /** An access that does, unless {@link Sharing} has seen threads contend for its bytes. */
        UNLESS_SHARED,
        NEVER
    }

    private final Program program;
    private final Property property;
    private final Set<Site> contested;
    private final Set<Site> repeatedStarts = new HashSet<>();
    private boolean triesLocks;
    private boolean onlyMainStarts = true;

    Commutation(Facts facts, Property property, Deadline deadline) {
        this.property = property;
        program = facts.program();
        contested = facts.contestedSites(deadline);
        facts.pointsTo().points().forEach(point -> {
            triesLocks |= point.instruction() instanceof TryAcquire;
            if (point.instruction() instanceof NewThread) {
                onlyMainStarts &= point.context().thread().parent() == null;
                if (!facts.pointsTo().objectMadeAt(point).isSingle()) {
                    repeatedStarts.add(point.site());
                }
            }
        });
    }

    Kind of(Site site) {
        Instruction instruction = program.instruction(site);
        if (instruction instanceof MemoryAccess || instruction instanceof Free) {
            return contested.contains(site) ? Kind.UNLESS_SHARED : Kind.ALWAYS;
        }
        return commutes(site, instruction) ? Kind.ALWAYS : Kind.NEVER;
    }

    private boolean commutes(Site site, Instruction instruction) {
        if (instruction instanceof Release) {
            return !triesLocks;
        } else if (instruction instanceof Condition) {
            return property != Property.DEADLOCK;
        } else if (instruction instanceof NewThread) {
            // Two starting threads race for the next number. And if a loop's starts came at once, a search would
            // never see the runs that have only a few threads.
            return onlyMainStarts && !repeatedStarts.contains(site);
        }
        return !(instruction instanceof Acquire
                || instruction instanceof TryAcquire
                || instruction instanceof AtomicBegin);
    }
}
