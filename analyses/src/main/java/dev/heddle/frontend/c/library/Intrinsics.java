package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Features;
import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the library's C files need beyond C. Their header {@code intrinsics.h} says what each means. */
final class Intrinsics {
    private static final String PREFIX = "__heddle_";

    private Intrinsics() {}

    static @Nullable Expr model(LibraryCall call) {
        Code code = call.code();
        String name = call.name().substring(PREFIX.length());
        if (name.startsWith("any_")) {
            return code.choose(call.node().type().scalar(), call.text());
        } else if (name.startsWith("loose_")) {
            return code.chooseLoosely(call.node().type().scalar(), call.text());
        }
        return switch (name) {
            case "perhaps" -> code.choose(ScalarType.BOOL, "");
            case "departs" -> call.departsFromGlibc();
            case "mentions" -> truth(call.programMentions(literal(call)));
            case "checks_memory" -> truth(call.checksMemory());
            case "has_counting_formats" -> truth(code.features().has(Features.Feature.COUNTING_FORMATS));
            case "has_rare_formats" -> truth(code.features().has(Features.Feature.RARE_FORMATS));
            case "allocate" ->
                Allocator.block(code, call.environment(), call.size(0), Exprs.is(call.integer(1), 1), call.text());
            case "runs_out_of_memory" -> call.runsOut(Assumption.ALLOCATION_SUCCEEDS);
            case "map" -> Allocator.map(call, call.size(0), Exprs.is(call.integer(1), 1));
            case "mapped_bytes" -> Allocator.mappedBytes(call);
            case "text" -> call.environment().libraryInput(literal(call), DescribedCall.TEXT_BYTES);
            case "is_self" -> {
                Expr self = Threads.self(call);
                code.assuming(Assumption.COMPARISON_IS_EXACT);
                yield code.copy(Exprs.binary(Operator.EQUAL, self, call.size(0)));
            }
            case "install_handler" -> Signals.install(call);
            case "in_summary" -> {
                Register inside = code.copy(Constant.FALSE);
                code.summarize(literal(call), () -> code.assign(inside, Constant.TRUE));
                yield inside;
            }
            default -> statement(call, name) ? LibraryCall.ZERO : null;
        };
    }

    private static boolean statement(LibraryCall call, String name) {
        Code code = call.code();
        switch (name) {
            case "set_errno" -> call.setErrnoIf(Constant.TRUE, () -> call.integer(0));
            case "set_errno_like" -> call.setErrnoLike(call.integer(0));
            case "inexact" -> code.emit(new Instruction.Assume(code.chooseLoosely(ScalarType.BOOL, call.text())));
            case "unmap" -> Allocator.unmap(call);
            case "use_stream" -> Streams.at(call, 0);
            case "unsupported" -> code.guess(literal(call));
            case "leave_out" -> code.leaveOut(literal(call));
            case "undefined" -> code.stop(Undefined.INVALID_ARGUMENT.as(literal(call)));
            case "follow_format" -> code.assumingFromHere(Assumption.ARGUMENTS_FIT_FORMAT);
            case "assume" -> code.assume(Assumption.valueOf(literal(call)));
            default -> {
                return false;
            }
        }
        return true;
    }

    private static String literal(LibraryCall call) {
        return Objects.requireNonNull(call.literal(0));
    }

    private static Expr truth(boolean value) {
        return value ? Constant.TRUE : Constant.FALSE;
    }
}
