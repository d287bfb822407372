package dev.heddle.trace;

import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Acquire;
import dev.heddle.model.Instruction.Choose;
import dev.heddle.model.Instruction.Condition;
import dev.heddle.model.Instruction.Fail;
import dev.heddle.model.Instruction.Free;
import dev.heddle.model.Instruction.Join;
import dev.heddle.model.Instruction.Load;
import dev.heddle.model.Instruction.NewThread;
import dev.heddle.model.Instruction.Release;
import dev.heddle.model.Instruction.Start;
import dev.heddle.model.Instruction.Store;
import dev.heddle.model.Instruction.TryAcquire;
import dev.heddle.model.Instruction.Update;
import dev.heddle.model.LockMode;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import dev.heddle.model.Statement;
import dev.heddle.model.Storage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToLongFunction;

/** Puts what a replay does into words. */
final class Narrator implements Observer {
    /** Keeps a long computation between two shared steps from filling the story. */
    private static final int MAX_LOCAL_NOTES = 12;

    private final Program program;
    private final ObjectLayout layout;
    private final List<String> threads = new ArrayList<>(List.of("main"));
    private final Story story = new Story();
    private final BitSet starting = new BitSet();
    private int localNotes;

    Narrator(Program program, ObjectLayout layout) {
        this.program = program;
        this.layout = layout;
    }

    @Override
    public void ran(int thread, Site site, ToLongFunction<Expr> values) {
        Statement statement = program.statement(site);
        localNotes = Interpreter.isLocal(statement.instruction()) ? localNotes : 0;
        String note = describe(statement, values);
        // What happens between the two halves of a start only stores the handle, whose number means nothing.
        if (statement.instruction() instanceof NewThread || statement.instruction() instanceof Start) {
            starting.set(thread, statement.instruction() instanceof NewThread);
        }
        if (!note.isEmpty()
                && !starting.get(thread)
                && (!Interpreter.isLocal(statement.instruction()) || localNotes++ < MAX_LOCAL_NOTES)) {
            note(thread, site, note);
        }
    }

    void note(int thread, Site site, String note) {
        Statement statement = program.statement(site);
        story.add(thread, statement.position(), note, statement.instruction() instanceof Start);
    }

    /** For a run that never ends, whose loop is found by counting steps. */
    void tellEveryStep() {
        story.keepAll();
    }

    String nameOf(int thread) {
        return threads.get(thread);
    }

    /** What a statement accesses, as the source names it. */
    String subjectOf(Access access) {
        String subject = program.statement(access.site()).subject();
        return subject.isEmpty() ? pointer(access.address()).replaceFirst("^&", "") : subject;
    }

    /** What a thread that cannot run its next statement is waiting for. */
    String waitAt(Site site) {
        Statement statement = program.statement(site);
        String action = statement.instruction() instanceof Acquire
                ? "waits to lock "
                : statement.instruction() instanceof Join ? "waits to join " : "waits on ";
        return (action + statement.subject()).strip();
    }

    Trace finish(String violation) {
        return new Trace(violation, threads, story.steps(program));
    }

    private String describe(Statement statement, ToLongFunction<Expr> values) {
        Instruction instruction = statement.instruction();
        if (instruction instanceof NewThread) {
            threads.add("thread #" + threads.size());
            return "";
        } else if (instruction instanceof Start start) {
            int thread = (int) values.applyAsLong(start.handle()) - 1;
            threads.set(thread, pointer(values.applyAsLong(start.routine())) + " #" + thread);
            return "starts " + nameOf(thread);
        } else if (instruction instanceof Join join) {
            return "joins " + nameOf((int) values.applyAsLong(join.handle()) - 1);
        } else if (instruction instanceof Fail fail) {
            return fail.message();
        } else if (Interpreter.isLocal(instruction)) {
            Register target = instruction.target();
            return target == null || target.name().isEmpty() ? "" : target.name() + " = " + format(target, values);
        }
        return statement.subject().isEmpty() ? "" : describeShared(instruction, statement.subject(), values);
    }

    private String describeShared(Instruction instruction, String subject, ToLongFunction<Expr> values) {
        if (instruction instanceof Choose choose) {
            return subject + (choose.loose() ? " is not computed" : " is " + format(choose.target(), values));
        } else if (instruction instanceof Load load) {
            return "reads " + subject + " = " + format(load.target(), values);
        } else if (instruction instanceof Store store) {
            return "writes " + subject + " = " + format(store.value(), values);
        } else if (instruction instanceof Update update) {
            return values.applyAsLong(update.writes()) == 0
                    ? "reads " + subject + " = " + format(update.target(), values)
                    : "changes " + subject + " from " + format(update.target(), values) + " to "
                            + format(update.value(), values);
        } else if (instruction instanceof Acquire acquire) {
            return (acquire.mode() == LockMode.SHARED ? "read-locks " : "locks ") + subject;
        } else if (instruction instanceof TryAcquire attempt) {
            return (values.applyAsLong(attempt.target()) != 0 ? "locks " : "fails to lock ") + subject;
        } else if (instruction instanceof Release) {
            return "unlocks " + subject;
        } else if (instruction instanceof Free free) {
            return free.storage() == Storage.HEAP ? "frees " + subject : "";
        } else if (instruction instanceof Condition condition) {
            return switch (condition.step()) {
                case ENLIST -> "waits on " + subject;
                case AWAIT, AWAIT_BRIEFLY -> "wakes from " + subject;
                case EXPECT_NO_WAITER -> "";
                case SIGNAL -> "signals " + subject;
                case BROADCAST -> "broadcasts " + subject;
            };
        }
        return "";
    }

    private String format(Expr expr, ToLongFunction<Expr> values) {
        long value = values.applyAsLong(expr);
        return expr.type().isPointer() ? pointer(value) : expr.type().format(value);
    }

    private String pointer(long address) {
        Region region = layout.find(address, 0);
        if (region != null) {
            String name = (region.storage() == Storage.HEAP ? "" : "&") + region.name();
            return address == region.base() ? name : name + " + " + (address - region.base()) + " bytes";
        }
        OptionalInt procedure = AddressSpace.procedureAt(address, program);
        if (procedure.isPresent()) {
            return program.procedure(procedure.getAsInt()).name();
        }
        return address == 0 ? "NULL" : Long.toUnsignedString(address);
    }
}
