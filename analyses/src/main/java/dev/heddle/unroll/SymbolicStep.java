package dev.heddle.unroll;

import dev.heddle.facts.calls.Invocation;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Cell.Space;
import dev.heddle.unroll.Draft.Change;
import dev.heddle.unroll.Draft.Place;
import dev.heddle.unroll.Transition.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One statement on some paths. Each way to execute it changes the registers, and gives the paths that go on. */
final class SymbolicStep {
    final Point point;
    final PathState state;
    final @Nullable Term[] registers;

    private final Unroller unroller;
    private final Terms terms;
    private final ThreadDraft thread;
    private final LockWords lockWords;
    private final Expressions expressions;
    private final Term always;

    SymbolicStep(Unroller unroller, ThreadDraft thread, Point point, Branches paths) {
        this.unroller = unroller;
        this.thread = thread;
        this.point = point;
        state = paths.state;
        registers = paths.registers;
        terms = unroller.terms;
        lockWords = unroller.lockWords;
        always = terms.truth(true);
        AbstractThread kind = point.context().thread();
        expressions =
                new Expressions(terms, registers, global -> unroller.memory.global(global, thread.index, kind).base);
    }

    Term term(Expr expr) {
        return expressions.term(expr);
    }

    boolean needsFloatingPoint() {
        // An update computes with what it is about to read, which no register shows yet.
        boolean unknown = point.instruction() instanceof Instruction.Update;
        return point.instruction().operands().stream()
                .anyMatch(operand -> expressions.needsFloatingPoint(operand, unknown));
    }

    PathState beginThread() {
        Term status = terms.symbol(ThreadDraft.STATUS_BITS);
        return transition(
                Role.BEGIN,
                null,
                inside -> onThread(inside, Space.STATUS, ownHandle(), awaiting(status, ThreadDraft.RUNNING)));
    }

    void endThread(Term result) {
        transition(Role.END, null, inside -> {
            onThread(inside, Space.RESULT, ownHandle(), writing(result));
            setStatus(inside, ownHandle(), ThreadDraft.ENDED);
        });
        if (state.section() != null) {
            state.section().exits.add(state.guard());
        }
    }

    /** Gives each context that a call or a start can enter, with the paths on which it does. Other paths stop. */
    void forEachCallee(BiConsumer<Invocation, PathState> action) {
        List<Term> known = new ArrayList<>();
        for (Invocation invocation : Invocation.at(point)) {
            Term chosen = term(invocation.condition());
            known.add(chosen);
            action.accept(invocation, state.where(chosen));
        }
        thread.haltIf(terms.not(terms.any(known)), state, point, Undefined.INVALID_CALL);
    }

    PathState noPaths() {
        return state.where(terms.truth(false));
    }

    PathState stop(Stop.Kind kind, String cause) {
        thread.halt(state, point, kind, cause);
        return noPaths();
    }

    PathState fail(Instruction.Fail fail) {
        privately();
        return stop(Stop.Kind.FAILURE, fail.message());
    }

    PathState assign(Term value) {
        Expr.Register target = Objects.requireNonNull(point.instruction().target());
        registers[target.index()] = terms.resize(value, false, target.type().bits());
        return state;
    }

    PathState choose(Instruction.Choose choose) {
        Term value = terms.symbol(choose.target().type().bits());
        thread.move(state, value, -1);
        return assign(value);
    }

    PathState access(Instruction.MemoryAccess access) {
        Place place = place(Space.DATA, access.address(), access.type().bytes());
        PrivateAccess alone = isInterleaved(place) ? null : new PrivateAccess(unroller, thread, point, state, place);
        Term old = access.target() == null ? always : alone == null ? terms.symbol(8 * place.bytes()) : alone.read();
        Change change = changeOf(access, old);
        if (alone == null) {
            return transition(
                    Role.STATEMENT,
                    old,
                    inside -> thread.operate(
                            inside, point, place, change, !access.effect().isPlain()));
        }
        alone.checkAddress();
        PathState enabled = state.where(change.enabled());
        alone.write(enabled.guard().and(change.writes()), change.value());
        thread.move(enabled, old, -1);
        return enabled;
    }

