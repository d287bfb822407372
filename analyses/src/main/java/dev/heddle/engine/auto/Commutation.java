package dev.heddle.engine.auto;

import dev.heddle.engine.Property;
import dev.heddle.facts.Facts;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Acquire;
import dev.heddle.model.Instruction.AtomicBegin;
import dev.heddle.model.Instruction.Condition;
import dev.heddle.model.Instruction.Free;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.Release;
import dev.heddle.model.Instruction.TryAcquire;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import dev.heddle.trace.Interpreter;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the statements that no other thread can get in the way of, so that a search need not switch before them. */
final class Commutation {
    private final BitSet[] commuting;

    Commutation(Facts facts, Property property, Deadline deadline) {
        Program program = facts.program();
        Set<Site> contested = facts.contestedSites(deadline);
        boolean triesLocks = facts.pointsTo().points().anyMatch(point -> point.instruction() instanceof TryAcquire);
        commuting =
                Stream.generate(BitSet::new).limit(program.procedures().size()).toArray(BitSet[]::new);
        program.sites().forEach(site -> {
            Instruction instruction = program.instruction(site);
            boolean commutes;
            if (instruction instanceof MemoryAccess || instruction instanceof Free) {
                commutes = !contested.contains(site);
            } else if (instruction instanceof Release) {
                commutes = !triesLocks;
            } else if (instruction instanceof Condition) {
                commutes = property != Property.DEADLOCK;
            } else {
                commutes = !(instruction instanceof Acquire
                        || instruction instanceof TryAcquire
                        || instruction instanceof AtomicBegin
                        || Interpreter.isLocal(instruction));
            }
            commuting[site.procedure()].set(site.index(), commutes);
        });
    }

    /** Whether running the statement at once, if it can run, loses no violation. */
    boolean commutes(Site site) {
        return commuting[site.procedure()].get(site.index());
    }
}
