package dev.heddle.engine.auto.singlerun;

import com.google.common.collect.Sets;
import dev.heddle.model.ControlFlow;
import dev.heddle.model.Effect;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Choose;
import dev.heddle.model.Instruction.Load;
import dev.heddle.model.Instruction.Skip;
import dev.heddle.model.Instruction.Store;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A program as a {@link SingleRun} takes it: some accesses leave their values open, and some choices are made both ways
 * at once. Where a run of it needs no open value, it makes every access that the program can.
 *
 * @param open the loads and stores whose values count as any
 */
record Outline(Program program, Set<Site> open) {
    Outline withOpen(Site access) {
        return new Outline(program, Sets.union(open, Set.of(access)).immutableCopy());
    }

    /**
     * The outline that runs all arms of a branch one after the other, and leaves open whatever they change. There is
     * none if they do more than compute and access memory, or have a loop.
     */
    Optional<Outline> withBothArmsOf(Site branch) {
        Procedure procedure = program.procedure(branch.procedure());
        BitSet landings = new BitSet();
        int end = branch.index() + 1;
        for (int index = branch.index(); index < end; index++) {
            Instruction instruction = procedure.instruction(index);
            if (instruction.effect() == Effect.JUMP) {
                for (int landing : instruction.successors(index)) {
                    if (landing <= index) {
                        return Optional.empty();
                    }
                    landings.set(landing);
                    end = Math.max(end, landing);
                }
            } else if (!(instruction instanceof Store || Uses.onlyComputes(instruction))) {
                return Optional.empty();
            }
        }
        ControlFlow flow = ControlFlow.of(program).apply(branch.procedure());
        Map<Site, Instruction> changed = new HashMap<>();
        Set<Site> opened = new HashSet<>(open);
        for (int index = branch.index(); index < end; index++) {
            Site site = new Site(branch.procedure(), index);
            Instruction instruction = procedure.instruction(index);
            Expr.Register target = instruction.target();
            boolean outlastsArm = target != null
                    && landings.stream()
                            .anyMatch(landing -> landing > site.index() && flow.isLive(landing, target.index()));
            if (instruction.effect() == Effect.JUMP) {
                changed.put(site, new Skip());
            } else if (instruction instanceof Store || (instruction instanceof Load && outlastsArm)) {
                opened.add(site);
            } else if (target != null && outlastsArm) {
                changed.put(site, new Choose(target));
            }
        }
        return Optional.of(new Outline(program.mapInstructions(changed::getOrDefault), opened));
    }
}