    PathState allocate(Instruction.Allocate allocate) {
        Term size = expressions.resized(allocate.size(), ownHandle().bits());
        long limit = size.isConstant() ? AddressSpace.MAX_OBJECT_SIZE : SymbolicMemory.FLEXIBLE_CAPACITY;
        Term tooLarge = terms.apply(Operator.LESS, false, unroller.memory.word(limit), size);
        thread.halt(
                state.where(tooLarge),
                point,
                Stop.Kind.UNSUPPORTED,
                "an object that can have more than " + limit + " bytes");
        if (tooLarge.isTrue()) {
            return noPaths();
        }
        AbstractObject origin = unroller.facts.pointsTo().objectMadeAt(point);
        assign(unroller.memory.word(unroller.memory.allocate(origin, thread.index, size, allocate.zeroed()).base));
        return privately();
    }

    PathState free(Instruction.Free free) {
        Place place = place(Space.FREED, free.address(), 0);
        if (!isInterleaved(place)) {
            new PrivateAccess(unroller, thread, point, state, place).free(free.storage());
            return privately();
        }
        Term freed = terms.symbol(1);
        return shared(inside -> {
            PathState notNull = inside.where(terms.not(terms.equalTo(place.address(), 0)));
            thread.operate(notNull, point, place, new Change(freed, always, always, always), false);
            thread.haltIf(freed, notNull, point, Undefined.INVALID_FREE);
        });
    }

    /** Waits for a lock, or tries it if the instruction has a target. */
    PathState acquire(Instruction.LockOperation operation) {
        LockMode mode = Objects.requireNonNull(operation.mode());
        Term word = terms.symbol(lockWords.bits());
        Term admits = lockWords.admits(word, thread.handle(), mode);
        Term taken = lockWords.acquired(word, thread.handle(), mode);
        if (operation.target() == null) {
            return shared(inside -> onLock(inside, operation, new Change(word, admits, always, taken)));
        }
        PathState after = shared(inside -> onLock(inside, operation, new Change(word, always, admits, taken)));
        assign(admits);
        return after;
    }

    PathState release(Instruction.Release release) {
        Term word = terms.symbol(lockWords.bits());
        return shared(inside -> {
            Place place = place(Space.LOCK, release.lock(), 0);
            thread.operate(inside, point, place, new Change(word, always, always, lockWords.released(word)), true);
            thread.haltIf(
                    terms.not(lockWords.canRelease(word, thread.handle())), inside, point, Undefined.UNHELD_RELEASE);
        });
    }

    PathState query(Instruction.Owns owns) {
        Term word = terms.symbol(lockWords.bits());
        PathState after = shared(inside -> onLock(inside, owns, reading(word, always)));
        assign(owns.anyHold() ? terms.not(terms.equalTo(word, 0)) : lockWords.isOwnedBy(word, thread.handle()));
        return after;
    }

    PathState self() {
        assign(ownHandle());
        return privately();
    }

    PathState newThread() {
        ThreadDraft child = unroller.newThread(thread);
        thread.move(state, always, child.index);
        return assign(unroller.memory.word(child.handle()));
    }

    PathState start(Instruction.Start start) {
        Term handle = term(start.handle());
        if (!handle.isConstant()) {
            return stop(Stop.Kind.UNSUPPORTED, "a start whose thread depends on the path");
        }
        ThreadDraft child = unroller.threads.get((int) handle.value() - 1);
        int limit = unroller.bounds.rounds();
        forEachCallee((routine, chosen) -> {
            if (thread.generationsOf(routine.callee().procedureIndex()) > limit) {
                thread.halt(
                        chosen, point, Stop.Kind.BOUND, "threads can start their like more than " + limit + " deep");
            } else if (!chosen.guard().isFalse()) {
                Term argument = expressions.resized(start.argument(), handle.bits());
                child.entries.add(new ThreadDraft.Entry(
                        routine.callee(), new PathState(chosen.guard(), null, 0, true, 0), argument));
            }
        });
        PathState after = shared(inside -> {
            child.startedBy = Objects.requireNonNull(inside.section()).index;
            setStatus(inside, handle, ThreadDraft.RUNNING);
        });
        return after.withOtherThreads();
    }

