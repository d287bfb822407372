package dev.heddle.unroll;

import dev.heddle.facts.calls.Invocation;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction.Acquire;
import dev.heddle.model.Instruction.Allocate;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Assume;
import dev.heddle.model.Instruction.AtomicBegin;
import dev.heddle.model.Instruction.AtomicEnd;
import dev.heddle.model.Instruction.Choose;
import dev.heddle.model.Instruction.Condition;
import dev.heddle.model.Instruction.Exit;
import dev.heddle.model.Instruction.Fail;
import dev.heddle.model.Instruction.Free;
import dev.heddle.model.Instruction.Join;
import dev.heddle.model.Instruction.Load;
import dev.heddle.model.Instruction.LockOperation;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.NewThread;
import dev.heddle.model.Instruction.Owns;
import dev.heddle.model.Instruction.Release;
import dev.heddle.model.Instruction.Self;
import dev.heddle.model.Instruction.Skip;
import dev.heddle.model.Instruction.Start;
import dev.heddle.model.Instruction.Store;
import dev.heddle.model.Instruction.TryAcquire;
import dev.heddle.model.Instruction.Unsupported;
import dev.heddle.model.Instruction.Update;
import dev.heddle.model.Instruction.Visitor;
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
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Executes one statement. Each visit gives the state after it, if control goes on to the next one. Jumps, calls and
 * returns are left to the {@link ThreadUnroller}.
 */
abstract class SymbolicStep implements Visitor<Optional<PathState>> {
    private final Unroller unroller;
    private final Terms terms;
    private final ThreadDraft thread;
    final Point point;
    final PathState state;
    final @Nullable Term[] registers;
    final Expressions expressions;

    SymbolicStep(Unroller unroller, ThreadDraft thread, Point point, PathState state, @Nullable Term[] registers) {
        this.unroller = unroller;
        this.thread = thread;
        this.point = point;
        this.state = state;
        this.registers = registers;
        terms = unroller.terms;
        expressions = new Expressions(
                terms,
                global -> unroller.memory.global(
                                global, thread.index, point.context().thread())
                        .base);
    }

    PathState begin() {
        Term status = terms.symbol(ThreadDraft.STATUS_BITS);
        return thread.transition(Role.BEGIN, point, state, inside -> {
            thread.move(inside, null, -1);
            operate(
                    inside,
                    threadPlace(Space.STATUS, ownHandle()),
                    reading(status, terms.equalTo(status, ThreadDraft.RUNNING)));
        });
    }

    void end(Term result) {
        thread.transition(Role.END, point, state, inside -> {
            thread.move(inside, null, -1);
            operate(inside, threadPlace(Space.RESULT, ownHandle()), writing(result));
            operate(
                    inside,
                    threadPlace(Space.STATUS, ownHandle()),
                    writing(terms.constant(ThreadDraft.STATUS_BITS, ThreadDraft.ENDED)));
        });
        if (state.section() != null) {
            state.section().exits.add(state.guard());
        }
    }

    @Override
    public Optional<PathState> visit(Skip skip) {
        return Optional.of(state);
    }

    @Override
    public Optional<PathState> visit(Assign assign) {
        set(assign.target(), term(assign.value()));
        return Optional.of(state);
    }

    @Override
    public Optional<PathState> visit(Choose choose) {
        Term value = terms.symbol(choose.target().type().bits());
        set(choose.target(), value);
        return privately(value);
    }

    @Override
    public Optional<PathState> visit(Assume assume) {
        return Optional.of(state.where(term(assume.condition())));
    }

    @Override
    public Optional<PathState> visit(Load load) {
        return access(load, load.atomic(), old -> reading(old, always()));
    }

    @Override
    public Optional<PathState> visit(Store store) {
        return access(store, store.atomic(), unused -> writing(inMemory(store.value(), store.type())));
    }

    @Override
    public Optional<PathState> visit(Update update) {
        return access(
                update,
                true,
                old -> new Change(
                        old, term(update.enabled()), term(update.writes()), inMemory(update.value(), update.type())));
    }

    @Override
    public Optional<PathState> visit(Allocate allocate) {
        Term size = expressions.resized(allocate.size(), ownHandle().bits(), registers);
        long limit = size.isConstant() ? AddressSpace.MAX_OBJECT_SIZE : SymbolicMemory.FLEXIBLE_CAPACITY;
        Term tooLarge = terms.apply(Operator.LESS, false, unroller.memory.word(limit), size);
        thread.halt(
                state.where(tooLarge),
                point,
                Stop.Kind.UNSUPPORTED,
                "an object that can have more than " + limit + " bytes");
        if (tooLarge.isTrue()) {
            return Optional.empty();
        }
        AbstractObject origin = unroller.facts.pointsTo().objectMadeAt(point);
        set(
                allocate.target(),
                unroller.memory.word(unroller.memory.allocate(origin, thread.index, size, allocate.zeroed()).base));
        return privately(always());
    }

