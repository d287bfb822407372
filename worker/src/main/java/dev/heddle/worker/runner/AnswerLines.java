package dev.heddle.worker.runner;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.TraceBudget;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Json;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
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
                .or(() -> reductions(result).stream()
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

    /** Ever smaller forms of a result that is too large to hand in. Each has its verdict. */
    private static List<Result> reductions(Result result) {
        Result plain = TraceBudget.keeping(result, trace -> false);
        plain = noted(
                plain.withEvidence(plain.evidence().withExports(List.of())),
                "The result was too large, so exports and further schedules are left out.");
        Result bare = noted(
                TraceBudget.withoutSteps(result)
                        .withWarnings(List.of())
                        .withEvidence(result.evidence()
                                .withExports(List.of())
                                .withFindings(List.of())
                                .withParts(List.of())
                                .withNotes(List.of())),
                "The result was too large, so its evidence is left out.");
        return List.of(plain, bare);
    }

    private static Result noted(Result result, String note) {
        return result.withEvidence(result.evidence().plusNote(note));
    }
}
