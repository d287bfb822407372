package dev.heddle.cli.client;

import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.compute.Reports;
import dev.heddle.coordinator.report.compute.ResultSource;
import dev.heddle.coordinator.report.format.Format;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.TaskResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Fetches one report of one batch.
 *
 * @param only papers, tables and plots; none stands for all
 */
public record ReportClient(ApiClient api, String batch, Reports.Scope scope, List<String> only) {
    public Report report() throws IOException, InterruptedException {
        try (InputStream json = open(Format.JSON, Format.Layout.USUAL)) {
            return Json.read(json.readAllBytes(), Report.class);
        } catch (IllegalArgumentException foreign) {
            throw new IOException(api.url() + " did not answer like a coordinator of this release", foreign);
        }
    }

    public InputStream open(Format format, Format.Layout layout) throws IOException, InterruptedException {
        return api.open(
                batch,
                "/report?format=" + format + "&width=" + layout.width() + scopeParameters() + parameters("only", only)
                        + parameters(
                                "images", Stream.ofNullable(layout.images()).toList()));
    }

    /** Makes a list of results in this process, from the server's. The server never learns which defects are known. */
    public InputStream writeHere(Format format, Format.Layout layout) throws IOException, InterruptedException {
        Report report = report();
        Path file = Files.createTempFile("heddle-report-", "");
        try {
            try (Writer out = Files.newBufferedWriter(file)) {
                format.write(report, this::forEachResult, layout, out);
            }
            return Files.newInputStream(file);
        } finally {
            Files.delete(file);
        }
    }

    private void forEachResult(Consumer<TaskResult> consumer) {
        try {
            api.forEachResult(batch, result -> {
                if (ResultSource.isAmong(result, scope.engines())) {
                    consumer.accept(result);
                }
            });
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(new InterruptedIOException());
        }
    }

    public InputStream openPlot(String plot) throws IOException, InterruptedException {
        return api.open(batch, "/plots/" + encoded(plot) + "?opaque=true" + scopeParameters());
    }

    private String scopeParameters() {
        return parameters("engine", scope.engines()) + parameters("by", scope.by());
    }

    private static String parameters(String name, List<String> values) {
        return values.stream().map(value -> "&" + name + "=" + encoded(value)).collect(Collectors.joining());
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
