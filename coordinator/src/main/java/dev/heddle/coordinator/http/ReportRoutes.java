package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.Tally;
import dev.heddle.coordinator.report.compute.Reports;
import dev.heddle.coordinator.report.format.SvgPlot;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.Database;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;

/** A batch's report and plots. */
final class ReportRoutes {
    private static final Logger LOG = Logger.getLogger(ReportRoutes.class.getName());

    /** Reports have threads of their own: that bounds their memory, and other requests never wait for them. */
    private static final int AT_ONCE = 2;

    private interface Body {
        void write(Writer out) throws IOException;
    }

    private final BatchReader reader;
    private final Reports reports;
    private final WorkerExecutor threads;

    ReportRoutes(Vertx vertx, Database database) {
        this.reader = new BatchReader(database);
        this.reports = new Reports(reader);
        this.threads = vertx.createSharedWorkerExecutor("reports", AT_ONCE, 10, TimeUnit.MINUTES);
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

    /** The body goes through a file, so neither its size nor a slow client holds memory or a thread. */
    private void send(RoutingContext context, String mediaType, Body body) {
        // A reader that has seen enough, such as head, resets the connection; that is worth no stack trace in the log.
        context.request().connection().exceptionHandler(reset -> LOG.log(Level.FINE, "a report was not taken", reset));
        threads.executeBlocking(() -> spool(context.response().closed() ? out -> {} : body), false)
                .compose(file -> Future.succeededFuture()
                        .compose(ready -> context.response()
                                .putHeader("Content-Type", mediaType)
                                .putHeader("X-Content-Type-Options", "nosniff")
                                .putHeader("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'")
                                .sendFile(file))
                        .andThen(sent -> discard(file)))
                .onFailure(failure -> {
                    if (!context.response().closed() && !context.response().headWritten()) {
                        context.fail(failure);
                    }
                });
    }

    /** The file loses its name at once, so nothing stays behind even if the process is killed. */
    private static FileChannel spool(Body body) throws IOException {
        FileChannel file = FileChannel.open(
                Files.createTempFile("heddle-report-", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            Writer out =
                    new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(file), StandardCharsets.UTF_8));
            body.write(out);
            out.flush();
            return file.position(0);
        } catch (IOException | RuntimeException | Error failure) {
            discard(file);
            throw failure;
        }
    }

    private static void discard(FileChannel file) {
        try {
            file.close();
        } catch (IOException failure) {
            LOG.log(Level.WARNING, "a report's file did not close", failure);
        }
    }
}
