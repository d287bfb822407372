package dev.heddle.engine.pa.threads;

import dev.heddle.model.Position;
import dev.heddle.model.skeleton.LockUse;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Reference;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The holds that a thread has on locks, the latest last. Only the outermost hold on a lock takes it, which turns
 * reentrant locks into plain ones. Wherever this is unsure it lets a lock go early, which only adds schedules.
 */
record LockStack(List<LockStack.Hold> stack) {
    static final LockStack NONE = new LockStack(List.of());

    private static final int MAX_OWN = 16;

    /** Whose a hold is: this routine's, a caller's, or that of a caller beyond a recursion. */
    enum Owner {
        SELF,
        CALLER,
        OUTER
    }

    /**
     * One hold.
     *
     * @param taken the locks of the model that it has taken
     * @param reference the lock in this routine, as long as that keeps its value
     * @param other a reference that was guessed not to be the isolated object
     * @param abandoned whether an exception may have passed its unlock by
     */
    record Hold(
            LockUse lock,
            List<String> taken,
            @Nullable Reference reference,
            @Nullable Reference other,
            Owner owner,
            boolean abandoned) {
        Hold handedTo(Owner next) {
            return new Hold(lock, taken, null, null, next, abandoned);
        }

        boolean mayBeReleasedBy(LockUse release) {
            return lock.mayBe(release)
                    && (lock.kind() == release.kind()
                            || lock.kind() == LockUse.Kind.MUTEX
                            || release.kind() == LockUse.Kind.MUTEX);
        }

        boolean isSurelyReleasedBy(LockUse release) {
            return (reference != null && reference.equals(release.reference()))
                    || (lock.identity() != null && lock.identity().equals(release.identity()))
                    || (lock.kind() == LockUse.Kind.MONITOR && lock.objects().equals(release.objects()));
        }
    }

    /** The locks of the model that are held, in the order in which they were taken. */
    List<String> taken() {
        return stack.stream().flatMap(hold -> hold.taken().stream()).toList();
    }

    Stream<Reference> others() {
        return stack.stream().map(Hold::other).filter(Objects::nonNull);
    }

    LockStack acquire(LockUse lock, List<String> names, @Nullable Reference other, Position position) {
        LockStack base = dropAbandoned(hold -> hold.lock().equals(lock));
        List<String> held = base.taken();
        List<String> taken = names.stream().filter(name -> !held.contains(name)).toList();
        return base.with(List.of(new Hold(lock, taken, lock.reference(), other, Owner.SELF, false)), position);
    }

    LockStack release(Operation.Release release, Position position) {
        LockUse lock = release.lock();
        if (stack.stream().noneMatch(hold -> hold.mayBeReleasedBy(lock))) {
            if (release.checked()) {
                return this;
            }
            throw new NotNestedException(position, lock.label() + " may be released without being held");
        }
        List<Hold> rest = dropAbandoned(hold -> !hold.mayBeReleasedBy(lock)).stack;
        Hold top = rest.get(rest.size() - 1);
        List<Hold> below = rest.subList(0, rest.size() - 1);
        boolean mayBeAnother = !top.isSurelyReleasedBy(lock)
                && below.stream()
                        .anyMatch(hold ->
                                hold.mayBeReleasedBy(lock) && !hold.taken().isEmpty());
        if (!top.mayBeReleasedBy(lock) || mayBeAnother) {
            throw new NotNestedException(
                    position,
                    lock.label() + " may be released while " + top.lock().label() + ", taken later, is held");
        } else if (top.owner() == Owner.OUTER) {
            throw new NotNestedException(position, "a recursive call releases its caller's " + lock.label());
        }
        return new LockStack(List.copyOf(below));
    }

    /** What stays held during a wait on the lock. */
    LockStack duringWait(LockUse lock, Position position) {
        int first = 0;
        while (first < stack.size()
                && (stack.get(first).taken().isEmpty()
                        || !stack.get(first).lock().mayBe(lock))) {
            first++;
        }
        for (Hold later : stack.subList(first, stack.size())) {
            if (!later.taken().isEmpty() && !later.lock().mayBe(lock)) {
                throw new NotNestedException(
                        position,
                        "a wait releases " + lock.label() + " while "
                                + later.lock().label() + ", taken later, is held");
            }
        }
        return new LockStack(stack.subList(0, first));
    }

    LockStack redefining(int root) {
        UnaryOperator<@Nullable Reference> kept =
                reference -> reference == null || reference.root() == root ? null : reference;
        return map(hold -> new Hold(
                hold.lock(),
                hold.taken(),
                kept.apply(hold.reference()),
                kept.apply(hold.other()),
                hold.owner(),
                hold.abandoned()));
    }

    LockStack unwinding() {
        return map(hold -> hold.owner() == Owner.SELF && hold.lock().kind() != LockUse.Kind.MONITOR
                ? new Hold(hold.lock(), hold.taken(), hold.reference(), hold.other(), Owner.SELF, true)
                : hold);
    }

    /** What a callee starts with. A recursion gets only what has taken a lock, so that it has finitely many entries. */
    LockStack entering(boolean recursion) {
        return new LockStack(stack.stream()
                .filter(hold -> !recursion || !hold.taken().isEmpty())
                .map(hold -> hold.handedTo(recursion || hold.owner() == Owner.OUTER ? Owner.OUTER : Owner.CALLER))
                .toList());
    }

    LockStack leaving(Position position) {
        LockStack left = dropAbandoned(hold -> hold.owner() == Owner.SELF);
        if (left.own().stream().anyMatch(hold -> hold.lock().kind() == LockUse.Kind.MONITOR)) {
            throw new NotNestedException(position, "a method ends inside a monitor that it has entered");
        }
        return left.map(hold -> hold.handedTo(hold.owner()));
    }

    /** The caller's holds once a callee has left with {@code left}. */
    LockStack resuming(LockStack left, boolean recursion, Position position) {
        List<Hold> gained = left.own();
        if (recursion && !gained.isEmpty()) {
            throw new NotNestedException(
                    position,
                    "a recursive call can return holding "
                            + gained.get(0).lock().label());
        }
        return recursion
                ? this
                : new LockStack(stack.subList(0, left.stack.size() - gained.size())).with(gained, position);
    }

    private List<Hold> own() {
        return stack.stream().filter(hold -> hold.owner() == Owner.SELF).toList();
    }

    private LockStack with(List<Hold> more, Position position) {
        LockStack all =
                new LockStack(Stream.concat(stack.stream(), more.stream()).toList());
        if (all.own().size() > MAX_OWN) {
            throw new NotNestedException(
                    position,
                    "one call can take " + more.get(0).lock().label() + " again and again, or more than " + MAX_OWN
                            + " locks");
        }
        return all;
    }

    private LockStack dropAbandoned(Predicate<Hold> inTheWay) {
        int size = stack.size();
        while (size > 0
                && stack.get(size - 1).abandoned()
                && stack.get(size - 1).owner() != Owner.OUTER
                && inTheWay.test(stack.get(size - 1))) {
            size--;
        }
        return new LockStack(stack.subList(0, size));
    }

    private LockStack map(UnaryOperator<Hold> change) {
        return new LockStack(stack.stream().map(change).toList());
    }
}
