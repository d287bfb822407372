package dev.heddle.engine.auto.singlerun;

import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Choose;
import dev.heddle.model.Instruction.Jump;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A program as a {@link SingleRun} takes it: some accesses leave their values open, and some choices are made both ways
 * at once. Where a run of it needs no open value, it makes every access that the program can.
 *
 * @param open the loads and stores whose values count as any
 */
record Outline(Program program, Set<Site> open) {
    Outline withOpen(Site access) {
        return new Outline(
                program, Stream.concat(open.stream(), Stream.of(access)).collect(Collectors.toSet()));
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
            if (isJump(instruction)) {
                for (int landing : instruction.successors(index)) {
                    if (landing <= index) {
                        return Optional.empty();
                    }
                    landings.set(landing);
                    end = Math.max(end, landing);
                }
            } else if (!isPlain(instruction)) {
                return Optional.empty();
            }
        }
        ControlFlow flow = new ControlFlow(procedure);
        Map<Site, Instruction> changed = new HashMap<>();
        Set<Site> opened = new HashSet<>(open);
        for (int index = branch.index(); index < end; index++) {
            Site site = new Site(branch.procedure(), index);
            Instruction instruction = procedure.instruction(index);
            Expr.Register target = instruction.target();
            boolean outlastsArm = target != null
                    && landings.stream()
                            .anyMatch(landing -> landing > site.index() && flow.isLive(landing, target.index()));
            if (isJump(instruction)) {
                changed.put(site, new Skip());
            } else if (instruction instanceof Store || (instruction instanceof Load && outlastsArm)) {
                opened.add(site);
            } else if (target != null && outlastsArm) {
                changed.put(site, new Choose(target));
            }
        }
        return Optional.of(new Outline(program.mapInstructions(changed::getOrDefault), opened));
    }

    private static boolean isJump(Instruction instruction) {
        return instruction instanceof Branch || instruction instanceof Jump;
    }

    private static boolean isPlain(Instruction instruction) {
        return instruction instanceof Skip
                || instruction instanceof Assign
                || instruction instanceof Choose
                || instruction instanceof Load
                || instruction instanceof Store;
    }
}
