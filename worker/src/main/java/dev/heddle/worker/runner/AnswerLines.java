package dev.heddle.worker.runner;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.TraceBudget;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Json;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;

/** Writes a runner's messages as lines. An answer that is too large loses its evidence before its verdict. */
final class AnswerLines {
    private static final int MAX_BYTES = 64 << 20;

    private AnswerLines() {}

    static byte[] of(FromRunner message) {
        return ("\n" + FromRunner.MARK + Json.text(message) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    static byte[] found(Result violation) {
        return of(fitting(violation, FromRunner.Found::new));
    }

    static byte[] done(FromRunner.Done done) {
        if (done.answer() instanceof Answer.Concluded concluded) {
            return of(fitting(concluded.result(), result -> done.with(Answer.of(result))));
        } else if (done.answer() instanceof Answer.Divided divided && !fits(done)) {
            Result known = divided.split().finish().known();
            Result left = known != null && known.verdict() == Verdict.VIOLATED ? known : tooLarge();
            return done(done.with(Answer.of(left)));
        }
        return of(done);
    }

    private static FromRunner fitting(Result result, Function<Result, FromRunner> message) {
        if (fits(message.apply(result))) {
            return message.apply(result);
        }
        return TraceBudget.reductions(result).stream()
                .map(message)
                .filter(AnswerLines::fits)
                .findFirst()
                .orElseGet(() -> message.apply(tooLarge()));
    }

    private static boolean fits(FromRunner message) {
        return Json.size(message) <= MAX_BYTES;
    }

    private static Result tooLarge() {
        return Result.unknown(
                Reason.INCOMPLETE, "the job's answer is larger than the limit of " + (MAX_BYTES >> 20) + " MB");
    }
}
