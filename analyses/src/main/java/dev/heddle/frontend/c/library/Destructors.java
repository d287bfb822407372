package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Features;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Storage;
import java.util.List;

/** The destructors of thread-specific keys, which a thread runs when it ends. A program without any pays nothing. */
final class Destructors {
    /** How often glibc goes through the keys while destructors set new values. */
    private static final int ROUNDS = 4;

    private Destructors() {}

    /** Sets or, with a null pointer, clears the destructor of a key. */
    static void set(LibraryCall call, Expr key, Expr destructor) {
        if (!Exprs.is(destructor, 0)) {
            call.code().features().note(Features.Feature.KEY_DESTRUCTORS);
        }
        if (call.code().features().has(Features.Feature.KEY_DESTRUCTORS)) {
            call.code().store(slot(call.environment(), call.code(), key), destructor, true, "");
        }
    }

    static void run(Environment program, Code code) {
        if (code.features().has(Features.Feature.KEY_DESTRUCTORS)) {
            Expr all = program.libraryProcedure("<key destructors>", 0, code.position(), body -> runAll(program, body));
            code.emit(new Instruction.Call(null, all, List.of()));
        }
    }

    /** A start that calls the routine and then the destructors. The thread keeps the routine's {@code name}. */
    static Instruction.Start after(LibraryCall call, Instruction.Start start, String name) {
        Environment program = call.environment();
        Code code = call.code();
        // The wrapper is also where a longjmp without a target ends.
        if (!code.features().has(Features.Feature.KEY_DESTRUCTORS) && !LongJumps.areUsed(code)) {
            return start;
        }
        int bytes = code.pointer().bytes();
        Register pair = code.allocate(code.word(2L * bytes), Storage.HEAP, true, "");
        code.store(pair, start.routine(), true, "");
        code.store(Exprs.offset(pair, bytes), start.argument(), true, "");
        Expr both = program.libraryProcedure(name, 1, code.position(), body -> {
            Register given = body.temporary(body.pointer());
            Expr routine = body.load(given, body.pointer(), true, "");
            Expr argument = body.load(Exprs.offset(given, bytes), body.pointer(), true, "");
            Register result = body.temporary(body.pointer());
            body.emit(new Instruction.Call(result, routine, List.of(argument)));
            run(program, body);
            body.emit(new Instruction.Return(result));
        });
        return new Instruction.Start(start.handle(), both, pair);
    }

    private static void runAll(Environment program, Code code) {
        Code.Loop rounds = code.beginLoop(code.word(ROUNDS));
        Register called = code.copy(Constant.FALSE);
        Code.Loop keys = code.beginLoop(code.word(Keys.MAX_KEYS));
        Expr place = Keys.slot(program, code, keys.index());
        Expr value = code.load(place, code.pointer(), false, "");
        Code.Label next = code.onlyIf(Exprs.truth(value));
        code.store(place, Exprs.like(value, 0), false, "");
        Expr destructor = code.load(slot(program, code, keys.index()), code.pointer(), true, "");
        code.jumpIf(Exprs.equal(destructor, 0), next);
        code.emit(new Instruction.Call(null, destructor, List.of(value)));
        code.assign(called, Constant.TRUE);
        code.place(next);
        code.endLoop(keys);
        code.jumpIf(Exprs.not(called), rounds.exit());
        code.endLoop(rounds);
        code.emit(new Instruction.Return(null));
    }

    private static Expr slot(Environment program, Code code, Expr key) {
        long stride = code.pointer().bytes();
        Expr table = program.libraryObject("key destructors", Keys.MAX_KEYS * stride, false);
        return Exprs.offset(table, key, stride, Keys.MAX_KEYS);
    }
}
