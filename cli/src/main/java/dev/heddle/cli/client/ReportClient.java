package dev.heddle.cli.client;

import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.compute.Reports;
import dev.heddle.coordinator.report.format.Format;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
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
