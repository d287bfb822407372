package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Classes;
import dev.heddle.model.skeleton.Operation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A call of the library that has no model of its own. The containers that take part exchange all that they hold, and
 * any of it can come back. An object that is passed under a type other than {@code Object} is <i>handed out</i>: the
 * library can call its methods or access its elements, now or through whatever keeps it.
 */
final class UnmodelledCall {
    /** The members of the library's objects, and of the call itself, that hold what was handed out and returned. */
    private static final String HANDED_OUT = "handed out";

    private static final String RETURNED = "returned";

    private final Flow flow;
    private final Heap heap;
    private final Invocation call;
    private final Spot spot;
    private final Callbacks callbacks;
    private final StateUse state;

    /** All that the library can see here. */
    private final Set<HeapObject> known = new LinkedHashSet<>();

    private final Set<HeapObject> containers = new LinkedHashSet<>();

    /** Each object with the type under which it was handed out. */
    private final Map<HeapObject, String> handedOut = new LinkedHashMap<>();

    private final Set<HeapObject> deferred = new LinkedHashSet<>();

    UnmodelledCall(Flow flow, Invocation call) {
        this.flow = flow;
        this.heap = flow.heap;
        this.call = call;
        this.spot = call.spot();
        this.callbacks = new Callbacks(flow, spot);
        this.state = new StateUse(flow, call);
    }

    UnmodelledCall knowing(Set<HeapObject> more) {
        known.addAll(more);
        return this;
    }

    void apply() {
        call.add(new SpotEffect.Library());
        if (LibraryTraits.isReflective(call)) {
            flow.obstacle(spot, "reflection or native code: " + call.label());
        } else if (LibraryTraits.waitsUnmodelled(call)) {
            call.add(new SpotEffect.Doubt(call.label()));
        }

        state.apply();
        // Parts of the library about which nothing is known may share all their objects.
        Spot site = LibraryTraits.isKnown(call) ? spot : null;
        // It stands for whatever the library makes here: elements, and the arguments of callbacks.
        HeapObject made = heap.opaque(site, Classes.OBJECT);
        HeapObject result = resultOr(made, site);
        IntStream.range(0, call.arguments().size()).forEach(this::takeArgument);
        if (call.owner().equals("java/lang/System") && call.name().contains("Properties")) {
            takeContainer(heap.classObject(call.owner()));
        }
        if (site == null
                && Stream.concat(handedOut.keySet().stream(), withNested().stream())
                        .anyMatch(this::isCallable)) {
            flow.obstacle(
                    spot,
                    "an object of the program reaches " + Classes.dotted(call.owner())
                            + ", which may call it from any thread");
            call.produce(heap.only(List.of(result), call.result()));
            return;
        }
        requireDescription();
        known.addAll(call.load(made, RETURNED));
        call.load(made, HANDED_OUT).forEach(object -> takeHandedOut(object, Classes.OBJECT));
        if (call.owner().startsWith("java/util/stream/")) {
            call.load(made, RETURNED).stream().filter(this::isContainer).forEach(this::takeContainer);
        }
        if (call.name().endsWith("ntrySet")) {
            HeapObject entry =
                    heap.object(spot, "java/util/AbstractMap$SimpleEntry", "entry", HeapObject.Nature.MANY, null);
            state.back(entry);
            takeContainer(entry);
            known.add(entry);
        } else if (LibraryTraits.inventsElements(call)) {
            // One stand-in among the elements is enough, and one for each call would fill every container.
            HeapObject standIn = known.stream()
                    .filter(object -> object.isStandIn() && !LibraryTraits.forgets(call))
                    .findFirst()
                    .orElse(made);
            if (!standIn.equals(made)) {
                takeContainer(standIn);
            }
            known.add(standIn);
        }
        callBack(made);
        containers.addAll(Stream.of(made, result).filter(this::isContainer).toList());
        keep(made, result);
        (call.isConstructor() ? call.receivers() : Set.of(result)).forEach(state::back);
        produce(result);
    }

    private HeapObject resultOr(HeapObject made, @Nullable Spot site) {
        if (!Classes.isReference(call.result()) || StateUse.isFluent(call)) {
            return made;
        }
        String type = call.result().getInternalName();
        return StateUse.makesMonitor(call) ? heap.allocated(spot, type) : heap.opaque(site, type);
    }

    private void requireDescription() {
        if (flow.catalog.describes(call) || LibraryTraits.isReflective(call)) {
            return;
        }
        String cause = JdkCatalog.takesTask(call)
                ? call.label() + " is handed a task, and it is not modelled where and when that runs"
                : "the JDK's method " + call.label() + " is not modelled";
        if (LibraryTraits.maySynchronize(call)) {
            flow.obstacle(spot, cause);
        } else {
            flow.ruleOutProof(spot, cause);
        }
    }

