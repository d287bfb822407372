package dev.heddle.frontend.c.lower;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Features;
import dev.heddle.frontend.c.code.Overflows;
import dev.heddle.frontend.c.code.Place;
import dev.heddle.frontend.c.library.Errno;
import dev.heddle.frontend.c.library.Streams;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Field;
import dev.heddle.frontend.c.tree.Initializer;
import dev.heddle.frontend.c.tree.MemberNames;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.DataModel;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The objects with static or thread storage, each made when its address is first needed. */
final class Globals {
    private static final Set<String> STREAMS = Set.of("stdin", "stdout", "stderr");

    private static final Pattern COUNTING_FORMAT = Pattern.compile("%[hlzjt]*+n");
    /** In the format of a date, {@code %S} stands for the seconds. */
    private static final Pattern RARE_FORMAT =
            Pattern.compile("%\\d*+m[cs\\[]|%[*]?\\d++[$]|%[-.*\\d]*+ls|(?<!%M.?)%[-.*\\d]*+S");

    private final ProgramLowering program;
    private final DataModel model;
    private final List<Global> globals = new ArrayList<>();
    private final Map<Symbol, Integer> indices = new HashMap<>();
    private final Map<String, Symbol> literals = new HashMap<>();
    private final Map<String, Integer> libraryIndices = new HashMap<>();
    /** Why a global cannot be used, by index. */
    private final Map<Integer, String> problems = new HashMap<>();
    /** For each global, those whose initializers hold its address. */
    private final Map<Integer, List<Integer>> holders = new HashMap<>();

    private final Deque<Integer> initializing = new ArrayDeque<>();

    Globals(ProgramLowering program, DataModel model) {
        this.program = program;
        this.model = model;
    }

    List<Global> all() {
        return List.copyOf(globals);
    }

    Expr libraryObject(String name, long size, boolean threadLocal) {
        return addOnce(new Global(name, size, threadLocal, true, List.of(), null));
    }

    Expr libraryInput(String name, long size) {
        Global.Initializer end = new Global.Initializer(size - 1, new Constant(Types.CHAR.scalar(), 0));
        return addOnce(new Global(name, size, false, false, List.of(end), null));
    }

    Expr libraryText(String name, String text) {
        List<Global.Initializer> characters = new ArrayList<>();
        for (int index = 0; index < text.length(); index++) {
            if (text.charAt(index) != 0) {
                characters.add(new Global.Initializer(index, new Constant(Types.CHAR.scalar(), text.charAt(index))));
            }
        }
        return addOnce(new Global(name, text.length() + 1L, false, true, characters, null));
    }

    private Expr addOnce(Global global) {
        int index = libraryIndices.computeIfAbsent(global.name(), unused -> globals.size());
        if (index == globals.size()) {
            globals.add(global);
        }
        return new Expr.GlobalAddress(index, model.pointer());
    }

    /** The variable's address; if its initial value is not known, {@code user} stops here. */
    Expr address(Symbol declared, Code user) {
        if (!user.isReachable()) {
            return new Constant(model.pointer(), 0);
        }
        String text = declared.literal();
        // Like GCC, it keeps equal string literals once.
        Symbol variable =
                text == null ? program.linker().resolve(declared) : literals.computeIfAbsent(text, unused -> declared);
        if (variable.strength() == Symbol.Strength.DECLARED && variable.name().equals("errno")) {
            return Errno.address(program);
        }
        if (text != null && COUNTING_FORMAT.matcher(text).find()) {
            user.features().note(Features.Feature.COUNTING_FORMATS);
        }
        if (text != null && RARE_FORMAT.matcher(text).find()) {
            user.features().note(Features.Feature.RARE_FORMATS);
        } else if (variable.isThreadLocal() && !user.isPinned()) {
            user.features().note(Features.Feature.THREAD_LOCAL_VARIABLES);
        }
        Integer known = indices.get(variable);
        int index = known != null ? known : create(variable);
        if (!initializing.isEmpty()) {
            holders.computeIfAbsent(index, unused -> new ArrayList<>()).add(initializing.getFirst());
        }
        String problem = problems.get(index);
        if (problem != null) {
            user.guess(problem);
        } else if (variable.strength() == Symbol.Strength.DECLARED
                && variable.type().isArray()
                && !variable.type().isComplete()) {
            // Its size is not known. Programs often take only the address, as of the linker's _etext.
            user.leaveOut("a use of " + variable.name() + ", which is not defined");
        }
        return new Expr.GlobalAddress(index, model.pointer());
    }

