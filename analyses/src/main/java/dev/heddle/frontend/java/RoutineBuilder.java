package dev.heddle.frontend.java;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.heddle.frontend.java.classes.Body;
import dev.heddle.frontend.java.classes.Operand;
import dev.heddle.frontend.java.flow.Activation;
import dev.heddle.frontend.java.flow.JavaThread;
import dev.heddle.frontend.java.flow.Spot;
import dev.heddle.frontend.java.flow.SpotEffect;
import dev.heddle.model.Position;
import dev.heddle.model.skeleton.LockUse;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Reference;
import dev.heddle.model.skeleton.Routine;
import dev.heddle.model.skeleton.RoutineNodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Builds the routine of one activation. Instruction {@code i} starts at node {@code i}. */
final class RoutineBuilder {
    private final Activation activation;
    private final Body body;
    private final References references;
    private final Accesses accesses;
    private final StateAccesses state;
    private final Joins joins;
    private final boolean leadsToJoin;
    private final RoutineNodes nodes = new RoutineNodes();
    private final ListMultimap<Joins.Edge, Operation> onEdges = ArrayListMultimap.create();
    private final Map<Integer, List<Operation>> synchronizations = new HashMap<>();
    private final Map<Integer, Integer> unwindings = new HashMap<>();
    private final @Nullable LockUse monitor;

    /** Where {@code leadsToJoin}, an exception that nobody throws on purpose is doubted, since it would skip the join. */
    RoutineBuilder(
            Activation activation,
            References references,
            Accesses accesses,
            StateAccesses state,
            Joins joins,
            boolean leadsToJoin) {
        this.activation = activation;
        this.body = activation.body();
        this.references = references;
        this.accesses = accesses;
        this.state = state;
        this.joins = joins;
        this.leadsToJoin = leadsToJoin;
        monitor = body.has(Opcodes.ACC_SYNCHRONIZED) ? references.monitorOfMethod(activation) : null;
    }

    Routine build() {
        IntStream.range(0, body.size()).forEach(index -> nodes.reserve(body.position(index)));
        activation
                .spots()
                .forEach(spot -> spot.effects(SpotEffect.Sync.class)
                        .forEach(sync -> synchronizations.put(spot.index(), synchronization(spot, sync.verb()))));
        activation.spots().forEach(spot -> nodes.link(spot.index(), choices(spot)));
        List<Operation> prologue = new ArrayList<>(List.of(new Operation.Skip()));
        JavaThread thread = activation.thread();
        if (activation.equals(thread.entry()) && thread.isGuessed()) {
            prologue.add(new Operation.Doubt("code that is only assumed to run in " + thread.name()));
        }
        if (monitor != null) {
            prologue.add(new Operation.Acquire(monitor));
        }
        int entry = nodes.sequence(
                        prologue, body.position(0), body.size() == 0 ? exit(false, body.position(0)) : List.of(0))
                .get(0);
        Set<Integer> lockRoots = nodes.all().stream()
                .flatMap(node -> node.operation() instanceof Operation.Acquire acquire
                        ? Stream.ofNullable(acquire.lock().reference())
                        : Stream.empty())
                .map(Reference::root)
                .collect(Collectors.toSet());
        Predicate<Operation> needless = operation -> operation instanceof Operation.Skip
                || (operation instanceof Operation.Redefine redefine && !lockRoots.contains(redefine.root()));
        return new Routine(body.name(), body.owner(), Units.standing(body.method()), nodes.from(entry, needless));
    }

