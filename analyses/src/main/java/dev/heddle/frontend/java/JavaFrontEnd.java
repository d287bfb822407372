package dev.heddle.frontend.java;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.java.classes.Body;
import dev.heddle.frontend.java.classes.Classes;
import dev.heddle.frontend.java.classes.InputClassFiles;
import dev.heddle.frontend.java.flow.Activation;
import dev.heddle.frontend.java.flow.Flow;
import dev.heddle.frontend.java.flow.HeapObject;
import dev.heddle.frontend.java.flow.JavaThread;
import dev.heddle.frontend.java.flow.Spot;
import dev.heddle.frontend.java.flow.SpotEffect;
import dev.heddle.graph.Graphs;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Derived;
import dev.heddle.model.Instruction;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import dev.heddle.model.Statement;
import dev.heddle.model.skeleton.Routine;
import dev.heddle.model.skeleton.Skeleton;
import dev.heddle.model.skeleton.ThreadKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** Builds the model of a Java program. It has a skeleton and no data. */
public final class JavaFrontEnd {
    public static final List<String> EXTENSIONS = List.of(".java", ".class", ".jar");

    private JavaFrontEnd() {}

    public static boolean reads(ProgramSource source) {
        return source.files().stream().anyMatch(file -> EXTENSIONS.contains(FileNames.extension(file)));
    }

    /** Throws {@link InputException} if the files are not a program. */
    public static Program load(ProgramSource source, SourceFiles files) {
        Set<String> forC = source.scenario().settings().keySet();
        if (!forC.isEmpty()) {
            throw new InputException(source.files().get(0), 0, "only a C program takes " + String.join(" or ", forC));
        }
        InputClassFiles inputs = new InputClassFiles(source.files(), files);
        Classes classes = new Classes(inputs.classes());
        List<Body> mains = mains(classes, inputs.declaredMains());
        if (mains.isEmpty()) {
            throw new InputException(
                    source.files().get(0), 0, "no class has a method public static void main(String[])");
        }
        // An engine that reads statements gets no further than this.
        Statement noData = new Statement(
                new Instruction.Unsupported(DeadEnd.notModelled("the data of a Java program")),
                mains.get(0).position(0),
                "");
        Procedure main = new Procedure("main", 0, List.of(), List.of(noData));
        return new Program(
                source.dataModel(),
                List.of(),
                List.of(main),
                0,
                inputs.sources(),
                skeleton(new Flow(classes, mains)),
                new Derived());
    }

    /** The main methods that jars declare, or else all. */
    private static List<Body> mains(Classes classes, Set<String> declared) {
        List<Body> named = mains(classes, declared.stream());
        return named.isEmpty() ? mains(classes, classes.all().stream().map(file -> file.node().name)) : named;
    }

    private static List<Body> mains(Classes classes, Stream<String> types) {
        return types.filter(classes::isOwn)
                .flatMap(type -> classes.method(type, "main", "([Ljava/lang/String;)V").stream())
                .filter(body -> body.has(Opcodes.ACC_STATIC) && body.has(Opcodes.ACC_PUBLIC))
                .distinct()
                .toList();
    }

    private static Skeleton skeleton(Flow flow) {
        Freshness freshness = new Freshness();
        HeapOwnership ownership = new HeapOwnership(flow, freshness);
        References references = new References(flow, ownership);
        SharedState state = new SharedState(flow, ownership, freshness);
        Accesses accesses = new Accesses(flow, freshness, ownership, references, state);
        StateAccesses stateAccesses =
                new StateAccesses(flow, state, accesses, references, ownership, freshness, new ArrayList<>());
        Set<Activation> joining = leadingToJoins(flow);
        List<Routine> routines = flow.activations().stream()
                .map(activation -> new RoutineBuilder(
                                activation,
                                references,
                                accesses,
                                stateAccesses,
                                new Joins(flow),
                                joining.contains(activation))
                        .build())
                .collect(Collectors.toCollection(ArrayList::new));
        routines.addAll(stateAccesses.calls());
        List<ThreadKind> threads = flow.threads().stream()
                .map(thread -> kind(thread, ownership, accesses))
                .toList();
        Set<String> methods = flow.classes().all().stream()
                .flatMap(file -> file.node().methods.stream()
                        .filter(method -> (method.access & Opcodes.ACC_ABSTRACT) == 0
                                && !flow.classes().isGenerated(file.node().name))
                        .map(method -> Classes.dotted(file.node().name) + "." + method.name))
                .collect(Collectors.toSet());
        return new Skeleton(
                List.copyOf(routines),
                threads,
                accesses.atomicSets(),
                methods,
                Notes.of(flow, routines),
                flow.obstacles());
    }

    private static ThreadKind kind(JavaThread thread, HeapOwnership ownership, Accesses accesses) {
        int parent = thread.starts().size() == 1 ? thread.firstStart().thread().id() : ThreadKind.NO_PARENT;
        Set<Integer> unshared = ownership.privateObjects(thread).stream()
                // An array that the library gives out may be any other such array.
                .filter(object -> !object.isOpaque() || !accesses.isArrayInSet(object))
                .map(HeapObject::id)
                .collect(Collectors.toSet());
        return new ThreadKind(
                thread.name(), thread.entry().id(), parent, thread.entry().repeats(), unshared);
    }

    private static Set<Activation> leadingToJoins(Flow flow) {
        return Graphs.reachable(
                flow.spots()
                        .filter(spot -> spot.effects().stream().anyMatch(JavaFrontEnd::joins))
                        .map(Spot::activation)
                        .toList(),
                activation ->
                        activation.callers().stream().map(Spot::activation).toList());
    }

    private static boolean joins(SpotEffect effect) {
        return effect instanceof SpotEffect.Sync sync
                ? sync.verb() == SpotEffect.Verb.JOIN
                        || sync.verb() == SpotEffect.Verb.CLOSE_EXECUTOR
                        || sync.verb() == SpotEffect.Verb.AWAIT_TERMINATION
                : effect instanceof SpotEffect.Spawn spawn && spawn.awaited();
    }
}
