package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.Tally;
import dev.heddle.coordinator.report.compute.Reports;
import dev.heddle.coordinator.report.format.SvgPlot;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.Database;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** A batch's report and plots. */
final class ReportRoutes {
    private interface Body {
        void write(Writer out) throws IOException;
    }

    private final BatchReader reader;
    private final Reports reports;
    private final Downloads downloads;

    ReportRoutes(Vertx vertx, Database database) {
        this.reader = new BatchReader(database);
        this.reports = new Reports(reader);
        this.downloads = new Downloads(vertx, "reports");
    }

    void addTo(RouterBuilder routes) {
        // The validator refuses a parameter that is given twice, and its messages do not list the choices.
        routes.getRoute("getReport").setDoValidation(false).addHandler(this::report);
        routes.getRoute("getPlot").setDoValidation(false).addHandler(this::plot);
    }

    private void report(RoutingContext context) {
        ReportQuery query = ReportQuery.of(context.queryParams());
        send(context, query.format().mediaType(), out -> {
            Report report = whole(context, query);
            for (String id : query.only()) {
                if (!id.equals(Report.ALL_PAPERS) && !report.ids().contains(id)) {
                    throw new Problem.Raised(
                            404, "the report has no '" + id + "'; it has " + String.join(", ", report.ids()));
                }
            }
            query.format()
                    .write(
                            query.only().isEmpty() ? report : report.only(query.only()),
                            reports.results(report.batch(), query.scope()),
                            query.layout(),
                            out);
        });
    }

    private void plot(RoutingContext context) {
        ReportQuery query = ReportQuery.of(context.queryParams());
        String id = context.pathParam("plot");
        send(context, "image/svg+xml", out -> {
            List<Plot> plots = whole(context, query).plots();
            Plot plot = plots.stream()
                    .filter(candidate -> candidate.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new Problem.Raised(
                            404,
                            "the report has no plot '" + id + "'; it has "
                                    + plots.stream().map(Plot::id).collect(Collectors.joining(", "))));
            out.write(SvgPlot.text(plot, query.opaque()));
        });
    }

    private Report whole(RoutingContext context, ReportQuery query) {
        String id = context.pathParam("id");
        BatchStatus batch = reader.status(id).orElseThrow(() -> new Problem.Raised(404, "there is no batch " + id));
        Report report = reports.of(batch, query.scope());
        for (String engine : query.scope().engines()) {
            if (batch.state() == BatchStatus.State.DONE
                    && report.engines().stream().noneMatch(tally -> tally.name().equals(engine))) {
                throw new Problem.Raised(
                        404,
                        "the batch has no results of the engine '" + engine + "'; its engines are "
                                + reports.of(batch).engines().stream()
                                        .map(Tally::name)
                                        .collect(Collectors.joining(", ")));
            }
        }
        return report;
    }

    private void send(RoutingContext context, String mediaType, Body body) {
        downloads.send(context, mediaType, stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            body.write(out);
            out.flush();
        });
    }
}
