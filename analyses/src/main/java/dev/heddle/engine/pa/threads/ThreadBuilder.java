package dev.heddle.engine.pa.threads;

import dev.heddle.engine.pa.decide.Pushdown;
import dev.heddle.engine.pa.decide.Rule;
import dev.heddle.engine.pa.decide.RuleLabel;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Position;
import dev.heddle.model.skeleton.AtomicSet;
import dev.heddle.model.skeleton.LockUse;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Reference;
import dev.heddle.model.skeleton.Routine;
import dev.heddle.trace.Event;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds one thread's pushdown system. A stack symbol is a node together with the locks that are held, the unit of work
 * that is open, and the references that are known not to be the isolated object.
 */
final class ThreadBuilder {
    /** How a routine is entered; {@code callerUnit} is empty outside any unit of work. */
    private record Entry(
            int routine, LockStack holds, Set<Reference> others, String callerUnit, boolean startsThread) {}

    /** A routine with one entry. */
    private final class Procedure {
        final int symbol = newSymbol();
        final List<Leaving> exits = new ArrayList<>();
        final List<Caller> callers = new ArrayList<>();
        final Entry entry;
        final Routine routine;
        final String unit;

        Procedure(Entry entry) {
            this.entry = entry;
            routine = systems.skeleton.routines().get(entry.routine());
            unit = systems.focus.unitInside(routine, entry.callerUnit());
        }
    }

    private record Place(Procedure procedure, int index, LockStack holds) {
        Routine.Node node() {
            return procedure.routine.nodes().get(index);
        }
    }

    private record Leaving(boolean throwing, LockStack holds) {}

    private record Caller(Place place, Operation.Call call, Map<Integer, Integer> returns) {}

    private record Labelled(RuleLabel action, @Nullable Event event) {
        static final Labelled SKIP = new Labelled(RuleLabel.SKIP, null);
    }

    private final ThreadSystems systems;
    private final ThreadSystems.Seat seat;
    private final List<List<Rule>> rules = new ArrayList<>();
    private final List<ThreadSystem.Origin> origins = new ArrayList<>();
    private final Map<Entry, Procedure> procedures = new HashMap<>();
    private final Map<Place, Integer> symbols = new HashMap<>();
    private final Deque<Place> open = new ArrayDeque<>();

    ThreadBuilder(ThreadSystems systems, ThreadSystems.Seat seat) {
        this.systems = systems;
        this.seat = seat;
    }

    ThreadSystem build(Deadline deadline) {
        enter(new Entry(systems.skeleton.threads().get(seat.thread()).routine(), LockStack.NONE, Set.of(), "", true));
        while (!open.isEmpty()) {
            deadline.check();
            expand(open.pop());
        }
        return new ThreadSystem(new Pushdown(rules), origins);
    }

    private Procedure enter(Entry entry) {
        return procedures.computeIfAbsent(entry, unused -> {
            Procedure procedure = new Procedure(entry);
            Place first = new Place(procedure, 0, entry.holds());
            connect(procedure.symbol, first, bracket(procedure, RuleLabel.Kind.BEGIN), List.of(symbol(first)));
            return procedure;
        });
    }

    private void expand(Place place) {
        Operation operation = place.node().operation();
        Position position = place.node().position();
        LockStack holds = place.holds();
        if (operation instanceof Operation.Access access) {
            for (RuleLabel action : systems.focus.actions(access, place.procedure().unit, others(place))) {
                go(place, List.of(new Labelled(action, action.isSkip() ? null : eventOf(action))), holds);
            }
        } else if (operation instanceof Operation.Acquire acquire) {
            acquire(place, acquire.lock());
        } else if (operation instanceof Operation.Release release) {
            LockStack after = holds.release(release, position);
            go(place, change(holds, after), after);
        } else if (operation instanceof Operation.Wait wait) {
            LockStack during = holds.duringWait(wait.lock(), position);
            go(place, both(change(holds, during), change(during, holds)), holds);
        } else if (operation instanceof Operation.Call call) {
            call.routines().forEach(callee -> call(place, call, callee));
        } else if (operation instanceof Operation.Exit exit) {
            leave(place, new Leaving(exit.throwing(), holds.leaving(position)));
        } else if (operation instanceof Operation.Redefine redefine) {
            go(place, List.of(), holds.redefining(redefine.root()));
        } else if (operation instanceof Operation.Unwind) {
            go(place, List.of(), holds.unwinding());
        } else if (operation instanceof Operation.Start start) {
            go(place, List.of(onThread(RuleLabel.Kind.START, start.thread())), holds);
        } else if (operation instanceof Operation.Join join) {
            go(place, List.of(onThread(RuleLabel.Kind.JOIN, join.thread())), holds);
        } else if (operation instanceof Operation.Doubt doubt) {
            Event event = new Event.Doubt(doubt.construct());
            go(place, List.of(new Labelled(RuleLabel.of(RuleLabel.Kind.DOUBT, 0), event)), holds);
        } else if (operation instanceof Operation.Skip) {
            go(place, List.of(), holds);
        } else {
            throw new IllegalStateException("no rule for " + operation);
        }
    }

