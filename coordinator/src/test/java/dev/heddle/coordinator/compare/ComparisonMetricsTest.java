package dev.heddle.coordinator.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.metrics.StoredMetrics;
import dev.heddle.coordinator.store.BaselineStore;
import dev.heddle.coordinator.store.BatchWriter;
import dev.heddle.coordinator.store.Change;
import dev.heddle.engine.Result;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonMetricsTest {
    @Test
    void noRegressionsMeansNoneOnlyWhileItIsJudged(@TempDir Path folder) throws Exception {
        try (MadeUpStore store = new MadeUpStore(folder)) {
            MeterRegistry registry = new SimpleMeterRegistry();
            StoredMetrics metrics = new StoredMetrics(store.database, registry);
            Supplier<String> judged = () -> metrics.scrape(() -> String.valueOf(
                    registry.get("heddle.comparison.judged").gauge().value()));
            BatchStatus base = store.add(new MadeUpBatch().times("a", 1));
            new BaselineStore(store.database).name(base.id());
            assertThat(judged.get()).as("without a candidate").isEqualTo("0.0");

            BatchStatus candidate = store.add(new MadeUpBatch().times("a", 1));
            assertThat(judged.get()).as("with single runs").isEqualTo("0.0");

            store.run(
                    new Comparisons(store.database)
                            .confirm(new Sides(base, candidate), Thresholds.DEFAULT, 600)
                            .orElseThrow()
                            .id(),
                    task -> new MadeUpBatch().end(Result.holds(""), 1));
            assertThat(judged.get()).as("confirmed").isEqualTo("1.0");

            String cancelled =
                    store.add(new MadeUpBatch().outcomes("cancelled")).id();
            new BatchWriter(store.database).apply(List.of(new Change.Cancelled(cancelled)));
            assertThat(judged.get()).as("after a cancelled candidate").isEqualTo("0.0");
        }
    }
}
