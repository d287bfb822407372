package dev.heddle.worker.witness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.limits.Deadline;
import dev.heddle.model.DataModel;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.Task;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Witnesses of real replays. */
class ViolationWitnessTest {
    private static final String NAME = "<a> & \u0001b.c";
    private static final String PROGRAM = """
            #include <pthread.h>
            #include <assert.h>
            extern _Bool __VERIFIER_nondet_bool(void); extern void reach_error(void);
            int x;
            void *writer(void *unused) {
                x = 1;
                return 0;
            }
            int main(void) {
                pthread_t first;
                if (__VERIFIER_nondet_bool() && !__VERIFIER_nondet_bool()) {
                    pthread_create(&first, 0, writer, 0);
                    if (x == 1)
                        FAIL;
                }
                return 0;
            }
            """;
    private static final SourceFiles FILES = name -> Optional.of(PROGRAM.getBytes(StandardCharsets.UTF_8));

    private static Task task(Property property, String failure) {
        return new Task(
                NAME,
                new ProgramSource(List.of(NAME), List.of(), List.of("FAIL=" + failure), DataModel.ILP32),
                new Query(property, false, "explicit", Options.DEFAULT),
                Limits.DEFAULT,
                null);
    }

    private static Document witness(Task task) throws Exception {
        Result result = (Result) Analyses.run(
                Job.whole(task.query()),
                Analyses.load(task.source(), FILES),
                new JobContext(Deadline.after(Duration.ofMinutes(2))));
        String xml = ViolationWitness.of(task, result.trace(), FILES, Instant.parse("2030-01-02T03:04:05.678Z"));
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml)));
    }

    /** The data of each element of a kind, as {@code key=value} pairs. */
    private static List<String> data(Document document, String kind) {
        return elements(document.getElementsByTagName(kind))
                .map(owner -> elements(owner.getChildNodes())
                        .filter(child -> child.getTagName().equals("data"))
                        .map(datum -> datum.getAttribute("key") + "=" + datum.getTextContent())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private static Stream<Element> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .filter(node -> node.getNodeType() == Node.ELEMENT_NODE)
                .map(Element.class::cast);
    }

    @Test
    void tellsInputsThreadStartsAndTheSchedule() throws Exception {
        Document witness = witness(task(Property.ASSERTION, "reach_error()"));

        String input =
                "threadId=0 startline=11 assumption=\\result == %d; assumption.resultfunction=__VERIFIER_nondet_bool";
        assertThat(data(witness, "edge"))
                .startsWith("threadId=0 createThread=0 enterFunction=main")
                .containsSubsequence(
                        input.formatted(1),
                        input.formatted(0),
                        "threadId=0 startline=12 createThread=1",
                        "threadId=1 enterFunction=writer",
                        "threadId=1 startline=6",
                        "threadId=0 startline=13")
                .endsWith("threadId=0 startline=14");
        assertThat(data(witness, "node"))
                .startsWith("entry=true")
                .endsWith("violation=true")
                .hasSize(data(witness, "edge").size() + 1);
        assertThat(data(witness, "graph").get(0))
                .contains(
                        "witness-type=violation_witness",
                        "LTL(G ! call(reach_error()))",
                        "programfile=<a> & ?b.c",
                        "architecture=32bit",
                        "creationtime=2030-01-02T03:04:05Z",
                        "programhash="
                                + HexFormat.of()
                                        .formatHex(MessageDigest.getInstance("SHA-256")
                                                .digest(FILES.read(NAME).orElseThrow())));
    }

    @Test
    void aRaceEndsInItsTwoAccesses() throws Exception {
        Document witness = witness(task(Property.RACE, "0"));
        List<String> edges = data(witness, "edge");

        assertThat(edges.subList(edges.size() - 2, edges.size()))
                .containsExactlyInAnyOrder("threadId=1 startline=6", "threadId=0 startline=13");
        assertThat(data(witness, "graph").get(0)).contains("LTL(G ! data-race)");
    }

    @Test
    void aFailedAssertIsNoCallOfReachError() throws Exception {
        assertThat(data(witness(task(Property.ASSERTION, "assert(0)")), "graph").get(0))
                .contains("call(__assert_fail())");
        assertThat(WitnessFormat.GRAPHML.objection(task(Property.ATOMICITY, "0")))
                .isPresent();
    }
}
