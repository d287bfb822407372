package dev.heddle.frontend.c.lower;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.library.Environment;
import dev.heddle.frontend.c.library.Library;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Span;
import dev.heddle.frontend.c.tree.Stmt;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.frontend.c.tree.Unit;
import dev.heddle.model.DataModel;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.Position;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.model.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lowers the procedures that {@code main} can reach, each when its address is first needed. */
public final class ProgramLowering implements Environment {
    private final DataModel model;
    private final Linker linker;
    private final Globals globals;
    /** By procedure index. */
    private final List<Symbol> functions = new ArrayList<>();

    private final Map<Symbol, Integer> indices = new HashMap<>();
    private final Map<Symbol, Symbol> wrappers = new HashMap<>();

    private ProgramLowering(DataModel model, Linker linker) {
        this.model = model;
        this.linker = linker;
        this.globals = new Globals(this, model);
    }

    /** Links and lowers the units; {@code firstFile} is blamed if there is no {@code main}. */
    public static Program lower(List<Unit> units, DataModel model, List<SourceText> sources, String firstFile) {
        ProgramLowering program = new ProgramLowering(model, new Linker(units));
        Symbol main = program.linker.find("main");
        Symbol.Body body = main == null ? null : main.body();
        if (main == null || body == null) {
            throw new InputException(firstFile, 0, "the program defines no function main");
        }
        Procedure entry = program.entry(main, body);
        List<Procedure> procedures = new ArrayList<>();
        while (procedures.size() < program.functions.size()) {
            Symbol function = program.functions.get(procedures.size());
            procedures.add(FunctionLowering.lower(program, function, function.equals(main)));
        }
        procedures.add(entry);
        return new Program(model, program.globals.all(), procedures, procedures.size() - 1, sources);
    }

    private Procedure entry(Symbol main, Symbol.Body body) {
        Code code = newCode(main.position());
        for (Unit.Hook hook : linker.hooks()) {
            Symbol function = linker.resolve(hook.function());
            code.at(function.position());
            if (!hook.constructor()) {
                code.unsupported("the attribute destructor");
            } else if (function.body() != null) {
                code.emit(new Instruction.Call(null, procedure(function, code), List.of()));
            }
        }
        code.at(main.position());
        List<Expr> arguments = new ArrayList<>();
        if (!body.parameters().isEmpty() && body.parameters().get(0).isReferenced()) {
            Expr count = code.choose(ScalarType.INT, body.parameters().get(0).name());
            Expr positive = Exprs.binary(Operator.LESS, Exprs.integer(0), count);
            arguments.add(Exprs.select(positive, count, Exprs.integer(1)));
        }
        code.emit(new Instruction.Call(null, procedure(main, code), arguments));
        code.at(body.end());
        code.emit(new Instruction.Return(null));
        return code.finish("<start>", 0);
    }

    Code newCode(Position start) {
        return new Code(model, start);
    }

    Linker linker() {
        return linker;
    }

    Globals globals() {
        return globals;
    }

    /** The address of the procedure for a function that has a body. */
    Expr procedure(Symbol defined, Code user) {
        if (!user.isReachable()) {
            return new Constant(model.pointer(), 0);
        }
        Integer index = indices.get(defined);
        if (index == null) {
            index = functions.size();
            indices.put(defined, index);
            functions.add(defined);
        }
        return new Expr.ProcedureAddress(index, model.pointer());
    }

    /** A pointer to a function. One whose calls are expanded in place gets a procedure that makes such a call. */
    Expr functionPointer(Node.Name name, Code user) {
        Symbol function = linker.resolve(name.symbol());
        if (function.body() != null && !linker.isLibrary(function) && !Library.isErrorFunction(function.name())) {
            return procedure(function, user);
        }
        if (function.isWeak() && function.body() == null) {
            user.unsupported("the address of the undefined weak function " + function.name());
        }
        return procedure(wrappers.computeIfAbsent(function, unused -> wrapper(name)), user);
    }

    private Symbol wrapper(Node.Name name) {
        Span span = name.span();
        Shape.Signature signature = name.type().signature();
        List<Symbol> parameters = new ArrayList<>();
        List<Node> arguments = new ArrayList<>();
        for (CType type : signature.parameters()) {
            Symbol parameter = new Symbol("", type, Symbol.Kind.AUTOMATIC, span.position());
            parameters.add(parameter);
            arguments.add(new Node.Name(parameter, type, span));
        }
        Node callee = new Node.AddressOf(name, new Types(model).pointerTo(name.type()), span);
        Node call = signature.variadic()
                ? new Node.Unmodelled(
                        "a call of " + name.symbol().name() + " through a pointer", signature.result(), span)
                : new Node.Call(callee, arguments, signature.result(), span);
        Stmt statement = signature.result().isVoid() ? new Stmt.Evaluate(call) : new Stmt.Return(call, span.position());
        Symbol wrapper = new Symbol("&" + name.symbol().name(), name.type(), Symbol.Kind.INTERNAL, span.position());
        wrapper.implement(new Symbol.Body(parameters, statement, span.position()));
        return wrapper;
    }

    @Override
    public Expr libraryObject(String name, long size, boolean threadLocal) {
        return globals.libraryObject(name, size, threadLocal);
    }

    @Override
    public Expr libraryText(String text) {
        return globals.libraryText(text);
    }

    @Override
    public boolean mentions(String name) {
        return linker.mentions(name);
    }

    @Override
    public boolean initializesMember(String name) {
        return linker.initializesMember(name);
    }
}
