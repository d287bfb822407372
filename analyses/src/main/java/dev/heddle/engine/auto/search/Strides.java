package dev.heddle.engine.auto.search;

import dev.heddle.engine.Property;
import dev.heddle.engine.explicit.Findings;
import dev.heddle.facts.SitePair;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Instruction;
import dev.heddle.trace.Move;
import dev.heddle.trace.Witness;
import java.util.List;

/** Moves a thread as far as it can go before a switch to another could matter, and reports what it meets on the way. */
final class Strides {
    /** Every stride ends after about this many instructions, so a thread that loops by itself cannot hide the others. */
    private static final int MAX_WORK = 1_500;

    final Machine machine;
    final Stepper stepper;

    /** Whether a loop's starts all belong to one stride. Only a search that proves nothing may ask for that. */
    boolean hurriesStarts;

    private final Findings findings;
    private final Property property;

    Strides(Routines routines, Findings findings, Property property, Machine.Purpose purpose) {
        this.findings = findings;
        this.property = property;
        machine = new Machine(routines, property, purpose);
        stepper = new Stepper(machine);
    }

    /** Makes one stride of a thread that can be scheduled, and says whether it could move at all. */
    boolean take(int thread, long input) {
        long end = machine.work + MAX_WORK;
        stepper.begin(thread);
        // Whatever the answer is, the access must be on record.
        commutes(thread, stepper.next(), stepper.registers());
        if (!step(thread, input)) {
            return false;
        }
        boolean moved = true;
        while (moved && stepper.isRunning() && machine.work < end) {
            Op op = stepper.next();
            moved = (commutes(thread, op, stepper.registers()) || machine.atomicThread == thread)
                    && stepper.inputs(op, stepper.registers(), thread) == 1
                    && step(thread, 0);
        }
        stepper.end();
        return true;
    }

    /** Whether running the thread's next statement before anything else, if it can run, loses no violation. */
    boolean commutes(int thread) {
        CallFrame frame = machine.strand(thread).frame();
        return commutes(thread, frame.op, frame.registers);
    }

    void checkForDeadlock() {
        if (property == Property.DEADLOCK && Waits.isDeadlock(machine, stepper) && isReal()) {
            findings.report(new Witness.OfDeadlock(machine.moves()));
        }
    }

    private boolean commutes(int thread, Op op, long[] registers) {
        if (op.commutation == Commutation.Kind.ALWAYS) {
            return true;
        } else if (op.instruction instanceof Instruction.NewThread) {
            return hurriesStarts;
        } else if (op.commutation == Commutation.Kind.NEVER) {
            return machine.isAlone(thread);
        } else if (machine.isAlone(thread)) {
            return true;
        } else if (machine.handles != null) {
            // Where numbers are used again, one user of some bytes can be two threads.
            return false;
        }
        long address = op.operands[0].value(registers, machine, thread);
        // An object that has ended counts too: its end may be the access that this one contends with.
        Allocation object = machine.allocations.at(address, op.accessesMemory ? op.type.bytes() : 0);
        return object != null
                && (op.accessesMemory
                        ? machine.sharing.staysCalm(thread, object, address, op.type.bytes(), op.writes)
                        : machine.sharing.staysCalm(thread, object, object.base, object.size, true));
    }

    private boolean step(int thread, long input) {
        Op op = stepper.next();
        if (op.instruction instanceof Instruction.Fail) {
            if (isReal()) {
                List<Move> moves = machine.moves();
                moves.add(new Move(thread, 0));
                findings.report(new Witness.OfFailure(moves));
            }
            return false;
        }
        try {
            if (!stepper.step(input)) {
                if (property == Property.DEADLOCK && machine.atomicThread == thread && isReal()) {
                    findings.unsupported(op.site, DeadEnd.notModelled("a wait inside an atomic section"));
                }
                return false;
            }
        } catch (Stuck stuck) {
            if (!(stuck.outOfRoom && machine.sampled) && isReal()) {
                findings.unsupported(op.site, stuck.deadEnd);
            }
            return false;
        }
        if (property == Property.RACE
                && op.commutation == Commutation.Kind.UNLESS_SHARED
                && stepper.accessedBytes > 0) {
            checkForRaces(thread, op);
        }
        return true;
    }

    /** Whether what has just been met is worth a report. To a machine that abstracts, it is the end of the proof. */
    private boolean isReal() {
        machine.lost |= machine.abstracts;
        return !machine.abstracts;
    }

    /** Looks for threads that stand before a plain access that conflicts with the one just made. */
    private void checkForRaces(int thread, Op made) {
        List<ThreadGroups.Group> groups = machine.crowd.groups();
        for (int index = 0; index < groups.size(); index++) {
            ThreadGroups.Group group = groups.get(index);
            Op waiting = group.op;
            if (!waiting.plain
                    || waiting.commutation == Commutation.Kind.ALWAYS
                    || !(waiting.writes || stepper.wrote)) {
                continue;
            }
            machine.work += group.size;
            for (int place = 0; place < group.size; place++) {
                int other = group.threads[place];
                if (other != thread && overlapsLastAccess(other, waiting)) {
                    SitePair pair = SitePair.of(waiting.site, made.site);
                    if (findings.isNew(pair) && isReal()) {
                        findings.confirm(pair, new Witness.OfRace(machine.moves(), other));
                    }
                    break;
                }
            }
        }
    }

    private boolean overlapsLastAccess(int thread, Op op) {
        long address = op.operands[0].value(machine.strand(thread).frame().registers, machine, thread);
        long bytes = op.type.bytes();
        if (!op.accessesMemory) {
            Allocation object = machine.allocations.at(address, 0);
            if (object == null) {
                return false;
            }
            address = object.base;
            bytes = object.size;
        }
        return address < stepper.accessed + stepper.accessedBytes && stepper.accessed < address + bytes;
    }
}
