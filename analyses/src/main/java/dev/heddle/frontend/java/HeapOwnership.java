package dev.heddle.frontend.java;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.SetMultimap;
import dev.heddle.frontend.java.classes.Classes;
import dev.heddle.frontend.java.flow.Activation;
import dev.heddle.frontend.java.flow.Flow;
import dev.heddle.frontend.java.flow.Heap;
import dev.heddle.frontend.java.flow.HeapObject;
import dev.heddle.frontend.java.flow.JavaThread;
import dev.heddle.frontend.java.flow.Spot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** What the heap's stores show about who can get at an object. */
final class HeapOwnership {
    private final Flow flow;
    private final Freshness freshness;
    private final ListMultimap<String, Heap.Store> storesByMember = ArrayListMultimap.create();
    private final ListMultimap<HeapObject, Heap.Store> storesByValue = ArrayListMultimap.create();
    private final Map<String, Boolean> stable = new HashMap<>();
    private final Map<JavaThread, Set<HeapObject>> privateObjects = new HashMap<>();

    HeapOwnership(Flow flow, Freshness freshness) {
        this.flow = flow;
        this.freshness = freshness;
        flow.heap().stores().forEach((store, values) -> {
            storesByMember.put(store.member().name(), store);
            values.forEach(value -> storesByValue.put(value, store));
        });
    }

    /** Whether a field of references keeps its value once other threads can see its object. */
    boolean isStable(Classes.Field field) {
        return field.has(Opcodes.ACC_FINAL)
                || stable.computeIfAbsent(
                        field.name(),
                        name -> storesByMember.get(name).stream()
                                .allMatch(store -> store.spot().opcode() == Opcodes.PUTFIELD
                                        && freshness.isUnpublished(store.spot(), 0)));
    }

    /** Whether no instance of the object is ever in that member of two objects. */
    boolean hasOneHolder(HeapObject object, String member) {
        return !object.isOpaque()
                && isStoredOnce(storesByValue.get(object).stream()
                        .filter(store -> store.member().name().equals(member))
                        .toList());
    }

    boolean isHeldIn(HeapObject object, String member) {
        return storesByValue.get(object).stream()
                .anyMatch(store -> store.member().name().equals(member));
    }

    boolean isOnlyHeldIn(HeapObject object, String member) {
        return storesByValue.get(object).stream()
                .allMatch(store -> store.member().name().equals(member));
    }

    /**
     * The objects of which two threads of one kind never get the same instance: those that each makes or is given for
     * itself, as long as it reads them only from others of this sort.
     */
    Set<HeapObject> privateObjects(JavaThread thread) {
        return privateObjects.computeIfAbsent(thread, this::findPrivateObjects);
    }

    private Set<HeapObject> findPrivateObjects(JavaThread thread) {
        if (!thread.entry().repeats()) {
            return Set.of();
        }
        SetMultimap<HeapObject, Heap.Member> readFrom = LinkedHashMultimap.create();
        flow.heap().members().forEach((member, slot) -> {
            if (slot.readers().anyMatch(reader -> runsIn(reader, thread))) {
                slot.objects().forEach(object -> readFrom.put(object, member));
            }
        });
        Set<HeapObject> found = flow.heap().objects().stream()
                .filter(object -> object.site() != null && reachesOneInstance(object, thread, readFrom.get(object)))
                .collect(Collectors.toCollection(HashSet::new));
        for (boolean shrunk = true; shrunk; ) {
            shrunk = found.removeAll(found.stream()
                    .filter(object ->
                            readFrom.get(object).stream().anyMatch(member -> !found.contains(member.object())))
                    .collect(Collectors.toSet()));
        }
        return found;
    }

    /** Whether a class's initializer keeps what it makes to itself until it has ended. */
    boolean initializesQuietly(JavaThread initializer) {
        String type = initializer.initializedClass();
        return type != null
                && flow.threads().stream()
                        .flatMap(thread -> thread.starts().stream())
                        .noneMatch(start -> runsIn(start, initializer))
                && flow.heap().stores().entrySet().stream()
                        .filter(store -> writesOutside(store.getKey(), initializer, type))
                        .flatMap(store -> store.getValue().stream())
                        .noneMatch(value -> !value.isOpaque() && runsIn(value.site(), initializer));
    }

    private boolean writesOutside(Heap.Store store, JavaThread initializer, String type) {
        HeapObject written = store.member().object();
        return runsIn(store.spot(), initializer)
                && !runsIn(written.site(), initializer)
                && !written.equals(flow.heap().classObject(type));
    }

    static boolean runsIn(@Nullable Spot spot, JavaThread thread) {
        return spot != null && spot.thread().equals(thread);
    }

    private boolean reachesOneInstance(HeapObject object, JavaThread thread, Set<Heap.Member> readFrom) {
        List<Heap.Store> foreign = storesByValue.get(object).stream()
                .filter(store -> readFrom.contains(store.member()) && !runsIn(store.spot(), thread))
                .toList();
        Activation entry = thread.entry();
        boolean given = IntStream.range(0, entry.body().parameters().size())
                .anyMatch(parameter -> entry.value(parameter).objects().contains(object));
        if (runsIn(object.site(), thread)) {
            return !given && foreign.isEmpty();
        }
        return given ? foreign.isEmpty() && isGivenOnce(object, thread) : !object.isOpaque() && isStoredOnce(foreign);
    }

    private static boolean isGivenOnce(HeapObject object, JavaThread thread) {
        return thread.handles().contains(object)
                || (!thread.isStartedInBulk()
                        && thread.starts().size() == 1
                        && thread.starts().stream()
                                .allMatch(start -> IntStream.range(
                                                0, start.operands().size())
                                        .anyMatch(operand ->
                                                start.objects(operand).contains(object)
                                                        && Origins.isNewEachTime(start, operand))));
    }

    private static boolean isStoredOnce(List<Heap.Store> stores) {
        return stores.stream().map(Heap.Store::spot).distinct().count() <= 1
                && stores.stream()
                        .allMatch(
                                store -> store.operand() >= 0 && Origins.isNewEachTime(store.spot(), store.operand()));
    }
}
