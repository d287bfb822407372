package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The variable errno, Linux's error numbers, and glibc's texts for them. */
public final class Errno {
    static final int EPERM = 1;
    static final int EBADF = 9;
    static final int EAGAIN = 11;
    static final int ENOMEM = 12;
    static final int EBUSY = 16;
    static final int EINVAL = 22;
    static final int EDOM = 33;
    static final int ERANGE = 34;
    static final int EDEADLK = 35;
    static final int EOVERFLOW = 75;
    static final int ENOTSUP = 95;
    static final int ETIMEDOUT = 110;

    /** What POSIX lists for fopen, and Linux's manual for open; ENOENT comes first, as the one that traces show. */
    static final List<Integer> OF_OPENING = List.of(
            2, EPERM, 4, 5, 6, 11, 12, 13, 16, 17, 19, 20, 21, EINVAL, 23, 24, 26, 27, 28, 30, 36, 40, EOVERFLOW,
            ENOTSUP, 116, 122);

    /** What they list for reading from, writing to and closing a stream; EIO comes first. */
    static final List<Integer> OF_STREAMS = List.of(
            5, EPERM, 4, 6, EBADF, EAGAIN, 12, 21, EINVAL, 27, 28, 32, ERANGE, EOVERFLOW, 84, 89, 104, 107, ETIMEDOUT,
            116, 122);

    /** Room for the longest text. */
    private static final int TEXT_BYTES = 64;

    private Errno() {}

    public static Expr address(Environment environment) {
        return environment.libraryObject("errno", Integer.BYTES, true);
    }

    /** The number of an error that the table of functions names. */
    static int named(String name) {
        return switch (name) {
            case "EPERM" -> EPERM;
            case "ENOENT" -> 2;
            case "EIO" -> 5;
            case "ENOMEM" -> ENOMEM;
            case "EACCES" -> 13;
            case "EINVAL" -> EINVAL;
            case "EMFILE" -> 24;
            case "ENOTTY" -> 25;
            case "ESPIPE" -> 29;
            case "ECONNRESET" -> 104;
            case "ENOBUFS" -> 105;
            case "ECONNREFUSED" -> 111;
            default -> throw new IllegalArgumentException("no row may name the error " + name);
        };
    }

    static Expr anyOf(LibraryCall call, List<Integer> errors) {
        Expr place = call.code().choose(ScalarType.unsigned(Byte.SIZE), "");
        Expr error = Exprs.integer(errors.get(0));
        for (int index = 1; index < errors.size(); index++) {
            error = Exprs.select(Exprs.equal(place, index), Exprs.integer(errors.get(index)), error);
        }
        return error;
    }

    /** The result of {@code strerror}. For a number that Linux does not use, it is loosely any string. */
    static Expr text(LibraryCall call) {
        Code code = call.code();
        Expr error = call.integer(0);
        List<String> texts = texts();
        if (error instanceof Constant known && known.value() >= 0 && known.value() < texts.size()) {
            String text = texts.get((int) known.value());
            return call.environment().libraryText('"' + text + '"', text);
        }
        Register text = code.temporary(code.pointer());
        Code.Label unused = code.onlyIf(Exprs.between(error, 0, texts.size() - 1));
        String rows = texts.stream()
                .map(row -> row + "\0".repeat(TEXT_BYTES - row.length()))
                .collect(Collectors.joining());
        code.assign(text, Exprs.offset(call.environment().libraryText("the error texts", rows), error, TEXT_BYTES));
        Code.Label end = code.otherwise(unused);
        code.emit(new Instruction.Allocate(text, code.word(TEXT_BYTES), Storage.HEAP, false), call.text());
        Expr length = Exprs.binary(
                Operator.AND, code.chooseLoosely(ScalarType.unsigned(Byte.SIZE), call.text()), TEXT_BYTES - 1);
        code.store(Exprs.offset(text, length, 1), new Constant(Strings.CHAR, 0), false, "");
        code.place(end);
        return text;
    }

    private static List<String> texts() {
        try (InputStream stream =
                Objects.requireNonNull(Errno.class.getResourceAsStream("/dev/heddle/frontend/c/error-texts.txt"))) {
            return new String(stream.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
