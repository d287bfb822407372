package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.report.Paper;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.Table;
import dev.heddle.coordinator.schedule.Rotation;
import dev.heddle.coordinator.store.BatchReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes reports. It blocks while it reads the store, and is safe for several threads. */
public final class Reports {
    private static final int KEPT = 8;

    /**
     * What a report covers.
     *
     * @param engines none stands for all; two are the axes of the scatter plot
     * @param by tags to count by; none stands for {@code folder}
     */
    public record Scope(List<String> engines, List<String> by) {
        public static final Scope WHOLE = new Scope(List.of(), List.of());
    }

    /** A batch's status changes with each of its results. */
    private record Key(BatchStatus batch, Scope scope) {}

    private final BatchReader reader;
    /** A page asks for a report and then for each of its plots. */
    private final Map<Key, Report> recent = new LinkedHashMap<>();

    public Reports(BatchReader reader) {
        this.reader = reader;
    }

    /** Whether Heddle comes with the tables of this paper. */
    public static boolean hasPaper(String id) {
        return PaperDefinition.exists(id);
    }

    public Report of(BatchStatus batch) {
        return of(batch, Scope.WHOLE);
    }

    public Report of(BatchStatus batch, Scope scope) {
        Key key = new Key(batch, scope);
        synchronized (recent) {
            Report known = recent.get(key);
            if (known != null) {
                return known;
            }
        }
        Report report = compute(batch, results(batch, scope), scope);
        synchronized (recent) {
            recent.put(key, report);
            if (recent.size() > KEPT) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
        return report;
    }

    public ResultSource results(BatchStatus batch, Scope scope) {
        return ResultSource.stored(reader, batch.id(), scope.engines());
    }

    public static Report compute(BatchStatus batch, ResultSource source, Scope scope) {
        Ledger ledger = new Ledger(source);
        List<MeasuredTask> tasks = ledger.tasks();
        Contradictions.mark(tasks, batch.state() == BatchStatus.State.DONE);
        BatchTables counts = new BatchTables(tasks, ledger.versions());
        List<Table> tables = new ArrayList<>(counts.tables(scope.by()));
        BatchTables.assumptions(ledger.assumptions()).ifPresent(tables::add);
        List<Plot> plots = new ArrayList<>(new BatchPlots(tasks).plots(scope.engines()));
        ToolValues values = new ToolValues(tasks, ledger.values());
        tables.addAll(values.tables());
        plots.addAll(values.plots());
        List<Paper> papers = new ArrayList<>();
        for (PaperResults paper : ledger.papers()) {
            paper.definition().tables().forEach(layout -> tables.add(new PaperTable(paper, layout).fill()));
            paper.definition().plots().forEach(layout -> plots.add(new PaperPlot(paper, layout).fill()));
            papers.add(paper.describe());
        }
        return new Report(
                batch,
                counts.total(),
                counts.engines(),
                ledger.platforms(),
                List.copyOf(papers),
                List.copyOf(tables),
                List.copyOf(plots),
                Rotation.seedOf(batch.id()));
    }
}
