package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Blocks;
import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.model.Expr;
import dev.heddle.model.Failure;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Assertions, inputs, and SV-COMP's functions. */
final class Verifier {
    static final String NONDET = "__VERIFIER_nondet_";

    /** As CBMC and ESBMC name inputs. Only the declaration says the type. */
    private static final String HARNESS_INPUT = "nondet_";

    private Verifier() {}

    static @Nullable Expr model(LibraryCall call) {
        Code code = call.code();
        switch (call.name()) {
            case "__VERIFIER_atomic_begin" -> code.emit(new Instruction.AtomicBegin());
            case "__VERIFIER_atomic_end" -> code.emit(new Instruction.AtomicEnd());
            case "__VERIFIER_assume" -> {
                Expr condition = call.value(0, ScalarType.BOOL);
                if (!Exprs.is(condition, 1)) {
                    code.emit(new Instruction.Assume(condition));
                }
            }

            case "unreachable" -> code.stop(Undefined.UNREACHABLE.deadEnd());
            case "__assert_fail", "__assert" -> fail(code, Failure.ASSERT, call.literal(0));
            case "__assert_rtn", "__assert_func" -> fail(code, Failure.ASSERT, call.literal(3));
            case "assume_abort_if_not" -> {
                code.when(Exprs.not(call.value(0, ScalarType.BOOL)), () -> code.emit(new Instruction.Exit()));
            }
            case "assert", "__VERIFIER_assert" -> {
                Code.Label end = code.onlyIf(Exprs.not(call.value(0, ScalarType.BOOL)));
                fail(
                        code,
                        call.name().equals("assert") ? Failure.ASSERT : Failure.ERROR_CALL,
                        call.node(0).span().text());
                code.place(end);
            }
            case NONDET + "memory" -> Blocks.fillWithInputs(code, call.block(0), call.originalPointee(0), call.size(1));
            default -> {
                if (call.name().startsWith(HARNESS_INPUT)
                        && call.count() == 0
                        && call.node().type().isArithmetic()) {
                    return code.choose(call.node().type().scalar(), call.text());
                }
                return call.name().startsWith(NONDET) ? input(call) : null;
            }
        }
        return LibraryCall.ZERO;
    }

    private static void fail(Code code, Failure failure, @Nullable String condition) {
        String text = condition == null
                ? "an assertion fails"
                : "assertion " + new String(condition.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
                        + " fails";
        code.emit(new Instruction.Fail(failure, text));
        code.emit(new Instruction.Exit());
    }

    /** The name says the type, whatever the declaration says; only for other names does the declaration count. */
    private static Expr input(LibraryCall call) {
        Code code = call.code();
        CType declared = call.node().type();
        if (call.arguments().stream()
                .anyMatch(argument -> argument.node().type().isPointer())) {
            return call.unsupported("a call of " + call.name() + " with a pointer");
        }
        ScalarType type = switch (call.name().substring(NONDET.length())) {
            case "bool", "_Bool" -> ScalarType.BOOL;
            case "char" -> ScalarType.signed(8);
            case "uchar" -> ScalarType.unsigned(8);
            case "short" -> ScalarType.signed(16);
            case "ushort" -> ScalarType.unsigned(16);
            case "int" -> ScalarType.INT;
            case "uint", "unsigned" -> ScalarType.unsigned(32);
            case "long" -> ScalarType.signed(code.word().bits());
            case "ulong", "size_t" -> code.word();
            case "longlong" -> ScalarType.signed(64);
            case "ulonglong" -> ScalarType.unsigned(64);
            default -> declared.scalar();
        };
        return code.choose(type, call.text());
    }
}
