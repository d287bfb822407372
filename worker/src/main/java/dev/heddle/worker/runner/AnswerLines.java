package dev.heddle.worker.runner;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.TraceBudget;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Json;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/** Writes a runner's messages as lines. An answer that is too large loses its evidence before its verdict. */
final class AnswerLines {
    private static final int MAX_BYTES = 64 << 20;
    private static final byte[] START = ("\n" + FromRunner.MARK).getBytes(StandardCharsets.UTF_8);
    private static final Result TOO_LARGE = Result.unknown(
            Reason.INCOMPLETE, "the job's answer is larger than the limit of " + (MAX_BYTES >> 20) + " MB");

    private AnswerLines() {}

    static byte[] of(FromRunner message) {
        return line(Json.bytes(message));
    }

    static byte[] found(Result violation) {
        return fitting(violation, FromRunner.Found::new);
    }

    static byte[] done(FromRunner.Done done) {
        Function<Result, FromRunner> message = result -> done.with(Answer.of(result));
        if (done.answer() instanceof Answer.Concluded concluded) {
            return fitting(concluded.result(), message);
        }
        Result known = done.answer() instanceof Answer.Divided divided
                ? divided.split().finish().known()
                : null;
        return ifFits(done)
                .orElseGet(() ->
                        fitting(known != null && known.verdict() == Verdict.VIOLATED ? known : TOO_LARGE, message));
    }

    private static byte[] fitting(Result result, Function<Result, FromRunner> message) {
        return ifFits(message.apply(result))
                .or(() -> TraceBudget.reductions(result).stream()
                        .flatMap(smaller -> ifFits(message.apply(smaller)).stream())
                        .findFirst())
                .orElseGet(() -> of(message.apply(TOO_LARGE)));
    }

    private static Optional<byte[]> ifFits(FromRunner message) {
        return Json.bytesWithin(message, MAX_BYTES).map(AnswerLines::line);
    }

    private static byte[] line(byte[] json) {
        byte[] line = Arrays.copyOf(START, START.length + json.length + 1);
        System.arraycopy(json, 0, line, START.length, json.length);
        line[line.length - 1] = '\n';
        return line;
    }
}
