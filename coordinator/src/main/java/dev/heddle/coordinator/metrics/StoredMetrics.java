package dev.heddle.coordinator.metrics;

import dev.heddle.coordinator.store.BatchSearch;
import dev.heddle.coordinator.store.Database;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Keeps gauges in step with the store. It does nothing between scrapes, so a command that nobody scrapes pays nothing. */
public final class StoredMetrics {
    private static final Logger LOG = Logger.getLogger(StoredMetrics.class.getName());
    private static final Duration RECENT = Duration.ofDays(1);

    private final MeterRegistry registry;
    private final BatchSearch search;
    private final PaperSeries papers;
    private final ComparisonSeries comparisons;
    private final Map<String, MultiGauge> gauges = new HashMap<>();
    private final Lock refreshing = new ReentrantLock();

    public StoredMetrics(Database database, MeterRegistry registry) {
        this.registry = registry;
        this.search = new BatchSearch(database);
        this.papers = new PaperSeries(database);
        this.comparisons = new ComparisonSeries(database);
    }

    /** Blocks while it reads a batch for the first time. Other scrapes meanwhile get the values from before. */
    public String scrape(Supplier<String> exposition) {
        refresh();
        // No scrape sees a table half replaced.
        synchronized (this) {
            return exposition.get();
        }
    }

    private void refresh() {
        if (refreshing.tryLock()) {
            try {
                List<Sample> samples = new ArrayList<>(papers.current());
                samples.addAll(comparisons.current());
                samples.add(new Sample("heddle.recent.wrong.verdicts", Tags.empty(), (double)
                        search.wrongVerdictsSince(Instant.now().minus(RECENT))));
                publish(samples);
            } catch (RuntimeException failure) {
                // The cluster's metrics matter most when the store fails.
                LOG.log(Level.WARNING, "cannot compute metrics from the store", failure);
            } finally {
                refreshing.unlock();
            }
        }
    }

    private synchronized void publish(List<Sample> samples) {
        Map<String, List<MultiGauge.Row<?>>> rows = new HashMap<>();
        for (Sample sample : samples) {
            gauges.computeIfAbsent(
                    sample.metric(), name -> MultiGauge.builder(name).register(registry));
            rows.computeIfAbsent(sample.metric(), name -> new ArrayList<>())
                    .add(MultiGauge.Row.of(sample.labels(), sample.value()));
        }
        gauges.forEach((name, gauge) -> gauge.register(rows.getOrDefault(name, List.of()), true));
    }
}