    private void produce(HeapObject result) {
        if (StateUse.isFluent(call)) {
            call.produce(call.receivers());
        } else if (StateUse.makesMonitor(call)) {
            call.produce(List.of(result));
        } else if (call.result().equals(Type.getObjectType(Classes.OBJECT))) {
            call.produce(known);
        } else {
            // A result that has a type needs no stand-in.
            List<HeapObject> candidates = Stream.concat(
                            Stream.of(known, Set.of(result), handedOut.keySet()), call.arguments().stream())
                    .flatMap(Set::stream)
                    .filter(object -> !object.isStandIn())
                    .toList();
            call.produce(heap.only(candidates, call.result()));
        }
    }

    private void takeArgument(int index) {
        Type declared = call.parameter(index);
        boolean isReceiver = call.isReceiver(index);
        for (HeapObject object : call.argument(index)) {
            boolean mayBeElement = flow.classes.isOwn(object.type()) && !flow.classes.isGenerated(object.type());
            if (!isReceiver && (declared.equals(Type.getObjectType(Classes.OBJECT)) || mayBeElement)) {
                known.add(object);
            }
            if (isReceiver || !declared.equals(Type.getObjectType(Classes.OBJECT))) {
                if (declared.getSort() == Type.ARRAY) {
                    takeArray(object, call.operand(index));
                } else {
                    takeHandedOut(object, isReceiver ? Classes.OBJECT : declared.getInternalName());
                    flow.libraryUses.put(object, new Flow.LibraryUse(spot, isReceiver));
                }
            }
        }
        if (isReceiver ? mayPassOnReceiver() : mayKeep(index)) {
            call.add(new SpotEffect.Keep(index));
        }
    }

    private boolean mayKeep(int index) {
        return !LibraryTraits.forgets(call)
                && !(call.owner().equals("java/util/Arrays") && !LibraryTraits.defers(call) && index == 0);
    }

    /** A collection or a builder gets out of a call on it only through the result. */
    private boolean mayPassOnReceiver() {
        boolean passive = call.receivers().stream()
                .allMatch(object -> !flow.classes.isOwn(object.type())
                        && flow.catalog.guarding(object.type()) == Guarding.UNGUARDED);
        boolean givesObject = Classes.isReference(call.result())
                && !call.dropsResult()
                && (StateUse.isFluent(call) || !heap.isValue(call.result().getInternalName()));
        return givesObject || (!passive && mayKeep(0));
    }

    private void takeArray(HeapObject array, int operand) {
        known.addAll(call.load(array, Heap.ELEMENTS));
        if (!call.name().equals("fill")) {
            call.add(new SpotEffect.Touch(Operation.Mode.READ, array, Heap.ELEMENTS, operand));
        }
        if (!LibraryTraits.onlyReadsArrays(call) || LibraryTraits.readsArraysLater(call) || operand < 0) {
            deferred.add(array);
        }
        boolean view = call.name().equals("asList") || call.name().equals("wrap") || call.isConstructor();
        boolean mayWrite =
                operand >= 0 ? !view && !LibraryTraits.onlyReadsArrays(call) : LibraryTraits.writesThroughViews(call);
        if (mayWrite) {
            call.add(new SpotEffect.Touch(Operation.Mode.WRITE, array, Heap.ELEMENTS, operand));
            containers.add(array);
        }
    }

    private void takeHandedOut(HeapObject object, String declared) {
        if (Classes.isArray(object.type())) {
            takeArray(object, -1);
            return;
        }
        boolean callable = isCallable(object) || object.equals(parallel());
        if (callable && (call.name().equals(Callbacks.STAND_IN) || !call.owner().matches("java/lang/(Object|Enum)"))) {
            handedOut.putIfAbsent(object, declared);
            deferred.add(object);
        }
        if (isContainer(object)) {
            takeContainer(object);
        }
    }

    private void takeContainer(HeapObject container) {
        if (containers.add(container)) {
            known.addAll(call.load(container, Heap.ELEMENTS));
            call.load(container, HANDED_OUT).forEach(object -> takeHandedOut(object, Classes.OBJECT));
        }
    }