    @Override
    public Optional<PathState> visit(Free free) {
        Place place = place(Space.FREED, free.address(), 0);
        if (!isInterleaved(place)) {
            new PrivateAccess(unroller, thread, point, state, place).free(free.storage());
            return privately(always());
        }
        Term freed = terms.symbol(1);
        return shared(always(), inside -> {
            PathState notNull = inside.where(terms.not(terms.equalTo(place.address(), 0)));
            thread.operate(notNull, point, place, new Change(freed, always(), always(), always()), false);
            thread.haltIf(freed, notNull, point, Undefined.INVALID_FREE);
        });
    }

    @Override
    public Optional<PathState> visit(Acquire acquire) {
        Term word = lockWord();
        return onLock(
                acquire, new Change(word, admits(word, acquire.mode()), always(), acquired(word, acquire.mode())));
    }

    @Override
    public Optional<PathState> visit(TryAcquire attempt) {
        Term word = lockWord();
        Optional<PathState> after = onLock(
                attempt, new Change(word, always(), admits(word, attempt.mode()), acquired(word, attempt.mode())));
        set(attempt.target(), admits(word, attempt.mode()));
        return after;
    }

    @Override
    public Optional<PathState> visit(Release release) {
        Term word = lockWord();
        return shared(always(), inside -> {
            operate(
                    inside,
                    place(Space.LOCK, release.lock(), 0),
                    new Change(word, always(), always(), unroller.lockWords.released(word)));
            thread.haltIf(
                    terms.not(unroller.lockWords.canRelease(word, thread.handle())),
                    inside,
                    point,
                    Undefined.UNHELD_RELEASE);
        });
    }

    @Override
    public Optional<PathState> visit(Owns owns) {
        Term word = lockWord();
        Optional<PathState> after = onLock(owns, reading(word, always()));
        set(
                owns.target(),
                owns.anyHold()
                        ? terms.not(terms.equalTo(word, 0))
                        : unroller.lockWords.isOwnedBy(word, thread.handle()));
        return after;
    }

    @Override
    public Optional<PathState> visit(Condition condition) {
        return privately(always());
    }

    @Override
    public Optional<PathState> visit(NewThread instruction) {
        ThreadDraft child = unroller.newThread(thread);
        set(instruction.target(), unroller.memory.word(child.handle()));
        thread.move(state, always(), child.index);
        return Optional.of(state);
    }

    @Override
    public Optional<PathState> visit(Start start) {
        Term handle = term(start.handle());
        if (!handle.isConstant()) {
            thread.halt(state, point, Stop.Kind.UNSUPPORTED, "a start whose thread depends on the path");
            return Optional.empty();
        }
        ThreadDraft child = unroller.threads.get((int) handle.value() - 1);
        List<Term> known = new ArrayList<>();
        for (Invocation routine : Invocation.at(point)) {
            Context entry = routine.callee();
            Term chosen = term(routine.condition());
            known.add(chosen);
            PathState first = new PathState(state.guard().and(chosen), null, 0, true, 0);
            if (thread.generationsOf(entry.procedureIndex()) > unroller.bounds.rounds()) {
                thread.halt(
                        state.where(chosen),
                        point,
                        Stop.Kind.BOUND,
                        "threads can start their like more than " + unroller.bounds.rounds() + " deep");
            } else if (!first.guard().isFalse()) {
                child.entries.add(new ThreadDraft.Entry(
                        entry, first, expressions.resized(start.argument(), handle.bits(), registers)));
            }
        }
        thread.haltIf(terms.not(terms.any(known)), state, point, Undefined.INVALID_CALL);
        return shared(always(), inside -> {
                    child.startedBy = Objects.requireNonNull(inside.section()).index;
                    operate(
                            inside,
                            threadPlace(Space.STATUS, handle),
                            writing(terms.constant(ThreadDraft.STATUS_BITS, ThreadDraft.RUNNING)));
                })
                .map(PathState::withOtherThreads);
    }

    @Override
    public Optional<PathState> visit(Join join) {
        Term handle = expressions.resized(join.handle(), ownHandle().bits(), registers);
        thread.haltIf(terms.equalTo(handle, thread.handle()), state, point, Undefined.OWN_JOIN);
        Term status = terms.symbol(ThreadDraft.STATUS_BITS);
        return shared(always(), inside -> {
            operate(
                    inside,
                    threadPlace(Space.STATUS, handle),
                    reading(status, terms.equalTo(status, ThreadDraft.ENDED)));
            if (point.context().flow().resultIsUsed(point.index())) {
                Term result = terms.symbol(handle.bits());
                operate(inside, threadPlace(Space.RESULT, handle), reading(result, always()));
                set(join.target(), result);
            }
        });
    }

