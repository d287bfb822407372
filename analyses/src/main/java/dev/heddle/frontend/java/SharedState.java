package dev.heddle.frontend.java;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import dev.heddle.frontend.java.classes.Classes;
import dev.heddle.frontend.java.flow.Flow;
import dev.heddle.frontend.java.flow.Heap;
import dev.heddle.frontend.java.flow.HeapObject;
import dev.heddle.frontend.java.flow.JavaThread;
import dev.heddle.frontend.java.flow.Spot;
import dev.heddle.frontend.java.flow.SpotEffect;
import dev.heddle.graph.Graphs;
import dev.heddle.model.skeleton.AtomicSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The objects of the JDK whose state one thread can change while another uses it. That state is a location of each
 * atomic set that holds the object. It is also an atomic set of its own, whose units of work are the single calls that
 * are not safe for threads, so that two of them that overlap match a pattern.
 */
final class SharedState {
    /** The member that stands for all the state of an object of the JDK. */
    static final String MEMBER = ".*";

    /** The owner of the routines that stand for single calls. */
    static final String CALLS = "the JDK";

    private final Flow flow;
    private final Set<HeapObject> shared = new LinkedHashSet<>();
    private final Set<HeapObject> held = new HashSet<>();

    SharedState(Flow flow, HeapOwnership ownership, Freshness freshness) {
        this.flow = flow;
        SetMultimap<HeapObject, JavaThread> users = LinkedHashMultimap.create();
        flow.spots()
                .forEach(spot -> spot.effects(SpotEffect.UseState.class)
                        .filter(this::hasOwnState)
                        .forEach(use -> {
                            users.put(use.object(), spot.thread());
                            if (use.writes() && !isBeingBuilt(spot, use, freshness)) {
                                shared.add(use.object());
                            }
                        }));
        shared.removeIf(object -> {
            Set<JavaThread> threads = users.get(object);
            JavaThread first = threads.iterator().next();
            return threads.size() == 1
                    && (!first.entry().repeats()
                            || ownership.privateObjects(first).contains(object));
        });
    }

    Stream<SpotEffect.UseState> usesAt(Spot spot) {
        return spot.effects(SpotEffect.UseState.class).filter(use -> shared.contains(use.object()) && hasOwnState(use));
    }

    /** The shared state that a field reaches without passing another field of the program, with the arrays in it. */
    Optional<AtomicSet.Location> behind(String field, Collection<HeapObject> values, boolean isolated) {
        Set<HeapObject> reached = reachedFrom(values, object -> true);
        Set<HeapObject> plainArrays = reachedFrom(values, object -> Classes.isArray(object.type()));
        Set<AtomicSet.Cell> cells = new HashSet<>();
        for (HeapObject object : reached) {
            if (shared.contains(object)) {
                held.add(object);
                cells.add(cell(object));
            } else if (Classes.isArray(object.type()) && !plainArrays.contains(object)) {
                cells.add(new AtomicSet.Cell(object.id(), Heap.ELEMENTS));
            }
        }
        return cells.isEmpty()
                ? Optional.empty()
                : Optional.of(new AtomicSet.Location(field + MEMBER, cells, isolated, AtomicSet.Extent.LIBRARY));
    }

    private Set<HeapObject> reachedFrom(Collection<HeapObject> roots, Predicate<HeapObject> opens) {
        return Graphs.reachable(
                roots,
                object -> opens.test(object)
                        ? Sets.union(
                                flow.heap().held(object, Heap.ELEMENTS),
                                flow.heap().held(object, Heap.BACKING))
                        : Set.of());
    }

    /** What an instance of the program's subclass of a JDK class has inherited. */
    Optional<AtomicSet.Location> inheritedBy(HeapObject object) {
        return flow.classes().isOwn(object.type()) && shared.contains(object)
                ? Optional.of(location(object))
                : Optional.empty();
    }

    /** The sets whose units are single calls, once the sets of the program's classes have their locations. */
    List<AtomicSet> setsBeside(List<AtomicSet> others) {
        List<AtomicSet> sets = new ArrayList<>();
        for (AtomicSet set : others) {
            set.locations().stream()
                    .filter(AtomicSet.Location::isInLibrary)
                    .forEach(location -> sets.add(ofCalls(set.name(), set.object(), set.single(), location)));
        }
        for (HeapObject object : shared) {
            if (!held.contains(object) && !flow.classes().isOwn(object.type())) {
                sets.add(ofCalls(object.type(), object.id(), object.isSingle(), location(object)));
            }
        }
        return sets;
    }

    /** The name of the location that is an object's own state. */
    String nameOf(HeapObject object) {
        String type = Classes.dotted(object.type().substring(object.type().lastIndexOf('/') + 1));
        if (flow.classes().isOwn(object.type())) {
            return Classes.dotted(object.type()) + MEMBER;
        }
        Spot site = object.site();
        return "the " + (object.type().equals(Classes.OBJECT) ? "object" : type)
                + (site == null ? "" : " from " + site.position());
    }

    private static AtomicSet ofCalls(String name, int object, boolean single, AtomicSet.Location location) {
        return new AtomicSet(
                "calls on " + location.name() + " of " + name, object, single, Set.of(CALLS), List.of(location));
    }

    private AtomicSet.Location location(HeapObject object) {
        return new AtomicSet.Location(nameOf(object), Set.of(cell(object)), true, AtomicSet.Extent.LIBRARY);
    }

    static AtomicSet.Cell cell(HeapObject object) {
        return new AtomicSet.Cell(object.id(), MEMBER);
    }

    /** An object that only changes before others can see it is as good as immutable. */
    private boolean isBeingBuilt(Spot spot, SpotEffect.UseState use, Freshness freshness) {
        return use.operand() >= 0
                && spot.objects(use.operand()).stream().noneMatch(flow.heap()::isView)
                && freshness.isUnpublished(spot, use.operand());
    }

    /** A view of a collection has only the state of that collection. */
    private boolean hasOwnState(SpotEffect.UseState use) {
        return switch (use.guarding()) {
            case STATELESS, VIEW -> false;
            case SCRATCH, CURSOR, MONITOR -> true;
            case UNGUARDED, CONCURRENT -> !flow.heap().isView(use.object());
        };
    }
}
