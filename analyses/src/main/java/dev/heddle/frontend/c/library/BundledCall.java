package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.FurtherArguments;
import dev.heddle.frontend.c.tree.Aggregate;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Calls the functions of the library that are written in C. */
final class BundledCall {
    private BundledCall() {}

    static Expr make(LibraryCall call, String function, List<Expr> arguments) {
        return emit(call.code(), call.environment().bundled(function, call.code(), call.text()), arguments);
    }

    static Expr make(Code code, Environment program, String function, List<Expr> arguments) {
        return emit(code, program.bundled(function, code, function), arguments);
    }

    /** Hands the call's arguments, from the {@code first} on, to the function. */
    static Expr forward(LibraryCall call, String function, int first) {
        Code code = call.code();
        Environment.BundledFunction callee = call.environment().bundled(function, code, call.text());
        List<CType> parameters = callee.signature().parameters();
        if (call.count() - first < parameters.size()) {
            return call.unsupported("a call of " + call.name() + " with too few arguments");
        }
        List<Expr> values = new ArrayList<>();
        List<Runnable> writeBacks = new ArrayList<>();
        for (int index = first; index < call.count(); index++) {
            Register lent = call.lent(index);
            if (lent != null) {
                Expr home = code.stackObject(lent.type().bytes(), code.position(), lent.name());
                code.store(home, lent, false, "");
                values.add(home);
                writeBacks.add(() -> code.assign(lent, code.load(home, lent.type(), false, "")));
            } else {
                values.add(
                        value(call, index, index - first < parameters.size() ? parameters.get(index - first) : null));
            }
        }
        List<Expr> further = values.subList(parameters.size(), values.size());
        if (callee.signature().variadic() && !further.isEmpty()) {
            List<Node> nodes = IntStream.range(call.count() - further.size(), call.count())
                    .mapToObj(call::node)
                    .toList();
            Expr block = FurtherArguments.block(code, further, nodes, code.position());
            further.clear();
            values.add(block);
        }
        Expr result = emit(code, callee, values);
        writeBacks.forEach(Runnable::run);
        return result;
    }

    private static Expr value(LibraryCall call, int index, @Nullable CType parameter) {
        CType type = call.node(index).type();
        if (type.isWide()) {
            // Only a format can take it, and its digits are not computed.
            return new Constant(type.scalar(), 0);
        } else if (parameter != null
                && parameter.isPointer()
                && type.shape() instanceof Aggregate union
                && union.isTransparent()) {
            return call.code().load(call.passed(index), call.code().pointer(), false, "");
        }
        return call.passed(index);
    }

    private static Expr emit(Code code, Environment.BundledFunction callee, List<Expr> arguments) {
        CType type = callee.signature().result();
        Register result = type.isScalar() ? code.temporary(type.scalar()) : null;
        code.emit(new Instruction.Call(result, callee.address(), arguments));
        return result == null ? LibraryCall.ZERO : result;
    }
}
