package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.ScalarType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The environment. A variable has one value, which is an input, until the program changes any variable. */
final class EnvironmentVariables {
    /** Linux's limit on one string. */
    private static final long MAX_BYTES = 131_072;

    private EnvironmentVariables() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "getenv" -> get(call);
            case "setenv" -> setUnlessSet(call);
            default -> null;
        };
    }

    /** Null for the other calls, which are left to {@code processes.c}: only here is it known what a name came with. */
    private static @Nullable Expr setUnlessSet(LibraryCall call) {
        String name = call.literal(0);
        if (name == null || name.isEmpty() || name.contains("=") || !Exprs.is(call.integer(2), 0)) {
            return null;
        }
        call.code()
                .when(
                        Exprs.equal(get(call), 0),
                        () -> BundledCall.make(
                                call, "setenv", List.of(call.pointer(0), call.pointer(1), Exprs.integer(1))));
        return LibraryCall.ZERO;
    }

    private static Expr get(LibraryCall call) {
        Code code = call.code();
        Environment program = call.environment();
        Printing.readString(call, 0, null);
        Register value = code.temporary(code.pointer());
        Code.Label end = code.label();
        if (call.programMentions("setenv", "unsetenv", "putenv", "clearenv")) {
            code.assign(value, BundledCall.make(call, "__heddle_changed_variable", List.of(call.pointer(0))));
            code.jumpIf(Exprs.truth(BundledCall.make(call, "__heddle_is_changed", List.of(call.pointer(0)))), end);
        }
        String name = call.literal(0);
        Expr text = program.libraryInput(name == null ? "an environment variable" : "the value of $" + name, MAX_BYTES);
        // Two names that are computed may be one name or two.
        Expr isSet = name == null
                ? code.chooseLoosely(ScalarType.BOOL, call.text())
                : Exprs.truth(code.load(
                        program.libraryInput("whether $" + name + " is set", 2), Strings.CHAR, true, call.text()));
        code.assign(value, Exprs.select(isSet, text, Exprs.like(text, 0)));
        code.place(end);
        return value;
    }
}