    private void callBack(HeapObject made) {
        Callbacks.Returned returned = Callbacks.Returned.none();
        boolean asynchronous = LibraryTraits.isAsynchronous(call);
        if (asynchronous) {
            known.stream()
                    .filter(object -> flow.classes.isOwn(object.type()))
                    .forEach(object -> handedOut.putIfAbsent(object, Classes.OBJECT));
        }
        if (asynchronous
                || (handedOut.containsKey(parallel()) && !call.descriptor().endsWith("Stream;"))) {
            returned.objects().addAll(callbacks.spawn(handedOut.keySet(), known, !asynchronous));
        }
        handedOut.forEach(
                (object, declared) -> callbacks.useAs(object, asynchronous ? null : declared, known, returned));
        boolean prints = LibraryTraits.prints(call) || asynchronous;
        boolean compares = LibraryTraits.compares(call);
        for (HeapObject object : prints || compares ? withNested() : Set.<HeapObject>of()) {
            boolean isArgument = call.arguments().stream().anyMatch(objects -> objects.contains(object));
            boolean isTarget = call.receivers().contains(object);
            if (!isTarget
                    && !call.name().equals(Callbacks.STAND_IN)
                    && (prints || isArgument || LibraryTraits.comparesElements(call))) {
                state.inspect(object, false);
            }
            if (!isTarget || call.owner().equals(Classes.OBJECT)) {
                callbacks.inspect(object, prints, compares, isArgument && !asynchronous, known, returned);
            }
        }
        useReturned(returned, handedOut.containsKey(parallel()));
        call.store(made, RETURNED, returned.objects());
        call.store(
                made,
                HANDED_OUT,
                returned.handedOut().stream().filter(this::isCallable).toList());
        returned.handedOut().stream()
                .filter(this::isContainer)
                .forEach(object -> known.addAll(call.load(object, Heap.ELEMENTS)));
    }

    /** A stream reads the streams that callbacks give it, and fills the arrays and collections that they supply. */
    private void useReturned(Callbacks.Returned returned, boolean parallel) {
        boolean collects = call.label().endsWith("Stream.collect");
        returned.handedOut().forEach(object -> state.inspect(object, false));
        for (HeapObject object : returned.objects()) {
            if (flow.catalog.guarding(object.type()) == Guarding.VIEW) {
                state.inspect(object, false);
            } else if (Classes.isArray(object.type()) && call.name().equals("toArray")) {
                call.add(new SpotEffect.Touch(Operation.Mode.WRITE, object, Heap.ELEMENTS, -1));
                containers.add(object);
            }
        }
        for (HeapObject object : collects ? returned.supplied() : Set.<HeapObject>of()) {
            state.inspect(object, true);
            Spot maker = object.site();
            if (parallel && (maker == null || !maker.activation().calledBack)) {
                flow.ruleOutProof(spot, "a parallel stream may collect into an object that its threads share");
            }
        }
    }

    /** Text and hash codes are made from the elements of elements too. */
    private Set<HeapObject> withNested() {
        Set<HeapObject> all = new LinkedHashSet<>(known);
        all.addAll(call.receivers());
        for (Deque<HeapObject> open = new ArrayDeque<>(all); !open.isEmpty(); ) {
            HeapObject object = open.pop();
            if (Classes.isArray(object.type()) && call.name().startsWith("deep")) {
                call.add(new SpotEffect.Touch(Operation.Mode.READ, object, Heap.ELEMENTS, -1));
            }
            if (isContainer(object)) {
                call.load(object, Heap.ELEMENTS).stream().filter(all::add).forEach(open::push);
            }
        }
        return all;
    }

    private void keep(HeapObject made, HeapObject result) {
        boolean forgets = LibraryTraits.forgets(call);
        List<HeapObject> kept = forgets ? List.of(made) : List.copyOf(known);
        containers.stream()
                .filter(container -> !forgets || container.equals(made) || container.equals(result))
                .forEach(container -> call.store(container, Heap.ELEMENTS, kept));
        if (LibraryTraits.makesParallel(call)) {
            deferred.add(parallel());
        }
        if (call.name().equals("parallel")) {
            call.receivers().stream()
                    .filter(stream -> !stream.isStandIn())
                    .forEach(stream -> call.store(stream, HANDED_OUT, List.of(parallel())));
        }
        if (LibraryTraits.defers(call)) {
            Set<HeapObject> keepers =
                    new LinkedHashSet<>(LibraryTraits.changesReceiver(call) ? call.receivers() : Set.of());
            keepers.add(result);
            keepers.forEach(keeper -> call.store(keeper, HANDED_OUT, deferred));
        }
    }

    /** Handed out along a stream, it marks that stream as parallel. */
    private HeapObject parallel() {
        return heap.object(null, "java/lang/String", "parallel", HeapObject.Nature.MANY, null);
    }

    private boolean isContainer(HeapObject object) {
        return !heap.isValue(object.type())
                && (!flow.classes.isOwn(object.type())
                        || flow.classes.supertypes(object.type()).stream()
                                .anyMatch(type -> !flow.classes.isOwn(type)
                                        && !flow.classes.isLibraryInterface(type)
                                        && !type.equals(Classes.OBJECT)));
    }

    private boolean isCallable(HeapObject object) {
        return flow.classes.isOwn(object.type()) || ThreadCall.isTaskHolder(flow, object);
    }
}
