package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.compute.ResultList;
import dev.heddle.worker.defect.Suppressions;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The formats of a report. Those that list every result stream them. */
public enum Format {
    TEXT("text/plain; charset=utf-8", "txt"),
    MARKDOWN("text/markdown; charset=utf-8", "md"),
    CSV("text/csv; charset=utf-8", "csv"),
    LATEX("application/x-tex; charset=utf-8", "tex"),
    JSON("application/json", "json"),
    HTML("text/html; charset=utf-8", "html"),
    RESULTS_CSV("text/csv; charset=utf-8", null),
    JUNIT("application/xml", null),
    SARIF("application/sarif+json", "sarif"),
    BENCHEXEC("application/xml", null);

    /**
     * What only some formats need.
     *
     * @param width of a terminal
     * @param images the folder in which Markdown finds the plots, if they are saved
     * @param known the defects that SARIF and JUnit set aside
     */
    public record Layout(int width, @Nullable String images, Suppressions known) {
        public static final Layout USUAL = new Layout(120, null);

        public Layout(int width, @Nullable String images) {
            this(width, images, Suppressions.NONE);
        }
    }

    private final String mediaType;
    private final @Nullable String extension;

    Format(String mediaType, @Nullable String extension) {
        this.mediaType = mediaType;
        this.extension = extension;
    }

    /** Throws {@link IllegalArgumentException} if there is none. */
    public static Format named(String name) {
        return Arrays.stream(values())
                .filter(format -> format.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no format '" + name + "'; the formats are "
                        + Arrays.stream(values()).map(Format::toString).collect(Collectors.joining(", "))));
    }

    /** The one that a file's extension stands for. */
    public static Optional<Format> ofFile(String name) {
        return Arrays.stream(values())
                .filter(format -> format.extension != null
                        && name.toLowerCase(Locale.ROOT).endsWith("." + format.extension))
                .findFirst();
    }

    public String mediaType() {
        return mediaType;
    }

    /** Whether it lists results in place of tables and plots. */
    public boolean listsResults() {
        return EnumSet.of(RESULTS_CSV, JUNIT, SARIF, BENCHEXEC).contains(this);
    }

    public void write(Report report, ResultList results, Layout layout, Writer out) throws IOException {
        try {
            switch (this) {
                case TEXT -> out.write(new TerminalDocument(layout.width()).render(report));
                case MARKDOWN -> out.write(new MarkdownDocument(layout.images()).render(report));
                case LATEX -> out.write(new LatexDocument().render(report));
                case HTML -> out.write(new HtmlDocument().render(report));
                case JSON -> out.write(Json.text(report) + "\n");
                case CSV -> new Csv(out).cells(report);
                case RESULTS_CSV -> new Csv(out).results(results);
                case JUNIT -> new JUnitXml(out, layout.known()).write(report, results);
                case SARIF -> new Sarif(out, layout.known()).write(report, results);
                case BENCHEXEC -> new BenchExecXml(out).write(report, results);
            }
        } catch (UncheckedIOException unwritable) {
            throw unwritable.getCause();
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
