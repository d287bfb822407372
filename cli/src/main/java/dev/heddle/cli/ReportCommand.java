package dev.heddle.cli;

import dev.heddle.cli.client.ApiClient;
import dev.heddle.cli.client.ReportClient;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.compute.Reports;
import dev.heddle.coordinator.report.format.Format;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        header = "Show a batch's counts, score and plots, and the papers' tables.",
        description = {
            "%nThe formats text, markdown, csv, latex, json and html hold the tables; results-csv, junit, sarif and benchexec list the results for other tools.",
            ""
        },
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  heddle report --data runs",
            "  heddle report BATCH --data runs --output report.html",
            "  heddle report BATCH --server http://localhost:8080 --format sarif"
        })
final class ReportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "BATCH", arity = "0..1", description = "The batch's id. Default: the newest.")
    @Nullable
    String id;

    @Mixin
    StoreOptions store = new StoreOptions();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "Default: by the output's extension, or else text.")
    @Nullable
    String formatName;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to FILE. Default: standard output.")
    @Nullable
    Path output;

    @Option(names = "--plots", paramLabel = "DIR", description = "Also save each plot as an SVG file in DIR.")
    @Nullable
    Path plots;

    @Option(
            names = "--engine",
            paramLabel = "ENGINE",
            split = ",",
            description = "Only these engines. Two are the scatter plot's x and y.")
    List<String> engines = new ArrayList<>();

    @Option(
            names = "--by",
            paramLabel = "TAG",
            split = ",",
            description = "Count by these tags, or by property. Default: folder.")
    List<String> by = new ArrayList<>();

    @Option(names = "--only", paramLabel = "ID", split = ",", description = "Only these papers, tables and plots.")
    List<String> only = new ArrayList<>();

    @Mixin
    SuppressOption suppress = new SuppressOption();

    private final Terminal terminal;

    ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Prints the tables of the papers that a batch's tags name, and says whether there were any. */
    static boolean printPapers(ApiClient api, String batch, Terminal terminal)
            throws IOException, InterruptedException {
        ReportClient client = new ReportClient(api, batch, Reports.Scope.WHOLE, List.of(Report.ALL_PAPERS));
        if (client.report().papers().isEmpty()) {
            return false;
        }
        terminal.print(List.of(""));
        try (InputStream text = client.open(Format.TEXT, new Format.Layout(terminal.columns(), null))) {
            print(text, terminal);
        }
        return true;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Format format = format();
        if (suppress.file != null && ((format != Format.SARIF && format != Format.JUNIT) || !only.isEmpty())) {
            throw new UsageException("--suppress goes only with the formats sarif and junit, and not with --only");
        }
        Format.Layout layout = new Format.Layout(terminal.columns(), imageFolder(), suppress.read());
        try (Service service = store.open(terminal)) {
            String batch = id != null
                    ? id
                    : service.api()
                            .newest()
                            .orElseThrow(() -> new UsageException("there is no batch yet"))
                            .id();
            ReportClient client = new ReportClient(service.api(), batch, new Reports.Scope(engines, by), only);
            try (InputStream body =
                    suppress.file == null ? client.open(format, layout) : client.writeHere(format, layout)) {
                if (output != null) {
                    save(body, output);
                } else if (format == Format.TEXT) {
                    print(body, terminal);
                } else {
                    body.transferTo(terminal.out());
                }
            }
            if (plots != null) {
                for (Plot plot : client.report().plots()) {
                    try (InputStream image = client.openPlot(plot.id())) {
                        // The id comes from a server, so it is never used as a path.
                        save(image, plots.resolve(plot.id().replaceAll("[^\\w-]", "_") + ".svg"));
                    }
                }
            }
        }
        return ExitCode.OK;
    }

    private Format format() {
        String name = formatName;
        if (name != null) {
            return UsageException.checking(() -> Format.named(name));
        }
        return output == null
                ? Format.TEXT
                : Format.ofFile(output.toString())
                        .orElseThrow(() -> new UsageException(
                                "the name " + output + " does not say which format to write; give --format"));
    }

    /** The plots' folder as seen from the document. */
    private @Nullable String imageFolder() {
        Path document =
                output == null ? null : output.toAbsolutePath().normalize().getParent();
        Path from = document == null ? Path.of("").toAbsolutePath() : document;
        return plots == null
                ? null
                : from.relativize(plots.toAbsolutePath().normalize()).toString();
    }

    private static void print(InputStream text, Terminal terminal) throws IOException {
        terminal.print(
                new String(text.readAllBytes(), StandardCharsets.UTF_8).lines().toList());
    }

    private void save(InputStream body, Path file) throws IOException {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.exists(folder)) {
                Files.createDirectories(folder);
            }
            try (OutputStream out = Files.newOutputStream(file)) {
                body.transferTo(out);
            }
        } catch (FileSystemException refused) {
            throw new UsageException(file + " cannot be written: "
                    + Objects.requireNonNullElse(refused.getReason(), "no permission, or no such folder"));
        }
        terminal.note("wrote " + file);
    }
}