    PathState join(Instruction.Join join) {
        Term handle = expressions.resized(join.handle(), ownHandle().bits());
        thread.haltIf(terms.equalTo(handle, thread.handle()), state, point, Undefined.OWN_JOIN);
        Term status = terms.symbol(ThreadDraft.STATUS_BITS);
        return shared(inside -> {
            onThread(inside, Space.STATUS, handle, awaiting(status, ThreadDraft.ENDED));
            if (point.context().flow().resultIsUsed(point.index())) {
                Term result = terms.symbol(handle.bits());
                onThread(inside, Space.RESULT, handle, reading(result, always));
                assign(result);
            }
        });
    }

    PathState beginSection() {
        PathState inside = state.section() != null
                ? state.inSection(state.section(), state.atomicDepth() + 1)
                : state.inSection(thread.open(Role.ATOMIC_SECTION, point, state), 1)
                        .afterTransition();
        thread.move(inside, always, -1);
        return inside;
    }

    PathState endSection() {
        privately();
        if (state.section() != null && state.atomicDepth() == 1) {
            state.section().exits.add(state.guard());
        }
        return state.atomicDepth() > 1
                ? state.inSection(state.section(), state.atomicDepth() - 1)
                : state.inSection(null, 0);
    }

    /** Makes a move that no other thread can notice. */
    PathState privately() {
        thread.move(state, always, -1);
        return state;
    }

    /** An update's expressions see the bytes that were there in its target. */
    private Change changeOf(Instruction.MemoryAccess access, Term old) {
        if (access instanceof Instruction.Store store) {
            return writing(inMemory(store.value(), store.type()));
        }
        assign(old);
        return access instanceof Instruction.Update update
                ? new Change(
                        old, term(update.enabled()), term(update.writes()), inMemory(update.value(), update.type()))
                : reading(old, always);
    }

    private PathState shared(Consumer<PathState> body) {
        return transition(Role.STATEMENT, always, body);
    }

    /** Makes a move, and lets {@code body} add its items to the open atomic section or else to a new transition. */
    private PathState transition(Role role, @Nullable Term input, Consumer<PathState> body) {
        Draft own = state.section() == null ? thread.open(role, point, state) : null;
        PathState inside = own == null ? state : state.inSection(own, 0);
        thread.move(inside, input, -1);
        body.accept(inside);
        if (own == null) {
            return state;
        }
        own.exits.add(state.guard());
        return state.afterTransition();
    }

    private void onLock(PathState inside, Instruction.LockOperation operation, Change change) {
        thread.operate(inside, point, place(Space.LOCK, operation.lock(), 0), change, true);
    }

    private void onThread(PathState inside, Space space, Term handle, Change change) {
        thread.operate(inside, point, new Place(space, handle, 0, List.of()), change, true);
    }

    private void setStatus(PathState inside, Term handle, int status) {
        onThread(inside, Space.STATUS, handle, writing(terms.constant(ThreadDraft.STATUS_BITS, status)));
    }

    private boolean isInterleaved(Place place) {
        return state.concurrent() && unroller.memory.isInterleaved(place.targets());
    }

    private Place place(Space space, Expr address, int bytes) {
        return new Place(space, term(address), bytes, unroller.facts.pointsTo().targets(point, address, bytes));
    }

    private Change awaiting(Term status, int wanted) {
        return reading(status, terms.equalTo(status, wanted));
    }

    private Change reading(Term old, Term enabled) {
        return new Change(old, enabled, terms.truth(false), old);
    }

    private Change writing(Term value) {
        return new Change(null, always, always, value);
    }

    private Term ownHandle() {
        return unroller.memory.word(thread.handle());
    }

    private Term inMemory(Expr value, ScalarType type) {
        return terms.resize(expressions.resized(value, type.bits()), false, 8 * type.bytes());
    }
}