    /** A lock that hangs on an object is guessed to be the isolated object's, or another's, which excludes nobody. */
    private void acquire(Place place, LockUse lock) {
        AtomicSet set = systems.focus.set();
        Optional<LockUse.Route> route = lock.routes().stream()
                .filter(each -> each.identities().containsKey(set.object()))
                .findFirst();
        if (lock.identity() != null || route.isEmpty()) {
            take(place, lock, lock.identity(), null);
            return;
        }
        Reference owner = route.get().owner();
        if (!others(place).contains(owner)) {
            take(place, lock, route.get().identities().get(set.object()), null);
        }
        if (!set.single() || route.get().identities().size() > 1) {
            take(place, lock, null, owner);
        }
    }

    /** A read-write lock is one lock for each seat: a reader takes its own, and a writer all. */
    private void take(Place place, LockUse lock, @Nullable String identity, @Nullable Reference other) {
        List<String> names = identity == null
                ? List.of()
                : switch (lock.kind()) {
                    case MONITOR, MUTEX -> List.of(identity);
                    case READ -> List.of(identity + "/" + seat.index());
                    case WRITE ->
                        IntStream.range(0, seat.seats())
                                .mapToObj(index -> identity + "/" + index)
                                .toList();
                };
        LockStack after = place.holds().acquire(lock, names, other, place.node().position());
        List<Labelled> unsure = identity == null
                ? List.of(new Labelled(RuleLabel.SKIP, new Event.Lock(lock.label(), Event.Hold.UNSURE)))
                : List.of();
        go(place, both(change(place.holds(), after), unsure), after);
    }

    private void call(Place place, Operation.Call call, int callee) {
        if (!systems.isRelevant(callee)) {
            for (Routine.Node node : systems.skeleton.routines().get(callee).nodes()) {
                if (node.operation() instanceof Operation.Exit exit) {
                    connect(symbol(place), place, List.of(), afterCall(place, call, exit.throwing(), place.holds()));
                }
            }
            return;
        }
        Set<Reference> passed = new HashSet<>();
        for (Reference other : others(place)) {
            call.arguments()
                    .forEach((parameter, argument) ->
                            other.after(argument).ifPresent(fields -> passed.add(new Reference(parameter, fields))));
        }
        LockStack holds = place.holds().entering(systems.isRecursion(callee));
        Procedure procedure = enter(new Entry(callee, holds, passed, place.procedure().unit, false));
        Caller caller = new Caller(place, call, new LinkedHashMap<>());
        rules.get(symbol(place)).add(new Rule.Push(procedure.symbol, caller.returns(), origin(place, null)));
        procedure.callers.add(caller);
        IntStream.range(0, procedure.exits.size()).forEach(exit -> resume(caller, procedure, exit));
    }

    private void leave(Place place, Leaving leaving) {
        Procedure procedure = place.procedure();
        List<Leaving> known = procedure.exits;
        if (!known.contains(leaving)) {
            known.add(leaving);
            procedure.callers.forEach(caller -> resume(caller, procedure, known.size() - 1));
        }
        int last = newSymbol();
        List<Labelled> steps = both(change(place.holds(), leaving.holds()), bracket(procedure, RuleLabel.Kind.END));
        if (procedure.entry.startsThread()) {
            steps = both(steps, List.of(new Labelled(RuleLabel.of(RuleLabel.Kind.FINISH, 0), null)));
        } else {
            rules.get(last).add(new Rule.Pop(known.indexOf(leaving)));
        }
        connect(symbol(place), place, steps, List.of(last));
    }

    private void resume(Caller caller, Procedure callee, int exit) {
        Place place = caller.place();
        Leaving leaving = callee.exits.get(exit);
        boolean recursion = systems.isRecursion(callee.entry.routine());
        LockStack holds =
                place.holds().resuming(leaving.holds(), recursion, place.node().position());
        int back = newSymbol();
        caller.returns().put(exit, back);
        connect(back, place, List.of(), afterCall(place, caller.call(), leaving.throwing(), holds));
    }

