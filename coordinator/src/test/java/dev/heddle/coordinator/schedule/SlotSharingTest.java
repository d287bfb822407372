package dev.heddle.coordinator.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.Task;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlotSharingTest {
    private static final Result HOLDS = Result.holds("proved");

    @TempDir
    private Path folder;

    @Test
    void theLimitOnTimeKeepsNoPartFromAFreeSlot() throws Exception {
        SimulatedCluster.Run run = SimulatedCluster.run(
                task("sir", Limits.DEFAULT),
                32,
                (order, spare) -> order.startsTask()
                        ? report(split("warning", 32), 0.1)
                        : report(HOLDS, order.job().partResults().isEmpty() ? 1.5 : 0),
                folder);

        assertThat(run.isRight()).isTrue();
        assertThat(run.mostAtOnce()).isEqualTo(32);
        assertThat(run.seconds()).isLessThan(2);
    }

    @ParameterizedTest
    @CsvSource({"60000, false, 5", "3600000, false, 32", "3600000, true, 1", "15000, false, 1"})
    void aJobIsOfferedTheIdleSlotsThatItsTaskCanKeepBusy(long cpuMillis, boolean confined, int slots) throws Exception {
        SimulatedCluster.Run run = SimulatedCluster.run(
                task("mat", new Limits(cpuMillis, 1L << 30, RunnerUse.WARM, null, confined)),
                32,
                (order, spare) -> !order.startsTask()
                        ? report(HOLDS, 0.5)
                        : spare > 0 ? report(split("pair", 1 + spare), 1) : report(HOLDS, 10),
                folder);

        assertThat(run.isRight()).isTrue();
        assertThat(run.mostAtOnce()).isEqualTo(slots);
    }

    private static Task task(String engine, Limits limits) {
        return new Task(
                "t",
                new ProgramSource(List.of("a.c"), List.of(), List.of(), DataModel.LP64),
                new Query(Property.RACE, false, engine, Options.DEFAULT),
                limits,
                Verdict.HOLDS);
    }

    private static Split split(String kind, int parts) {
        return new Split(
                Collections.nCopies(parts, new Part(kind, kind, "")),
                Split.Until.ALL,
                new Part("final", "final", ""),
                Map.of());
    }

    private static JobReport report(Outcome outcome, double seconds) {
        return new JobReport(Answer.of(outcome), new Usage(seconds, seconds, 0, 0));
    }
}
