package dev.heddle.frontend.java.flow;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.heddle.frontend.java.classes.Body;
import dev.heddle.frontend.java.classes.Classes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Propagates references through every reachable method until nothing changes. */
public final class Flow {
    private static final String INITIALIZER = "<clinit>";
    private static final Set<String> INTERRUPTING = Set.of("interrupt", "shutdownNow", "cancel", "invokeAny");

    /** A call of the library in which an object takes part as more than an element. */
    public record LibraryUse(Spot spot, boolean asReceiver) {}

    final Classes classes;
    final Heap heap;
    final ActivationTree tree;
    final JdkCatalog catalog;
    final Calls calls = new Calls(this);
    final SetMultimap<HeapObject, LibraryUse> libraryUses = LinkedHashMultimap.create();
    private final Set<String> initialized = new LinkedHashSet<>();
    private final Set<String> obstacles = new LinkedHashSet<>();

    private final boolean interrupts;

    /** A run begins with any one of the main methods. */
    public Flow(Classes classes, List<Body> mains) {
        this.classes = classes;
        heap = new Heap(classes);
        tree = new ActivationTree(heap);
        catalog = new JdkCatalog(classes);
        interrupts = classes.all().stream()
                .flatMap(file -> file.node().methods.stream())
                .flatMap(method -> Arrays.stream(method.instructions.toArray()))
                .anyMatch(instruction -> instruction instanceof MethodInsnNode call
                        && INTERRUPTING.contains(call.name)
                        && classes.libraryOwner(call.owner, call.name, call.desc)
                                .isPresent());
        tree.newThread("main", new Body(mains.get(0).file(), launcher(mains)), null);
        while (!heap.stale.isEmpty()) {
            Spot next = heap.stale.iterator().next();
            heap.stale.remove(next);
            evaluate(next);
        }
        tree.markRepeated();
    }

    public Classes classes() {
        return classes;
    }

    public Heap heap() {
        return heap;
    }

    public List<Activation> activations() {
        return Collections.unmodifiableList(tree.activations);
    }

    public Stream<Spot> spots() {
        return tree.activations.stream().flatMap(Activation::spots);
    }

    /** The program's field that an instruction reads or writes. */
    public Optional<Classes.Field> fieldAt(Spot spot) {
        return classes.field((FieldInsnNode) spot.instruction());
    }

    public List<JavaThread> threads() {
        return Collections.unmodifiableList(tree.threads);
    }

    /** The program's classes that a run can use. */
    public Set<String> initializedClasses() {
        return Collections.unmodifiableSet(initialized);
    }

    public Set<LibraryUse> libraryUses(HeapObject object) {
        return libraryUses.get(object);
    }

    public List<String> obstacles() {
        return List.copyOf(obstacles);
    }

    /** Whether the program has a call that can interrupt a thread. Without one, no wait ends early. */
    public boolean interrupts() {
        return interrupts;
    }

    public boolean isOverBudget() {
        return tree.isOverBudget();
    }

    /** Whether the JDK's methods hold the object's monitor while they use its state. */
    public boolean holdsMonitorInCalls(HeapObject object) {
        Spot site = object.site();
        boolean wrapper = site != null
                && classes.isLibraryInterface(object.type())
                && site.calledName().startsWith("synchronized");
        return !object.isOpaque() && (wrapper || catalog.guarding(object.type()) == Guarding.MONITOR);
    }

    /** Rules out a proof, and every schedule that passes the spot. */
    void obstacle(Spot spot, String construct) {
        ruleOutProof(spot, construct);
        spot.add(new SpotEffect.Doubt(construct));
    }

    /** For what can do more than the model shows, but does not keep threads from doing what it shows. */
    void ruleOutProof(Spot spot, String construct) {
        obstacles.add(spot.position() + ": " + construct);
    }

