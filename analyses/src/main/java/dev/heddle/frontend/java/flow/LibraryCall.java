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
import org.objectweb.asm.Type;

/**
 * A call of the library that has no model of its own. The containers that take part exchange all that they hold, and
 * any of it can come back. An object that is passed under a type other than {@code Object} is <i>handed out</i>: the
 * library can call its methods or access its elements, now or through whatever keeps it.
 */
final class LibraryCall {
    /** The members of the library's objects, and of the call itself, that hold what was handed out and returned. */
    private static final String HANDED_OUT = "handed out";

    private static final String RETURNED = "returned";

    private final Flow flow;
    private final Heap heap;
    private final Invocation call;
    private final Spot spot;
    private final Callbacks callbacks;

    /** All that the library can see here. */
    private final Set<HeapObject> known = new LinkedHashSet<>();

    private final Set<HeapObject> containers = new LinkedHashSet<>();

    /** Each object with the type under which it was handed out. */
    private final Map<HeapObject, String> handedOut = new LinkedHashMap<>();

    private final Set<HeapObject> deferred = new LinkedHashSet<>();

    LibraryCall(Flow flow, Calls calls, Invocation call) {
        this.flow = flow;
        this.heap = flow.heap;
        this.call = call;
        this.spot = call.spot();
        this.callbacks = new Callbacks(flow, calls, spot);
    }

    LibraryCall knowing(Set<HeapObject> more) {
        known.addAll(more);
        return this;
    }

    void apply() {
        spot.add(new Effect.Library());
        if (LibraryTraits.isReflective(call)) {
            flow.obstacle(spot, "reflection or native code: " + call.label());
        } else if (LibraryTraits.waitsUnmodelled(call)) {
            spot.add(new Effect.Doubt(call.label()));
        }

        // Parts of the library about which nothing is known may share all their objects.
        Spot site = LibraryTraits.isKnown(call) ? spot : null;
        // It stands for whatever the library makes here: elements, and the arguments of callbacks.
        HeapObject made = heap.opaque(site, Classes.OBJECT);
        HeapObject result = Classes.isReference(call.result())
                ? heap.opaque(site, call.result().getInternalName())
                : made;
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
            heap.produce(spot, heap.only(List.of(result), call.result()));
            return;
        }
        known.addAll(heap.load(spot, made, RETURNED));
        heap.load(spot, made, HANDED_OUT).forEach(object -> takeHandedOut(object, Classes.OBJECT));
        if (call.owner().startsWith("java/util/stream/")) {
            heap.load(spot, made, RETURNED).stream().filter(this::isContainer).forEach(this::takeContainer);
        }
        if (LibraryTraits.inventsElements(call)) {
            // One stand-in among the elements is enough, and one for each call would fill every container.
            HeapObject standIn = known.stream()
                    .filter(object ->
                            object.isOpaque() && object.type().equals(Classes.OBJECT) && !LibraryTraits.forgets(call))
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
        heap.produce(spot, heap.only(known, call.result()));
        if (!call.result().equals(Type.getObjectType(Classes.OBJECT))) {
            heap.produce(spot, heap.only(List.of(result), call.result()));
            heap.produce(spot, heap.only(handedOut.keySet(), call.result()));
            call.arguments().forEach(objects -> heap.produce(spot, heap.only(objects, call.result())));
        }
    }

    private void takeArgument(int index) {
        Type declared = call.parameter(index);
        boolean isReceiver = call.hasReceiver() && index == 0;
        for (HeapObject object : call.arguments().get(index)) {
            boolean mayBeElement = flow.classes.isOwn(object.type()) && !flow.classes.isGenerated(object.type());
            if (!isReceiver && (declared.equals(Type.getObjectType(Classes.OBJECT)) || mayBeElement)) {
                known.add(object);
            }
            if (isReceiver || !declared.equals(Type.getObjectType(Classes.OBJECT))) {
                if (declared.getSort() == Type.ARRAY) {
                    takeArray(object, call.operand(index));
                } else {
                    takeHandedOut(object, isReceiver ? Classes.OBJECT : declared.getInternalName());
                    flow.libraryUses
                            .computeIfAbsent(object, unused -> new LinkedHashSet<>())
                            .add(new Flow.LibraryUse(spot, isReceiver));
                }
            }
        }
        if (!LibraryTraits.forgets(call)
                && !(call.owner().equals("java/util/Arrays") && !LibraryTraits.defers(call) && index == 0)) {
            spot.add(new Effect.Keep(index));
        }
    }

    private void takeArray(HeapObject array, int operand) {
        known.addAll(heap.load(spot, array, Heap.ELEMENTS));
        if (!call.name().equals("fill")) {
            spot.add(new Effect.Touch(Operation.Mode.READ, array, Heap.ELEMENTS, operand));
        }
        if (!LibraryTraits.onlyReadsArrays(call) || operand < 0) {
            deferred.add(array);
        }
        boolean view = call.name().equals("asList") || call.name().equals("wrap") || call.isConstructor();
        boolean mayWrite =
                operand >= 0 ? !view && !LibraryTraits.onlyReadsArrays(call) : LibraryTraits.writesThroughViews(call);
        if (mayWrite) {
            spot.add(new Effect.Touch(Operation.Mode.WRITE, array, Heap.ELEMENTS, operand));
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
            known.addAll(heap.load(spot, container, Heap.ELEMENTS));
            heap.load(spot, container, HANDED_OUT).forEach(object -> takeHandedOut(object, Classes.OBJECT));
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
            if (!isTarget || call.owner().equals(Classes.OBJECT)) {
                callbacks.inspect(object, prints, compares, isArgument && !asynchronous, known, returned);
            }
        }
        heap.store(spot, made, RETURNED, -1, returned.objects());
        heap.store(
                spot,
                made,
                HANDED_OUT,
                -1,
                returned.handedOut().stream().filter(this::isCallable).toList());
        returned.handedOut().stream()
                .filter(this::isContainer)
                .forEach(object -> known.addAll(heap.load(spot, object, Heap.ELEMENTS)));
    }

    /** Text and hash codes are made from the elements of elements too. */
    private Set<HeapObject> withNested() {
        Set<HeapObject> all = new LinkedHashSet<>(known);
        all.addAll(call.receivers());
        for (Deque<HeapObject> open = new ArrayDeque<>(all); !open.isEmpty(); ) {
            HeapObject object = open.pop();
            if (Classes.isArray(object.type()) && call.name().startsWith("deep")) {
                spot.add(new Effect.Touch(Operation.Mode.READ, object, Heap.ELEMENTS, -1));
            }
            if (isContainer(object)) {
                heap.load(spot, object, Heap.ELEMENTS).stream().filter(all::add).forEach(open::push);
            }
        }
        return all;
    }

    private void keep(HeapObject made, HeapObject result) {
        boolean forgets = LibraryTraits.forgets(call);
        List<HeapObject> kept = forgets ? List.of(made) : List.copyOf(known);
        containers.stream()
                .filter(container -> !forgets || container.equals(made) || container.equals(result))
                .forEach(container -> heap.store(spot, container, Heap.ELEMENTS, -1, kept));
        if (LibraryTraits.makesParallel(call)) {
            deferred.add(parallel());
        }
        if (LibraryTraits.defers(call)) {
            Set<HeapObject> keepers =
                    new LinkedHashSet<>(LibraryTraits.changesReceiver(call) ? call.receivers() : Set.of());
            keepers.add(result);
            keepers.forEach(keeper -> heap.store(spot, keeper, HANDED_OUT, -1, deferred));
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