    private List<Integer> afterCall(Place place, Operation.Call call, boolean throwing, LockStack holds) {
        return symbols(place, throwing ? call.onThrow() : place.node().next(), holds);
    }

    private List<Labelled> change(LockStack before, LockStack after) {
        List<String> from = before.taken();
        List<String> to = after.taken();
        int common = 0;
        while (common < Math.min(from.size(), to.size()) && from.get(common).equals(to.get(common))) {
            common++;
        }
        List<Labelled> steps = new ArrayList<>();
        for (int index = from.size() - 1; index >= common; index--) {
            steps.add(onLock(RuleLabel.Kind.RELEASE, from.get(index), before));
        }
        to.stream().skip(common).forEach(name -> steps.add(onLock(RuleLabel.Kind.ACQUIRE, name, after)));
        return steps;
    }

    private Labelled onLock(RuleLabel.Kind kind, String name, LockStack holds) {
        LockStack.Hold hold = holds.stack().stream()
                .filter(each -> each.taken().contains(name))
                .findFirst()
                .orElseThrow();
        String label = hold.lock().label();
        Event.Hold mode = hold.lock().kind() == LockUse.Kind.READ ? Event.Hold.SHARED : Event.Hold.EXCLUSIVE;
        Event event = kind == RuleLabel.Kind.ACQUIRE ? new Event.Lock(label, mode) : new Event.Unlock(label);
        return new Labelled(
                RuleLabel.of(kind, systems.lockNumber(name)), hold.taken().indexOf(name) == 0 ? event : null);
    }

    private Labelled onThread(RuleLabel.Kind kind, int thread) {
        String name = systems.skeleton.threads().get(thread).name();
        Event event = kind == RuleLabel.Kind.START ? new Event.Start(name, null, null) : new Event.Join(name);
        return new Labelled(RuleLabel.of(kind, thread), event);
    }

    private static List<Labelled> bracket(Procedure procedure, RuleLabel.Kind kind) {
        Event event = new Event.Unit(procedure.unit, kind == RuleLabel.Kind.BEGIN);
        return !procedure.unit.equals(procedure.entry.callerUnit())
                ? List.of(new Labelled(new RuleLabel(kind, 0, procedure.unit, false), event))
                : List.of();
    }

    private Event eventOf(RuleLabel access) {
        String object = systems.focus.locations().get(access.subject()).name();
        return access.kind() == RuleLabel.Kind.READ
                ? new Event.Read(object, null)
                : access.kind() == RuleLabel.Kind.WRITE
                        ? new Event.Write(object, null)
                        : new Event.Update(object, null, null);
    }

    private Set<Reference> others(Place place) {
        return Stream.concat(
                        place.procedure().entry.others().stream(), place.holds().others())
                .collect(Collectors.toSet());
    }

    private void go(Place place, List<Labelled> steps, LockStack after) {
        connect(symbol(place), place, steps, symbols(place, place.node().next(), after));
    }

    private void connect(int from, Place origin, List<Labelled> steps, List<Integer> targets) {
        List<Labelled> chain = steps.isEmpty() ? List.of(Labelled.SKIP) : steps;
        int at = from;
        for (int index = 0; index < chain.size(); index++) {
            // A thread that goes nowhere afterwards still takes the step.
            List<Integer> next = index == chain.size() - 1 && !targets.isEmpty() ? targets : List.of(newSymbol());
            int number = origin(origin, chain.get(index).event());
            for (int target : next) {
                rules.get(at).add(new Rule.Move(chain.get(index).action(), target, number));
            }
            at = next.get(0);
        }
    }

    private int origin(Place place, @Nullable Event event) {
        origins.add(
                new ThreadSystem.Origin(place.procedure().routine, place.node().position(), event));
        return origins.size() - 1;
    }

    private List<Integer> symbols(Place beside, List<Integer> nodes, LockStack holds) {
        return nodes.stream()
                .map(node -> symbol(new Place(beside.procedure(), node, holds)))
                .toList();
    }

    private int symbol(Place place) {
        return symbols.computeIfAbsent(place, unused -> {
            open.push(place);
            return newSymbol();
        });
    }

    private int newSymbol() {
        rules.add(new ArrayList<>());
        return rules.size() - 1;
    }

    private static List<Labelled> both(List<Labelled> first, List<Labelled> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