    /** Whether the class and its supertypes can be seen. */
    boolean require(Spot spot, String type) {
        Optional<String> missing = classes.missing(type);
        missing.ifPresent(name -> obstacle(spot, "the class " + Classes.dotted(name) + " is not among the files"));
        return missing.isEmpty();
    }

    /** Any thread can be the first to use a class, so its initializer is a thread of its own. */
    void initialize(String type) {
        for (Body initializer : newInitializers(type)) {
            MethodNode routine = Body.generated(
                    Opcodes.ACC_STATIC,
                    "initialize",
                    "()V",
                    initializer.position(0).line());
            routine.visitMethodInsn(Opcodes.INVOKESTATIC, initializer.owner(), INITIALIZER, "()V", false);
            routine.visitInsn(Opcodes.RETURN);
            tree.newThread(
                    "the initializer of " + Classes.dotted(initializer.owner()),
                    new Body(initializer.file(), routine),
                    initializer.owner());
        }
    }

    private List<Body> newInitializers(String type) {
        List<Body> initializers = new ArrayList<>();
        classes.ownSupertypes(type)
                .filter(file -> initialized.add(file.node().name))
                .forEach(file -> classes.declared(file.node().name, INITIALIZER, "()V")
                        .ifPresent(body -> initializers.add(0, body)));
        return initializers;
    }

    private MethodNode launcher(List<Body> mains) {
        MethodNode launcher = Body.generated(
                Opcodes.ACC_STATIC, "launch", "()V", mains.get(0).position(0).line());
        if (mains.size() == 1) {
            newInitializers(mains.get(0).owner())
                    .forEach(body ->
                            launcher.visitMethodInsn(Opcodes.INVOKESTATIC, body.owner(), INITIALIZER, "()V", false));
        }
        for (Body main : mains) {
            LabelNode other = new LabelNode();
            launcher.visitInsn(Opcodes.ICONST_0);
            launcher.instructions.add(new JumpInsnNode(Opcodes.IFEQ, other));
            launcher.visitMethodInsn(
                    Opcodes.INVOKESTATIC, "java/lang/String", "$arguments", "()[Ljava/lang/String;", false);
            launcher.visitMethodInsn(Opcodes.INVOKESTATIC, main.owner(), "main", main.method().desc, false);
            launcher.visitInsn(Opcodes.RETURN);
            launcher.instructions.add(other);
        }
        launcher.visitInsn(Opcodes.RETURN);
        return launcher;
    }

    private void evaluate(Spot spot) {
        AbstractInsnNode instruction = spot.instruction();
        spot.body()
                .implicitExceptions(spot.index())
                .forEach(type -> heap.raise(spot, heap.object(null, type, "implicit", HeapObject.Nature.MANY, null)));
        if (instruction instanceof MethodInsnNode call) {
            calls.invoke(spot, call);
        } else if (instruction instanceof InvokeDynamicInsnNode call) {
            calls.invokeDynamic(spot, call);
        } else if (instruction instanceof FieldInsnNode access) {
            accessField(spot, access);
        } else if (instruction instanceof LdcInsnNode constant) {
            loadConstant(spot, constant.cst);
        } else if (spot.body().allocates(spot.index())) {
            allocate(spot);
        } else if (spot.opcode() == Opcodes.CHECKCAST) {
            heap.produce(spot, heap.only(heap.operand(spot, 0), Type.getObjectType(((TypeInsnNode) instruction).desc)));
        } else if (spot.opcode() == Opcodes.AALOAD) {
            heap.operand(spot, 0).forEach(array -> heap.produce(spot, heap.load(spot, array, Heap.ELEMENTS)));
        } else if (spot.opcode() == Opcodes.AASTORE) {
            heap.operand(spot, 0).forEach(array -> heap.store(spot, array, Heap.ELEMENTS, 2, heap.operand(spot, 2)));
        } else if (spot.opcode() == Opcodes.ARETURN) {
            heap.add(spot.activation().returned, heap.operand(spot, 0));
        } else if (spot.opcode() == Opcodes.ATHROW) {
            heap.raise(spot, heap.operand(spot, 0));
        }
    }