    @Override
    public Optional<PathState> visit(Self self) {
        set(self.target(), ownHandle());
        return privately(always());
    }

    @Override
    public Optional<PathState> visit(Exit exit) {
        return Optional.empty();
    }

    @Override
    public Optional<PathState> visit(AtomicBegin begin) {
        PathState inside = state.section() != null
                ? state.inSection(state.section(), state.atomicDepth() + 1)
                : state.inSection(thread.open(Role.ATOMIC_SECTION, point, state), 1)
                        .afterTransition();
        thread.move(inside, always(), -1);
        return Optional.of(inside);
    }

    @Override
    public Optional<PathState> visit(AtomicEnd end) {
        thread.move(state, always(), -1);
        if (state.section() != null && state.atomicDepth() == 1) {
            state.section().exits.add(state.guard());
        }
        return Optional.of(
                state.atomicDepth() > 1
                        ? state.inSection(state.section(), state.atomicDepth() - 1)
                        : state.inSection(null, 0));
    }

    @Override
    public Optional<PathState> visit(Fail fail) {
        thread.move(state, always(), -1);
        thread.halt(state, point, Stop.Kind.FAILURE, fail.message());
        return Optional.empty();
    }

    @Override
    public Optional<PathState> visit(Unsupported unsupported) {
        thread.halt(state, point, Stop.Kind.UNSUPPORTED, unsupported.cause().text());
        return Optional.empty();
    }

    /** The change is built from the bytes that were there, after they have been put into the target. */
    private Optional<PathState> access(MemoryAccess access, boolean atomic, Function<Term, Change> changeOf) {
        Place place = place(Space.DATA, access.address(), access.type().bytes());
        PrivateAccess alone = isInterleaved(place) ? null : new PrivateAccess(unroller, thread, point, state, place);
        Expr.Register target = access.target();
        Term old = target == null ? always() : alone == null ? terms.symbol(8 * place.bytes()) : alone.read();
        if (target != null) {
            set(target, old);
        }
        Change change = changeOf.apply(old);
        if (alone == null) {
            return shared(old, inside -> thread.operate(inside, point, place, change, atomic));
        }
        alone.checkAddress();
        PathState enabled = state.where(change.enabled());
        alone.write(enabled.guard().and(change.writes()), change.value());
        thread.move(enabled, old, -1);
        return Optional.of(enabled);
    }

    private Optional<PathState> onLock(LockOperation operation, Change change) {
        Place place = place(Space.LOCK, operation.lock(), 0);
        return shared(always(), inside -> operate(inside, place, change));
    }

    private Optional<PathState> shared(Term input, Consumer<PathState> body) {
        return Optional.of(thread.transition(Role.STATEMENT, point, state, inside -> {
            thread.move(inside, input, -1);
            body.accept(inside);
        }));
    }

    private Optional<PathState> privately(Term input) {
        thread.move(state, input, -1);
        return Optional.of(state);
    }

    private void operate(PathState inside, Place place, Change change) {
        thread.operate(inside, point, place, change, true);
    }

    private boolean isInterleaved(Place place) {
        return state.concurrent() && unroller.memory.isInterleaved(place.targets());
    }

    private Place place(Space space, Expr address, int bytes) {
        return new Place(space, term(address), bytes, unroller.facts.pointsTo().targets(point, address, bytes));
    }

    private static Place threadPlace(Space space, Term handle) {
        return new Place(space, handle, 0, List.of());
    }

    private Change reading(Term old, Term enabled) {
        return new Change(old, enabled, terms.truth(false), old);
    }

    private Change writing(Term value) {
        return new Change(null, always(), always(), value);
    }

    private Term lockWord() {
        return terms.symbol(unroller.lockWords.bits());
    }

    private Term admits(Term word, LockMode mode) {
        return unroller.lockWords.admits(word, thread.handle(), mode);
    }

    private Term acquired(Term word, LockMode mode) {
        return unroller.lockWords.acquired(word, thread.handle(), mode);
    }

    private Term ownHandle() {
        return unroller.memory.word(thread.handle());
    }

    private Term inMemory(Expr value, ScalarType type) {
        return terms.resize(expressions.resized(value, type.bits(), registers), false, 8 * type.bytes());
    }

    private Term always() {
        return terms.truth(true);
    }

    Term term(Expr expr) {
        return expressions.term(expr, registers);
    }

    private void set(Expr.Register target, Term value) {
        registers[target.index()] = terms.resize(value, false, target.type().bits());
    }
}
