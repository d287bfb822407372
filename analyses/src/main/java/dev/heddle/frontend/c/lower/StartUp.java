package dev.heddle.frontend.c.lower;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.Scenario;
import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Features;
import dev.heddle.frontend.c.library.Endings;
import dev.heddle.frontend.c.library.Externals;
import dev.heddle.frontend.c.library.Library;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Unit;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Position;
import dev.heddle.model.Procedure;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** The procedure that a program starts with. It runs the constructors, and then {@code main} or the scenario's entries. */
record StartUp(ProgramLowering program, String firstFile) {
    private static final String NAME = "<start>";
    /** More entries share one routine, since the static facts analyse each routine's callees anew. */
    private static final int MAX_ROUTINES = 16;

    /** With {@code withStrings}, {@code main} gets its {@code argv}. */
    Procedure procedure(boolean withStrings) {
        List<Symbol> entries = entries();
        Symbol first = entries.isEmpty() ? main() : entries.get(0);
        Code code = program.newCode(first.position());
        Endings.begin(code, program);
        for (Unit.Hook hook : program.linker().hooks()) {
            Symbol function = program.linker().resolve(hook.function());
            code.at(function.position());
            if (function.body() != null && hook.constructor()) {
                call(code, function, List.of());
            } else if (function.body() != null) {
                Endings.register(code, program, program.procedure(function, code));
            }
        }
        String init = program.scenario().init();
        for (Symbol function : init == null ? List.<Symbol>of() : named(init)) {
            callFromOutside(code, function);
        }
        if (entries.isEmpty()) {
            runMain(code, first, withStrings);
        } else {
            startThreads(code, entries);
        }
        return code.finish(NAME, 0);
    }

    private Symbol main() {
        Symbol main = program.linker().find("main");
        if (main == null || main.body() == null) {
            throw new InputException(firstFile, 0, "the program defines no function main; --entry names others to run");
        }
        return main;
    }

    private List<Symbol> entries() {
        Scenario scenario = program.scenario();
        if (!scenario.entersAll()) {
            return scenario.entries().stream()
                    .flatMap(name -> named(name).stream())
                    .toList();
        }
        List<Symbol> hooks = program.linker().hooks().stream()
                .map(hook -> program.linker().resolve(hook.function()))
                .toList();
        List<Symbol> exported = program.linker().exportedFunctions().stream()
                .filter(function -> !function.name().equals("main")
                        && !function.name().equals(scenario.init())
                        && !hooks.contains(function))
                .toList();
        if (exported.isEmpty()) {
            throw new InputException(firstFile, 0, "the program exports no function that could be an entry");
        }
        return exported;
    }

    private List<Symbol> named(String name) {
        List<Symbol> functions = program.linker().functionsNamed(name);
        if (functions.size() != 1) {
            throw new InputException(
                    firstFile,
                    0,
                    "the program defines " + (functions.isEmpty() ? "no function " : "several static functions ")
                            + name);
        }
        return functions;
    }

    private void runMain(Code code, Symbol main, boolean withStrings) {
        Symbol.Body body = Objects.requireNonNull(main.body());
        code.at(main.position());
        List<Expr> arguments = new ArrayList<>();
        List<Symbol> parameters = body.parameters();
        if (withStrings || (!parameters.isEmpty() && parameters.get(0).isReferenced())) {
            arguments.add(CommandLine.count(code, parameters.get(0).name()));
        }
        if (withStrings) {
            arguments.add(
                    CommandLine.vector(code, arguments.get(0), parameters.get(1).name()));
        }
        call(code, main, arguments);
        code.at(body.end());
        Endings.runHandlers(code, program);
        code.emit(new Instruction.Return(null));
    }

    /** The main thread ends alone, so that entries which wait for ever are a deadlock. */
    private void startThreads(Code code, List<Symbol> entries) {
        Code.Label top = code.label();
        code.place(top);
        Code.Label end = code.onlyIf(code.choose(ScalarType.BOOL, ""));
        if (entries.size() > MAX_ROUTINES) {
            start(code, "an entry", entries, entries);
        } else {
            chooseAmong(code, entries, entry -> start(code, entry.name(), List.of(entry), entries));
        }
        code.jump(top);
        code.place(end);
        code.emit(new Instruction.ExitThread(new Constant(code.pointer(), 0)));
    }

    /** Starts a thread that begins with one of the {@code first} entries. */
    private void start(Code code, String name, List<Symbol> first, List<Symbol> entries) {
        Position position = first.get(0).position();
        Expr routine = program.libraryProcedure(name, 0, position, body -> runThread(body, first, entries));
        Register handle = code.temporary(code.word());
        code.at(position);
        code.emit(new Instruction.NewThread(handle));
        code.emit(new Instruction.Start(handle, routine, new Constant(code.pointer(), 0)), name);
    }

    /** Where a program cannot tell its threads apart, a further call is as good in a new thread. */
    private void runThread(Code code, List<Symbol> first, List<Symbol> entries) {
        chooseAmong(code, first, entry -> callFromOutside(code, entry));
        if (code.features().has(Features.Feature.THREAD_LOCAL_VARIABLES) || Library.tellsThreadsApart(program)) {
            Expr further = program.libraryProcedure("<further entries>", 0, code.position(), body -> {
                Code.Label top = body.label();
                body.place(top);
                Code.Label end = body.onlyIf(body.choose(ScalarType.BOOL, ""));
                chooseAmong(body, entries, entry -> callFromOutside(body, entry));
                body.jump(top);
                body.place(end);
                body.emit(new Instruction.Return(null));
            });
            code.emit(new Instruction.Call(null, further, List.of()));
        }
        Endings.endThread(code, program);
        code.emit(new Instruction.Return(null));
    }

    private static void chooseAmong(Code code, List<Symbol> entries, Consumer<Symbol> steps) {
        Expr choice = code.choose(ScalarType.INT, "");
        Code.Label end = code.label();
        for (int index = entries.size() - 1; index >= 0; index--) {
            Code.Label other = code.onlyIf(index == 0 ? Constant.TRUE : Exprs.equal(choice, index));
            steps.accept(entries.get(index));
            code.jump(end);
            code.place(other);
        }
        code.place(end);
    }

    private void callFromOutside(Code code, Symbol function) {
        code.at(function.position());
        List<Expr> arguments = new ArrayList<>();
        CType result = function.type().signature().result();
        if (result.isAggregate()) {
            arguments.add(
                    code.allocate(code.word(result.size()), Storage.HEAP, false, "the result of " + function.name()));
        }
        for (Symbol parameter : Objects.requireNonNull(function.body()).parameters()) {
            String subject = parameter.name().isEmpty() ? "an argument of " + function.name() : parameter.name();
            arguments.add(Externals.argumentOfEntry(code, program, parameter.type(), subject));
        }
        call(code, function, arguments);
    }

    private void call(Code code, Symbol function, List<Expr> arguments) {
        code.emit(new Instruction.Call(null, program.procedure(function, code), arguments));
    }
}