    private List<Integer> choices(Spot spot) {
        Position position = spot.position();
        List<Integer> next = nodes.sequence(redefinitions(spot), position, successors(spot));
        List<Integer> thrown = thrown(spot);
        int opcode = spot.opcode();
        List<Integer> choices = new ArrayList<>();
        if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
            choices.addAll(exit(false, position));
        } else if (opcode == Opcodes.MONITORENTER || opcode == Opcodes.MONITOREXIT) {
            LockUse lock = references.lockAt(spot, true, spot.index());
            choices.add(nodes.add(
                    opcode == Opcodes.MONITORENTER ? new Operation.Acquire(lock) : new Operation.Release(lock, true),
                    position,
                    next));
        } else if (spot.instruction() instanceof MethodInsnNode
                || spot.instruction() instanceof InvokeDynamicInsnNode) {
            choices.addAll(call(spot, next, thrown));
        } else {
            choices.addAll(nodes.sequence(accesses.at(spot).stream().toList(), position, next));
        }
        // A future that throws has ended too.
        if (spot.effects(SpotEffect.Sync.class).noneMatch(sync -> sync.verb() == SpotEffect.Verb.JOIN)
                || spot.calledName().equals("join")
                || joins.flow().interrupts()) {
            choices.addAll(thrown);
        } else {
            choices.addAll(nodes.sequence(synchronizations.getOrDefault(spot.index(), List.of()), position, thrown));
        }
        return choices;
    }

    /** The ways in which a call can go, which depend on its receiver. */
    private List<Integer> call(Spot spot, List<Integer> next, List<Integer> thrown) {
        Position position = spot.position();
        List<Integer> ways = new ArrayList<>();
        spot.effects(SpotEffect.Enter.class).forEach(enter -> {
            Map<Integer, Reference> arguments = enter.direct() ? arguments(spot) : Map.of();
            ways.add(nodes.add(new Operation.Call(List.of(enter.callee().id()), arguments, thrown), position, next));
        });
        spot.effects(SpotEffect.Start.class)
                .forEach(start ->
                        ways.add(nodes.add(new Operation.Start(start.thread().id()), position, next)));
        List<Operation> synchronization = synchronizations.get(spot.index());
        if (synchronization != null) {
            boolean mayBeInterrupted = synchronization.stream().anyMatch(Operation.Wait.class::isInstance);
            List<Integer> after = new ArrayList<>(next);
            after.addAll(mayBeInterrupted ? thrown : List.of());
            ways.addAll(nodes.sequence(synchronization, position, after));
        }
        if (spot.has(SpotEffect.Library.class) || (ways.isEmpty() && !spot.has(SpotEffect.Halt.class))) {
            List<Operation> uses = state.at(spot);
            List<Integer> rest = new ArrayList<>(List.of(library(spot, next, thrown)));
            rest.addAll(uses.isEmpty() ? List.of() : thrown);
            ways.addAll(nodes.sequence(uses, position, rest));
        }
        return nodes.sequence(
                spot.effects(SpotEffect.Doubt.class)
                        .<Operation>map(doubt -> new Operation.Doubt(doubt.construct()))
                        .toList(),
                position,
                ways);
    }

    /** A loop over all that the library can do during a call. */
    private int library(Spot spot, List<Integer> next, List<Integer> thrown) {
        Position position = spot.position();
        int loop = nodes.reserve(position);
        List<Operation> awaited = spot.effects(SpotEffect.Spawn.class)
                .filter(SpotEffect.Spawn::awaited)
                .<Operation>map(spawn -> new Operation.Join(spawn.thread().id()))
                .toList();
        List<List<Operation>> rounds = new ArrayList<>();
        spot.effects(SpotEffect.Spawn.class)
                .forEach(spawn ->
                        rounds.add(List.of(new Operation.Start(spawn.thread().id()))));
        spot.effects(SpotEffect.Touch.class)
                .flatMap(touch ->
                        accesses
                                .access(spot, touch.mode(), Set.of(touch.object()), touch.member(), touch.operand())
                                .stream())
                .forEach(access -> rounds.add(List.of(access)));
        spot.effects(SpotEffect.Callback.class).forEach(callback -> {
            // The library may catch what a callback throws.
            int caught = nodes.add(new Operation.Unwind(), position, List.of(loop));
            Operation call = new Operation.Call(List.of(callback.callee().id()), Map.of(), List.of(caught));
            Operation doubt = new Operation.Doubt(
                    "a call of " + callback.callee().body().name() + " that the library may not make");
            rounds.add(callback.likely() ? List.of(call) : List.of(doubt, call));
        });
        if (spot.has(SpotEffect.Callback.class) || spot.has(SpotEffect.Spawn.class)) {
            Optional.of(state.betweenCallbacks(spot))
                    .filter(uses -> !uses.isEmpty())
                    .ifPresent(rounds::add);
        }
        List<Integer> choices = new ArrayList<>(nodes.sequence(awaited, position, next));
        rounds.forEach(round -> choices.addAll(nodes.sequence(round, position, List.of(loop))));
        choices.addAll(rounds.isEmpty() ? List.of() : thrown);
        nodes.link(loop, choices);
        return loop;
    }

    private List<Operation> synchronization(Spot spot, SpotEffect.Verb verb) {
        return switch (verb) {
            case LOCK -> List.of(new Operation.Acquire(references.lockAt(spot, false, spot.index())));
            case UNLOCK -> List.of(new Operation.Release(references.lockAt(spot, false, spot.index()), true));
            case WAIT, AWAIT ->
                List.of(new Operation.Wait(references.lockAt(spot, verb == SpotEffect.Verb.WAIT, spot.index())));
            case TRY_LOCK ->
                onSuccess(spot, branch -> List.of(new Operation.Acquire(references.lockAt(spot, false, branch))));
            case AWAIT_TERMINATION -> onSuccess(spot, branch -> joins.onTermination(spot));
            case CLOSE_EXECUTOR -> close(spot);
            case JOIN -> joins.at(spot, onEdges);
        };
    }

    /** A try-with-resources statement skips the close of a null, which an executor that was just made is not. */
    private List<Operation> close(Spot close) {
        List<Operation> ended = joins.onTermination(close);
        List<Operation> ifNull = close.maker(0).filter(Origins::makes).isPresent()
                ? ended
                : List.of(new Operation.Doubt("an executor that may be null"));
        activation
                .spots()
                .filter(test -> test.opcode() == Opcodes.IFNULL
                        && test.source(0) == close.source(0)
                        && test.source(0) != Operand.NONE)
                .forEach(test -> onEdges.putAll(new Joins.Edge(test.index(), test.jumpTarget()), ifNull));
        return ended;
    }

    /** Puts operations on the branch that has seen a call return true, and returns what is left for the call itself. */
    private List<Operation> onSuccess(Spot call, IntFunction<List<Operation>> operations) {
        List<Spot> tests = activation
                .spots()
                .filter(spot -> (spot.opcode() == Opcodes.IFEQ || spot.opcode() == Opcodes.IFNE)
                        && spot.values(0).contains(body.valueOf(call.index())))
                .toList();
        Optional<Spot> first = tests.stream()
                .filter(test -> test.maker(0).isPresent() && call.isStraightTo(test))
                .findFirst();
        if (first.isEmpty()) {
            return List.of(new Operation.Doubt(call.calledName() + " without a branch on its result"));
        }
        onEdges.putAll(edge(first.get(), true), operations.apply(first.get().index()));
        // A later test can seem to fail, and so to pass the unlock by.
        tests.stream()
                .filter(test -> !test.equals(first.get()))
                .forEach(test -> onEdges.put(edge(test, false), new Operation.Unwind()));
        return List.of();
    }

    private static Joins.Edge edge(Spot test, boolean truth) {
        boolean jumps = truth == (test.opcode() == Opcodes.IFNE);
        return new Joins.Edge(test.index(), jumps ? test.jumpTarget() : test.index() + 1);
    }

    private List<Integer> successors(Spot spot) {
        List<Integer> targets = new ArrayList<>();
        for (int next : body.successors(spot.index())) {
            List<Operation> onEdge = onEdges.get(new Joins.Edge(spot.index(), next));
            targets.addAll(nodes.sequence(onEdge, spot.position(), List.of(next)));
        }
        return targets;
    }

    private List<Integer> thrown(Spot spot) {
        List<Integer> targets = spot.effects(SpotEffect.Throw.class)
                .map(thrown -> unwindings.computeIfAbsent(thrown.handler(), this::unwindTo))
                .toList();
        Operation doubt = new Operation.Doubt("an exception that may skip a join");
        boolean doubted = leadsToJoin && spot.opcode() != Opcodes.ATHROW && !targets.isEmpty();
        return doubted ? List.of(nodes.add(doubt, spot.position(), targets)) : targets;
    }

    private int unwindTo(int handler) {
        boolean leaves = handler == SpotEffect.Throw.CALLER;
        Position position = body.position(leaves ? body.size() - 1 : handler);
        return nodes.add(new Operation.Unwind(), position, leaves ? exit(true, position) : List.of(handler));
    }

    private List<Integer> exit(boolean throwing, Position position) {
        Operation exit = new Operation.Exit(throwing);
        return nodes.sequence(
                monitor == null ? List.of(exit) : List.of(new Operation.Release(monitor, true), exit),
                position,
                List.of());
    }

    private List<Operation> redefinitions(Spot spot) {
        if (spot.instruction() instanceof VarInsnNode local) {
            return spot.opcode() == Opcodes.ASTORE
                    ? List.of(new Operation.Redefine(References.localRoot(body, local.var)))
                    : List.of();
        }
        return spot.inLoop() ? List.of(new Operation.Redefine(body.valueOf(spot.index()))) : List.of();
    }

    private Map<Integer, Reference> arguments(Spot call) {
        Map<Integer, Reference> arguments = new HashMap<>();
        for (int operand = 0; operand < call.operands().size(); operand++) {
            Reference reference = references.of(call, operand, call.index());
            if (reference != null) {
                arguments.put(operand, reference);
            }
        }
        return arguments;
    }
}
