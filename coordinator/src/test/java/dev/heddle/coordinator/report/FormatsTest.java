package dev.heddle.coordinator.report;

import static dev.heddle.coordinator.report.Sample.HOLDS;
import static dev.heddle.coordinator.report.Sample.TIMEOUT;
import static dev.heddle.coordinator.report.Sample.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.coordinator.report.format.Format;
import dev.heddle.coordinator.report.format.SvgPlot;
import dev.heddle.engine.Property;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class FormatsTest {
    private static final String HOSTILE = "=1+1 <script>&\"|*[a](b)\\input{x}%$_\u001b\n日";
    private static final String SHOWN = "=1+1 <script>&\"|*[a](b)\\input{x}%$_\uFFFD 日";

    private final Sample hostile =
            new Sample().expecting(Verdict.HOLDS).add(HOSTILE, "a", VIOLATED, 1).add(HOSTILE, "b", HOLDS, 1);

    private final Sample mixed = new Sample()
            .add("found", "a", VIOLATED, 1)
            .expecting(Verdict.HOLDS)
            .add("proof", "a", HOLDS, 1.5)
            .add("proof", "a", TIMEOUT, 60)
            .add("false alarm", "a", VIOLATED, 1)
            .expecting(Verdict.VIOLATED)
            .add("known bug", "a", VIOLATED, 1)
            .add("false proof", "a", HOLDS, 1)
            .rejected("missing.c");

    private static List<String> select(String xml, String path) throws Exception {
        NodeList nodes = (NodeList) XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(
                        path,
                        DocumentBuilderFactory.newDefaultInstance()
                                .newDocumentBuilder()
                                .parse(new InputSource(new StringReader(xml))),
                        XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(index -> nodes.item(index).getTextContent().replace('\n', ' '))
                .toList();
    }

    @Test
    void htmlIsSelfContainedAndShowsMarkupAsText() throws Exception {
        String html = hostile.write(Format.HTML);

        assertThat(select(html, "//h1")).containsExactly(SHOWN);
        assertThat(select(html, "//tbody/tr/th")).contains(SHOWN);
        assertThat(select(html, "//svg//path/title")).contains(SHOWN + " (1; 1)");
        assertThat(select(html, "//script | //@src | //@href")).isEmpty();
        // A browser does not decode entities in a style sheet.
        assertThat(select(html, "//style").get(0)).doesNotContain("<", ">", "&", "url(");
    }

    @Test
    void textFormatsEscapeTheirOwnMarkup() throws IOException {
        assertThat(hostile.write(Format.TEXT)).startsWith(SHOWN + "\n");
        assertThat(hostile.write(Format.MARKDOWN))
                .contains("| =1+1 \\<script\\>\\&\"\\|\\*\\[a\\](b)\\\\input{x}%\\$\\_\uFFFD 日 | 1 |");
        assertThat(hostile.write(Format.LATEX))
                .contains(
                        "=1+1 {<}script{>}\\&\"|{*}{[}a{]}(b)\\textbackslash{}input\\{x\\}\\%\\$\\_(U+FFFD) (U+65E5) & 1 &");
        assertThat(Json.read(hostile.write(Format.JSON), Report.class)).isEqualTo(hostile.report());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            =A1      | '=A1
            +1       | '+1
            -1       | '-1
            @SUM(A1) | '@SUM(A1)
            `\t=A1`  | ' =A1
            a;=A1    | "a;=A1"
            a,"b"    | "a,""b""\"
            """)
    void csvTextIsNeverAFormula(String name, String field) throws IOException {
        Sample batch = new Sample().expecting(Verdict.HOLDS).add(name, "a", VIOLATED, 1);

        assertThat(batch.write(Format.RESULTS_CSV)).contains("\r\n1," + field + ",assertion,a,");
        assertThat(batch.write(Format.CSV)).contains(",wrong," + field + ",a,").contains(",score,measured,count,-16,");
    }

    @Test
    void everyFormatForPeopleSaysWhichFiguresAreThePapersAndMarksReconstructions() throws IOException {
        Sample batch = new Sample().tagged(Map.of("paper", "redcomp")).add("sync01-safe-fixed", "comp", HOLDS, 2);

        assertThat(batch.write(Format.TEXT))
                .containsPattern("measured  paper.*\n.*\nsync01-safe-fixed † .* 2.00 +308s +not run +4s");
        assertThat(batch.write(Format.MARKDOWN))
                .contains("| Comp | *Comp, paper* |", "| sync01-safe-fixed † |", "| 2.00 | *308s* |");
        assertThat(batch.write(Format.LATEX))
                .contains("measured & \\textit{paper}", "sync01-safe-fixed \\dag{}", "2.00 & \\textit{308s}");
        assertThat(batch.write(Format.HTML)).contains("published ok\">308s<", "sync01-safe-fixed †");
        assertThat(batch.write(Format.CSV))
                .contains("redcomp,redcomp-2,sync01-safe-fixed,,true,comp,published,seconds,308,308s,ok");
    }

    @Test
    void aNarrowTerminalLosesNoCell() throws IOException {
        Sample batch = new Sample().tagged(Map.of("paper", "sir")).add("raid:1", "sir", HOLDS, 2);
        Report report = batch.report().only(List.of("sir-1-costs"));
        StringWriter out = new StringWriter();

        Format.TEXT.write(report, batch, new Format.Layout(50, null), out);

        assertThat(out.toString().lines()).allMatch(line -> line.length() <= 50);
        assertThat(out.toString()
                        .lines()
                        .filter(line -> line.startsWith("raid:1 †"))
                        .flatMap(line -> Stream.of(line.split(" {2,}", -1)).skip(1)))
                .containsExactly("not run", "26.13", "2.00", "7.1", "not run", "75", "100", "21");
    }

    @Test
    void junitFailsWrongVerdictsAndUnexpectedViolations() throws Exception {
        String xml = mixed.write(Format.JUNIT);

        assertThat(select(xml, "//testcase[failure]/@name")).containsExactly("found", "false alarm", "false proof");
        assertThat(select(xml, "//testcase[not(*)]/@name")).containsExactly("proof", "known bug");
        assertThat(select(xml, "//testsuite[@tests=7 and @failures=3 and @errors=1 and @skipped=1]"))
                .hasSize(1);
        assertThat(select(xml, "//failure").get(0))
                .contains("worker  src/a b.c:7  writes x = 2  in set (src/a b.c:7) < work (src/work.c:12) main")
                .endsWith("x == 1 fails  <-- fails");
        assertThat(select(hostile.write(Format.JUNIT), "//testcase/@name")).containsOnly(SHOWN);
    }

    @Test
    void benchExecGetsItsOwnStatusesAndNoTwoRunsOfOneName() throws Exception {
        String xml = mixed.write(Format.BENCHEXEC);

        assertThat(select(xml, "//run/@name")).doesNotHaveDuplicates().hasSize(7);
        assertThat(select(xml, "//run/column[@title='status']/@value"))
                .containsExactly(
                        "false(unreach-call)",
                        "true",
                        "TIMEOUT",
                        "false(unreach-call)",
                        "false(unreach-call)",
                        "true",
                        "ERROR (input)");
        assertThat(select(xml, "//run/column[@title='category']/@value"))
                .containsExactly("missing", "correct", "error", "wrong", "correct", "wrong", "error");
        assertThat(select(xml, "//run[2]/column[@title='cputime']/@value")).containsExactly("1.500s");
        assertThat(select(hostile.write(Format.BENCHEXEC), "//run/@name"))
                .containsExactly(SHOWN + " by a", SHOWN + " by b");
    }

    @Test
    void sarifHasAFlowForEachThreadInTheOrderOfTheSchedule() throws IOException {
        JsonNode run = Json.read(mixed.write(Format.SARIF), JsonNode.class).at("/runs/0");

        assertThat(run.get("results")).hasSize(3);
        JsonNode flows = run.at("/results/0/codeFlows/0/threadFlows");
        assertThat(flows)
                .map(flow -> flow.at("/message/text").asText() + flow.findValuesAsText("executionOrder"))
                .containsExactly("main[1, 3]", "worker[2]");
        assertThat(flows.at("/0/locations"))
                .map(step -> step.path("importance").asText())
                .containsExactly("", "essential");
        assertThat(flows.at("/1/locations/0/stack/frames").findValuesAsText("uri"))
                .containsExactly("src/a%20b.c", "src/work.c");
        assertThat(run.at("/results/0/locations/0/physicalLocation").toString())
                .contains("\"uri\":\"src/a%20b.c\"", "\"startLine\":4");
        assertThat(run.at("/invocations/0/toolExecutionNotifications").findValuesAsText("level"))
                .containsExactly("warning", "error");
        assertThat(run.at("/invocations/0/executionSuccessful").asBoolean(true)).isFalse();
    }

    @Test
    void sarifHasEachConfirmedRaceOnceAndAnExternalClaimAsAWarning() throws IOException {
        List<WarningResult> warnings = new ArrayList<>();
        for (Result verdict : List.of(VIOLATED, HOLDS, VIOLATED)) {
            WarningResult.Access access =
                    new WarningResult.Access("a.c", 10 + warnings.size(), "f", true, "x++;", null);
            warnings.add(new WarningResult(
                    warnings.size() + 1, "x", access, access, verdict.verdict(), null, "race on {x}", verdict.trace()));
        }
        Sample batch = new Sample().about(Property.RACE);
        batch.add("p", "external:peer", Result.violated(new Trace("it says so", List.of())), 1);
        for (int run = 1; run <= 2; run++) {
            batch.repetition(run).add("p", "a", VIOLATED.withWarnings(warnings), 1);
        }

        JsonNode results = Json.read(batch.write(Format.SARIF), JsonNode.class).at("/runs/0/results");

        assertThat(results)
                .map(result -> result.get("level").asText() + " "
                        + result.at("/locations/0/physicalLocation/region/startLine")
                                .asInt() + " " + result.has("codeFlows") + " "
                        + result.at("/message/text").asText())
                .containsExactly(
                        "warning 0 false it says so", "error 10 true race on {{x}}", "error 12 true race on {{x}}");
    }

    @Test
    void everyPointLiesInsideItsPlotWhateverTheRange() throws Exception {
        Random random = new Random(2);
        for (int round = 0; round < 60; round++) {
            List<Plot.Point> points = Stream.generate(
                            () -> Math.pow(10, random.nextInt(9) - 3) * (1 + random.nextInt(3)))
                    .limit(1 + round % 4)
                    .map(value -> new Plot.Point(value, value * (1 + random.nextInt(2)), "p"))
                    .toList();
            Plot.Kind kind = List.of(Plot.Kind.values()).get(round % 3);
            Plot plot = new Plot(
                    "p",
                    null,
                    kind,
                    "t",
                    new Plot.Axis("x", kind != Plot.Kind.QUANTILE),
                    new Plot.Axis("y", true),
                    List.of(new Plot.Series("s", Origin.MEASURED, points)),
                    List.of());

            String svg = SvgPlot.text(plot, false);

            // The axes are drawn as "Mleft top v height h width".
            double[] axes =
                    numbers(select(svg, "//path[@stroke-opacity='0.6']/@d").get(0));
            assertThat(select(svg, "//path[title]/@d"))
                    .as("%s", points)
                    .hasSameSizeAs(points)
                    .allSatisfy(mark -> {
                        assertThat(numbers(mark)[0]).isBetween(axes[0], axes[0] + axes[3]);
                        assertThat(numbers(mark)[1]).isBetween(axes[1], axes[1] + axes[2]);
                    });
        }
    }

    private static double[] numbers(String path) {
        return Pattern.compile("-?\\d+(\\.\\d+)?")
                .matcher(path)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void aBatchWithoutResultsHasAReportToo(Format format) throws IOException {
        assertThat(new Sample().write(format)).isNotBlank().doesNotContain("NaN", "Infinity", "null");
    }
}
