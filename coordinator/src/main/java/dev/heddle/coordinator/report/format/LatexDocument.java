package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.report.Column;
import dev.heddle.coordinator.report.Origin;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Row;
import dev.heddle.coordinator.report.Table;
import dev.heddle.coordinator.report.Unit;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A whole document for pdflatex, with booktabs and pgfplots. Published figures are in italics. */
final class LatexDocument extends Document {
    /** A tabular cannot break across pages. */
    private static final int ROWS_A_PAGE = 45;

    private static final String PREAMBLE = """
            \\documentclass{article}
            \\usepackage[T1]{fontenc}
            \\usepackage[utf8]{inputenc}
            \\usepackage[margin=2cm]{geometry}
            \\usepackage{amssymb,booktabs,graphicx,pgfplots}
            \\pgfplotsset{compat=1.16}
            \\setlength{\\parindent}{0pt}
            \\setlength{\\parskip}{1ex}
            \\newcommand{\\fitwidth}[1]{\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{#1}}
            \\begin{document}

            """;

    /** TeX refuses a box wider than about five metres. */
    private static final int MAX_CELL = 100;

    private final StringBuilder out = new StringBuilder(PREAMBLE);

    @Override
    void heading(int level, String text) {
        out.append('\\')
                .append("sub".repeat(level - 1))
                .append("section*{")
                .append(escaped(text))
                .append("}\n\n");
    }

    @Override
    void paragraph(String text) {
        out.append(escaped(text)).append("\n\n");
    }

    @Override
    void table(Table table) {
        List<Row> rows = table.rows();
        for (int first = 0; first == 0 || first < rows.size(); first += ROWS_A_PAGE) {
            out.append("\\fitwidth{\\begin{tabular}{l");
            table.columns().forEach(column -> out.append(column.unit() == Unit.TEXT ? 'l' : 'r'));
            out.append("}\n\\toprule\n");
            header(table);
            out.append("\\midrule\n");
            for (Row row : rows.subList(first, Math.min(rows.size(), first + ROWS_A_PAGE))) {
                row(
                        name(row),
                        IntStream.range(0, row.cells().size())
                                .mapToObj(index -> cell(
                                        row.cells().get(index).text(),
                                        table.columns().get(index))));
            }
            out.append("\\bottomrule\n\\end{tabular}}\n\n");
        }
    }

    @Override
    void plot(Plot plot) {
        Frame frame = Frame.of(plot);
        for (int index = 0; index < plot.series().size(); index++) {
            out.append("\\definecolor{series" + index + "}{HTML}{"
                    + Palette.colour(plot, index).substring(1) + "}\n");
        }
        out.append(
                        "\\begin{tikzpicture}\n\\begin{axis}[height=8cm, clip=false, grid=major, scaled ticks=false, legend pos=outer north east, legend cell align=left,\n")
                .append("  width=" + (plot.kind() == Plot.Kind.SCATTER ? 8 : 11) + "cm,\n")
                .append(axis("x", plot.x(), frame.x()))
                .append(axis("y", plot.y(), frame.y()))
                .append("]\n");
        if (plot.kind() == Plot.Kind.SCATTER) {
            Scale both = frame.x();
            coordinates(
                    "gray, dashed, forget plot",
                    List.of(
                            new Plot.Point(both.least(), both.least(), ""),
                            new Plot.Point(both.most(), both.most(), "")));
        }
        for (int index = 0; index < plot.series().size(); index++) {
            Plot.Series series = plot.series().get(index);
            if (!series.points().isEmpty()) {
                coordinates("series" + index + ", " + style(plot, series), series.points());
                out.append("\\addlegendentry{").append(escaped(series.name())).append("}\n");
            }
            for (Plot.Point point : series.points()) {
                if (point.cutShort()) {
                    out.append("\\node[series" + index + ", above] at " + coordinate(point) + " {$\\uparrow$};\n");
                }
            }
        }
        out.append("\\end{axis}\n\\end{tikzpicture}\n\n");
    }

    @Override
    String finish() {
        return out + "\\end{document}\n";
    }

    private void header(Table table) {
        boolean quotes = quotesPaper(table);
        row(
                table.rowTitle(),
                headings(table.columns()).stream()
                        .map(heading -> quotes
                                ? "\\multicolumn{" + heading.span() + "}{c}{" + escaped(heading.title()) + "}"
                                : escaped(heading.title())));
        if (quotes) {
            int next = 2;
            for (Heading heading : headings(table.columns())) {
                out.append("\\cmidrule(lr){" + next + "-" + (next + heading.span() - 1) + "}");
                next += heading.span();
            }
            out.append('\n');
            row("", table.columns().stream().map(column -> cell(whose(column), column)));
        }
    }

    private static String cell(String text, Column column) {
        return column.origin() == Origin.PUBLISHED ? "\\textit{" + shortened(text) + "}" : shortened(text);
    }

    private static String shortened(String text) {
        return escaped(text.length() <= MAX_CELL ? text : "..." + text.substring(text.length() - MAX_CELL));
    }

    private void row(String name, Stream<String> cells) {
        out.append(Stream.concat(Stream.of(shortened(name)), cells).collect(Collectors.joining(" & ", "", " \\\\\n")));
    }

    private static String axis(String name, Plot.Axis axis, Scale scale) {
        return "  %1$slabel={%2$s}, %1$smode=%3$s, %1$smin=%4$s, %1$smax=%5$s,\n  %1$stick={%6$s}, %1$sticklabels={%7$s},\n"
                .formatted(
                        name,
                        escaped(axis.title()),
                        axis.log() ? "log" : "normal",
                        scale.least(),
                        scale.most(),
                        scale.ticks().stream().map(String::valueOf).collect(Collectors.joining(",")),
                        scale.ticks().stream()
                                .map(tick -> "{" + Scale.label(tick) + "}")
                                .collect(Collectors.joining(",")));
    }

    private static String style(Plot plot, Plot.Series series) {
        return series.origin() == Origin.PUBLISHED
                ? "dashed, thick"
                : switch (plot.kind()) {
                    case QUANTILE -> series.points().size() == 1 ? "thick, mark=*" : "thick";
                    case LINES -> "thick, mark=*";
                    case SCATTER -> "only marks, mark=o, mark size=1.5pt";
                };
    }

    private void coordinates(String style, List<Plot.Point> points) {
        out.append("\\addplot[").append(style).append("] coordinates {\n");
        points.forEach(point -> out.append(coordinate(point)).append('\n'));
        out.append("};\n");
    }

    private static String coordinate(Plot.Point point) {
        return String.format(Locale.ROOT, "(%.4f,%.4f)", point.x(), point.y());
    }

    private static String escaped(String text) {
        return Printable.line(text)
                .codePoints()
                .mapToObj(LatexDocument::escaped)
                .collect(Collectors.joining())
                .replace("--", "-{}-{}");
    }

    /** pdflatex stops at a character that its fonts lack, so those are spelt by number. */
    private static String escaped(int character) {
        return switch (character) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + Character.toString(character);
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '`' -> "\\textasciigrave{}";
            // At a row's start, these would be read as arguments of the line break before it; < and > form ligatures.
            case '[', ']', '*', '<', '>' -> "{" + Character.toString(character) + "}";
            case '†' -> "\\dag{}";
            case '✓' -> "$\\checkmark$";
            case '×' -> "$\\times$";
            default ->
                character < 0x7F || (character >= 'À' && character <= 'ÿ')
                        ? Character.toString(character)
                        : String.format(Locale.ROOT, "(U+%04X)", character);
        };
    }
}
