package dev.heddle.coordinator.report;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.worker.job.Platform;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A batch's counts, tables and plots. Its size is bounded, however large the batch is.
 *
 * @param platforms where the jobs ran
 * @param papers those that the tasks' tags name
 * @param orderSeed what decided the order in which the engines of each program started
 */
public record Report(
        BatchStatus batch,
        Tally total,
        List<Tally> engines,
        List<Platform> platforms,
        List<Paper> papers,
        List<Table> tables,
        List<Plot> plots,
        int orderSeed) {
    /** Stands for every paper in {@link #only}. */
    public static final String ALL_PAPERS = "papers";

    /** Keeps the tables and plots that are named, themselves or by their paper. */
    public Report only(Collection<String> ids) {
        List<Table> keptTables =
                tables.stream().filter(table -> isNamed(table, ids)).toList();
        List<Plot> keptPlots = plots.stream().filter(plot -> isNamed(plot, ids)).toList();
        List<Paper> keptPapers = papers.stream()
                .filter(paper -> Stream.<Exhibit>concat(keptTables.stream(), keptPlots.stream())
                        .anyMatch(exhibit -> paper.id().equals(exhibit.paper())))
                .toList();
        return new Report(batch, total, engines, platforms, keptPapers, keptTables, keptPlots, orderSeed);
    }

    /** The tables and then the plots of a paper, or without one those of the whole batch. */
    public List<Exhibit> exhibits(@Nullable String paper) {
        return Stream.<Exhibit>concat(tables.stream(), plots.stream())
                .filter(exhibit -> Objects.equals(exhibit.paper(), paper))
                .toList();
    }

    /** Everything that {@link #only} can name here. */
    public List<String> ids() {
        return Stream.of(
                        papers.stream().map(Paper::id),
                        tables.stream().map(Table::id),
                        plots.stream().map(Plot::id))
                .flatMap(Function.identity())
                .toList();
    }

    private static boolean isNamed(Exhibit exhibit, Collection<String> ids) {
        String paper = exhibit.paper();
        return ids.contains(exhibit.id()) || (paper != null && (ids.contains(paper) || ids.contains(ALL_PAPERS)));
    }
}
