package dev.heddle.frontend.java;

import dev.heddle.frontend.java.flow.Flow;
import dev.heddle.frontend.java.flow.JavaThread;
import dev.heddle.frontend.java.flow.SpotEffect;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** Says what the skeleton of a program over-approximates. */
final class Notes {
    private static final int MAX_LISTED = 6;

    private Notes() {}

    static List<String> of(Flow flow, List<Routine> routines) {
        List<String> notes = new ArrayList<>();
        notes.add(
                "Over-approximated: every branch can go either way, and the elements of an array count as one location.");
        list(
                notes,
                "Taken to be started any number of times: ",
                flow.threads().stream()
                        .filter(thread -> thread.entry().repeats())
                        .map(JavaThread::name));
        list(
                notes,
                "Locks that can be several objects, and so guard only the fields of the object that they belong to: ",
                positions(
                        routines,
                        operation -> operation instanceof Operation.Acquire acquire
                                && acquire.lock().identity() == null));
        list(notes, "Waits that can end at any time: ", positions(routines, Operation.Wait.class::isInstance));
        list(
                notes,
                "Methods that the library is taken to call any number of times: ",
                flow.spots()
                        .flatMap(spot -> spot.effects(SpotEffect.Callback.class))
                        .map(callback -> callback.callee().body())
                        .map(body -> body.has(Opcodes.ACC_SYNTHETIC)
                                ? body.position(0).toString()
                                : body.name()));
        if (flow.isOverBudget()) {
            notes.add("The program is so large that some calls of a method are not told apart.");
        }
        return notes;
    }

    private static Stream<String> positions(List<Routine> routines, Predicate<Operation> wanted) {
        return routines.stream()
                .flatMap(routine -> routine.nodes().stream())
                .filter(node -> wanted.test(node.operation()))
                .map(node -> node.position().toString());
    }

    private static void list(List<String> notes, String introduction, Stream<String> items) {
        List<String> all = items.distinct().toList();
        if (!all.isEmpty()) {
            String more = all.size() > MAX_LISTED ? " and " + (all.size() - MAX_LISTED) + " more" : "";
            notes.add(introduction + all.stream().limit(MAX_LISTED).collect(Collectors.joining(", ")) + more + ".");
        }
    }
}
