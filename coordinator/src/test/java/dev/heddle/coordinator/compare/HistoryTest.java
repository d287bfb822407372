package dev.heddle.coordinator.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.coordinator.batch.Page;
import dev.heddle.engine.Options;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.RunnerUse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryTest {
    @TempDir
    static Path folder;

    private static MadeUpStore store;

    @BeforeAll
    static void open() throws IOException, InterruptedException {
        store = new MadeUpStore(folder);
    }

    @AfterAll
    static void close() throws IOException {
        store.close();
    }

    /** Of the first batch's first task, the oldest first, read in pages of two. */
    private static List<History.Entry> history(List<MadeUpBatch> batches) {
        String first = batches.stream().map(store::add).toList().get(0).id();
        List<History.Entry> entries = new ArrayList<>();
        String after = null;
        do {
            Page<History.Entry> page = new History(store.database)
                    .of(first, 1, batches.get(0).results.get(0).task(), after, 2);
            entries.addAll(page.items());
            after = page.next();
        } while (after != null);
        Collections.reverse(entries);
        return entries;
    }

    private static String steps(List<History.Entry> entries) {
        return IntStream.range(0, entries.size())
                .boxed()
                .flatMap(index -> entries.get(index).steps().stream().map(step -> index + ": " + step.text()))
                .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @CsvSource({
        "1 1.02 0.99 1 1.01 1.3 1.31 1.29, 5: CPU time +30%",
        "1 1 1 1 2 2 1 1, 4: CPU time +100%; 6: CPU time -50%",
        "1 1 3, 2: CPU time +200%",
        "0 0 4 4, 2: CPU time +4.00 s",
        "1 1 1 1 3 1 1, ''",
        "1 3 1 1, ''",
        "1 1.3 0.9 1.25 1 1.35 1.3, ''",
        "1 1.3, ''",
        "0.01 0.01 0.04 0.04, ''"
    })
    void aStepIsANewLevelAndNeitherNoiseNorAnOutlier(String times, String expected) {
        assertThat(steps(history(Stream.of(times.split(" "))
                        .map(time -> new MadeUpBatch().times(times, Double.parseDouble(time)))
                        .toList())))
                .isEqualTo(expected);
    }

    @Test
    void repetitionsShowASmallerStepAndAnotherRunnerShowsNone() {
        List<History.Entry> entries = history(List.of(
                new MadeUpBatch().times("runners", 1, 1.01, 0.99),
                new MadeUpBatch().with(batch -> batch.megabytes = 300).times("runners", 1.2, 1.21, 1.19),
                new MadeUpBatch().with(batch -> batch.runner = RunnerUse.WARM).times("runners", 0.3, 0.3, 0.3)));

        assertThat(steps(entries)).isEqualTo("1: CPU time +20%; 1: memory +50%");
        assertThat(entries)
                .extracting(History.Entry::runner)
                .containsExactly(RunnerUse.FRESH, RunnerUse.FRESH, RunnerUse.WARM);
    }

    @Test
    void itFollowsOneOfTwoNamesakesThroughAnExportAndAMissingFile() {
        List<History.Entry> entries = history(List.of(
                new MadeUpBatch()
                        .defining("N=1")
                        .times("twins", 1)
                        .defining("N=2")
                        .times("twins", 7),
                new MadeUpBatch().defining("N=2").times("twins", 7),
                new MadeUpBatch().rejected("twins"),
                new MadeUpBatch()
                        .with(batch -> batch.options = Json.read("{\"export\": true}", Options.class))
                        .defining("N=2")
                        .times("twins", 7)
                        .defining("N=1")
                        .times("twins", 1.1)));

        assertThat(entries)
                .extracting(entry -> entry.outcome() + " " + entry.usage().cpuSeconds())
                .containsExactly("holds 1.0", "error 0.0", "holds 1.1");
    }
}
