package dev.heddle.worker.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Result;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Build;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SteadyCountersTest {
    private static final Answer ANSWER = Answer.of(
            Result.holds("").plusStats(Map.of("states", 5L, "solverCalls", 2L, "solverMillis", 9L, "depth", 3L)));

    @Test
    void aStoredEndKeepsTheSteadyCostsOfItsEngine() {
        assertThat(stored("mpor", Build.current())).containsExactly("solverCalls");
        assertThat(stored("causal", Build.current())).isEmpty();
    }

    @Test
    void theDescriptionSaysNothingAboutAnotherBuild() {
        assertThat(stored("auto", Build.current(), "earlier")).isEmpty();
        assertThat(stored("mpor", "earlier")).containsExactly("solverCalls", "states");
    }

    private static List<String> stored(String engine, String... builds) {
        List<Platform> platforms = Stream.of(builds)
                .map(build -> new Platform("", "", 1, "", "", "", "", Platform.Meter.PROC, RunnerUse.WARM, build))
                .toList();
        TaskEnd end = new TaskEnd(ANSWER, Usage.NONE, 1, platforms, SteadyCounters.described(engine, platforms));
        return SteadyCounters.of(engine, Json.read(Json.text(end), TaskEnd.class));
    }
}