    private void allocate(Spot spot) {
        if (spot.instruction() instanceof MultiANewArrayInsnNode grid) {
            HeapObject outer = heap.produceNew(spot, grid.desc);
            for (int depth = 1; depth < grid.dims; depth++) {
                HeapObject inner = heap.object(spot, grid.desc.substring(depth), "row", HeapObject.Nature.MANY, null);
                heap.add(heap.slot(new Heap.Member(outer, Heap.ELEMENTS)), List.of(inner));
                outer = inner;
            }
        } else if (spot.instruction() instanceof IntInsnNode primitives) {
            heap.produceNew(spot, "[" + "ZCFDBSIJ".charAt(primitives.operand - Opcodes.T_BOOLEAN));
        } else if (spot.instruction() instanceof TypeInsnNode made && spot.opcode() == Opcodes.ANEWARRAY) {
            heap.produceNew(spot, "[" + Type.getObjectType(made.desc).getDescriptor());
        } else if (spot.instruction() instanceof TypeInsnNode made) {
            require(spot, made.desc);
            initialize(made.desc);
            if (classes.method(made.desc, "finalize", "()V").isPresent()) {
                ruleOutProof(spot, "the finalizer of " + Classes.dotted(made.desc));
            }
            heap.produceNew(spot, made.desc);
        }
    }

    private void loadConstant(Spot spot, Object constant) {
        if (constant instanceof String text) {
            heap.produce(spot, List.of(heap.object(null, "java/lang/String", "=" + text, HeapObject.Nature.NEW, null)));
        } else if (constant instanceof Type type && Classes.isReference(type)) {
            heap.produce(spot, List.of(heap.classObject(type.getInternalName())));
        } else if (!(constant instanceof Number)) {
            obstacle(spot, "a method handle or a dynamic constant");
        }
    }

    private void accessField(Spot spot, FieldInsnNode access) {
        Optional<Classes.Field> field = classes.field(access);
        boolean isStatic = spot.opcode() == Opcodes.GETSTATIC || spot.opcode() == Opcodes.PUTSTATIC;
        boolean reads = spot.opcode() == Opcodes.GETSTATIC || spot.opcode() == Opcodes.GETFIELD;
        Type type = Type.getType(access.desc);
        if (field.isEmpty()) {
            if (require(spot, access.owner) && spot.opcode() != Opcodes.GETSTATIC) {
                ruleOutProof(
                        spot,
                        "the JDK's field " + Classes.dotted(access.owner) + "." + access.name + " is not modelled");
            }
        } else if (isStatic) {
            initialize(field.get().owner());
        }
        if (!Classes.isReference(type)) {
            return;
        }
        String member = field.map(Classes.Field::name).orElse(Heap.ELEMENTS);
        for (HeapObject object : isStatic
                ? Set.of(heap.classObject(field.map(Classes.Field::owner).orElse(access.owner)))
                : heap.operand(spot, 0)) {
            if (reads) {
                heap.produce(spot, heap.only(heap.load(spot, object, member), type));
            } else {
                int operand = spot.operands().size() - 1;
                heap.store(spot, object, member, operand, heap.operand(spot, operand));
            }
        }
        if (reads && field.isEmpty()) {
            boolean stream = access.owner.equals("java/lang/System");
            HeapObject made = stream
                    ? heap.object(null, type.getInternalName(), access.name, HeapObject.Nature.NEW, null)
                    : heap.opaque(null, type.getInternalName());
            heap.store(spot, made, Heap.ELEMENTS, -1, List.of(heap.opaque(null, Classes.OBJECT)));
            heap.produce(spot, List.of(made));
        } else if (reads && isStatic && field.get().node().value instanceof String text) {
            loadConstant(spot, text);
        }
    }
}