    /** The value of a constant that no run can change, or null. */
    Node.@Nullable Literal fixedValue(Symbol declared) {
        Symbol variable = program.linker().resolve(declared);
        Initializer initializer = variable.initializer();
        boolean fixed =
                variable.type().qualifiers() == CType.CONST && variable.type().isScalar();
        return fixed
                        && initializer != null
                        && initializer.items().size() == 1
                        && initializer.items().get(0).value() instanceof Node.Literal literal
                ? literal
                : null;
    }

    private int create(Symbol variable) {
        int index = globals.size();
        boolean defined = variable.strength() != Symbol.Strength.DECLARED;
        Initializer initializer = variable.initializer();
        long size = Math.max(1, variable.type().size());
        if (initializer != null && !initializer.items().isEmpty()) {
            // A flexible array member makes the object larger than its type.
            size = Math.max(
                    size,
                    (initializer.items().get(initializer.items().size() - 1).endBit() + 7) / 8);
        }
        indices.put(variable, index);
        if (size > AddressSpace.MAX_OBJECT_SIZE) {
            globals.add(new Global(variable.name(), 1, variable.isThreadLocal(), defined, List.of(), null));
            spoil(
                    index,
                    "a use of " + variable.name() + ", which has more than " + AddressSpace.MAX_OBJECT_SIZE + " bytes");
            return index;
        }
        globals.add(new Global(variable.name(), size, variable.isThreadLocal(), defined, List.of(), null));
        List<Global.Initializer> values = List.of();
        if (initializer != null) {
            initializing.push(index);
            values = evaluate(variable, initializer, index);
            initializing.pop();
        } else if (!defined
                && STREAMS.contains(variable.name())
                && variable.type().isPointer()) {
            values = List.of(new Global.Initializer(0, Streams.standardObject(program, variable.name())));
        } else if (!defined && variable.isWeak()) {
            spoil(index, "a use of " + variable.name() + ", which is not defined");
        }
        MemberNames type = new MemberNames(variable.type());
        globals.set(
                index,
                new Global(
                        variable.name(), size, variable.isThreadLocal(), defined, isConstant(variable), values, type));
        return index;
    }

    private static boolean isConstant(Symbol variable) {
        CType element = variable.type();
        while (element.isArray()) {
            element = element.target();
        }
        return (element.qualifiers() & (CType.CONST | CType.VOLATILE)) == CType.CONST && !variable.isThreadLocal();
    }

    private List<Global.Initializer> evaluate(Symbol variable, Initializer initializer, int index) {
        Code scratch = program.newCode(variable.position());
        if (Overflows.areChecked(scratch)) {
            // The compiler computes these values, so no run overflows here.
            scratch.pinTo(variable.name());
        }
        ExpressionLowering expressions = new FunctionLowering(program, scratch, Set.of()).expressions();
        NavigableMap<Long, Expr> values = new TreeMap<>();
        for (Initializer.Item item : initializer.items()) {
            Expr value = expressions.value(item.value());
            Field.Bits bits = item.bits();
            if (!scratch.emitted().isEmpty()
                    || scratch.registerCount() > 0
                    || !item.value().type().isScalar()) {
                spoil(index, "the initializer of " + variable.name() + ", " + obstacle(scratch));
                return List.of();
            }
            if (bits == null) {
                values.put(item.offset(), value);
                continue;
            }
            for (Field.Cell cell : bits.cells()) {
                Expr old = values.getOrDefault(item.offset() + cell.offset(), new Constant(cell.type(), 0));
                values.put(item.offset() + cell.offset(), Place.InBits.merge(old, bits, cell, value));
            }
        }
        List<Global.Initializer> result = new ArrayList<>();
        for (Map.Entry<Long, Expr> entry : values.entrySet()) {
            if (!Exprs.is(entry.getValue(), 0)) {
                result.add(new Global.Initializer(entry.getKey(), entry.getValue()));
            }
        }
        return result;
    }

    private static String obstacle(Code scratch) {
        for (Statement statement : scratch.emitted()) {
            if (statement.instruction() instanceof Instruction.Unsupported unsupported) {
                return "which needs " + unsupported.cause().text();
            }
        }
        return "which is not constant";
    }

    /** Marks a global as unusable, and with it those through which it can be reached. */
    private void spoil(int index, String problem) {
        if (problems.putIfAbsent(index, problem) == null) {
            for (int holder : holders.getOrDefault(index, List.of())) {
                spoil(holder, problem);
            }
        }
    }
}
