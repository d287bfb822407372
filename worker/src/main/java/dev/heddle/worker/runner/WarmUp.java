package dev.heddle.worker.runner;

import dev.heddle.Analyses;
import dev.heddle.engine.Reason;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;

/**
 * Decides how often a job runs on a warm runner, and which run counts. Code that the JVM has not compiled yet is many times
 * slower, so a short job's first run tells mostly what ran before it. It runs again until the compilers have come to rest or
 * the time for that is over, and its fastest run counts.
 */
final class WarmUp {
    /** Runs are judged in rounds of this much CPU time, or of a tenth of their allowance if that is less. */
    private static final double ROUND_SECONDS = 0.15;

    /** A round is calm if the compilers use less than this share of the job's time, and it gains less than this share. */
    private static final double CALM_COMPILING = 0.15;

    private static final double CALM_GAIN = 0.03;

    /** What the first job of its engine and kind gets on a runner, in place of its order's share. */
    private static final double FIRST_OF_KIND_SECONDS = 4;

    private final double roundSeconds;
    private double leftSeconds;
    private JobReport best;
    private Usage last;
    private Usage round = Usage.NONE;
    private double bestBeforeRound;
    private boolean over;

    WarmUp(JobOrder order, JobReport first, boolean firstOfKind) {
        leftSeconds = firstOfKind && order.warmUpMillis() > 0 ? FIRST_OF_KIND_SECONDS : order.warmUpMillis() / 1000.0;
        roundSeconds = Math.min(ROUND_SECONDS, leftSeconds / 10);
        best = first;
        last = first.usage();
        bestBeforeRound = last.cpuSeconds();
        over = order.allowance().runner() != RunnerUse.WARM
                || !endsByItself(first.answer())
                || isSpreading(order, first.answer());
    }

    boolean wantsAnotherRun() {
        return !over && best.usage().cpuSeconds() >= JobClocks.TRIVIAL_NANOS / 1e9 && last.cpuSeconds() < leftSeconds;
    }

    void add(JobReport run) {
        last = run.usage();
        // In CPU time, so that a busy machine gets as far as an idle one.
        leftSeconds -= last.cpuSeconds() + last.compileSeconds();
        if (!endsByItself(run.answer()) || isDecisive(best.answer()) != isDecisive(run.answer())) {
            // A verdict is worth more than a steady time.
            best = isDecisive(best.answer()) || !isDecisive(run.answer()) ? best : run;
            over = true;
            return;
        }
        best = last.cpuSeconds() < best.usage().cpuSeconds() ? run : best;
        round = round.plus(last);
        if (round.cpuSeconds() >= roundSeconds) {
            over = round.compileSeconds() < CALM_COMPILING * round.cpuSeconds()
                    && best.usage().cpuSeconds() > (1 - CALM_GAIN) * bestBeforeRound;
            bestBeforeRound = best.usage().cpuSeconds();
            round = Usage.NONE;
        }
    }

    JobReport report() {
        return best;
    }

    /** Idle slots are waiting for its parts. */
    private static boolean isSpreading(JobOrder order, Answer answer) {
        return answer instanceof Answer.Divided divided
                && Analyses.engine(order.job().query().engine())
                        .filter(engine -> divided.split().parts().stream().anyMatch(engine::isOnDemand))
                        .isPresent();
    }

    private static boolean isDecisive(Answer answer) {
        return answer instanceof Answer.Concluded concluded
                && concluded.result().decisive();
    }

    /** A job that a limit has ended would only reach it again. */
    private static boolean endsByItself(Answer answer) {
        if (answer instanceof Answer.Concluded concluded) {
            Reason reason = concluded.result().reason();
            return reason == null
                    || switch (reason) {
                        case BOUND, UNSUPPORTED, INCOMPLETE -> true;
                        case TIMEOUT, MEMORY, CRASH, CANCELLED, STALLED -> false;
                    };
        }
        return !(answer instanceof Answer.Refused);
    }
}
