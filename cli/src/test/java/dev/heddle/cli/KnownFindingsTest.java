package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A project that has races already, and checks each change for new ones. */
@Timeout(120)
class KnownFindingsTest {
    private static final String PROGRAM = """
            #include <pthread.h>
            #line 100 "bank.y"
            int data, hits, misses; _Atomic int ready;
            void *work(void *unused) {
              data = 1;
              ready = 1;
              hits++;
              %s
              hits--;
              return 0;
            }
            int main(void) {
              pthread_t t;
              pthread_create(&t, 0, work, 0);
              if (ready) data = 2;
              hits = 0;
              misses = 0;
            }
            """;

    @TempDir
    Path folder;

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void verifyGroupsWarningsAndFoldsThoseThatNeedNoAction() throws IOException {
        String program = write("bank.c", PROGRAM.formatted("misses++;"));
        String known = write("known.txt", "race:misses\nrace:gone");

        Invocation verify =
                Invocation.of("verify", program, "--property=race", "--engine=explicit", "--suppress", known);

        assertThat(verify.out().replaceAll("\\d+  confirmed", "N").replaceAll("\\s+\\[\\p{XDigit}{16}]", " [F]"))
                .contains("""
                        Race warnings: 3 confirmed, 1 refuted
                          hits: 2 confirmed
                             N  write in main at bank.c:16 (bank.y:113) and read in work at bank.c:7 (bank.y:104) [F]
                             N  write in main at bank.c:16 (bank.y:113) and read in work at bank.c:9 (bank.y:106) [F]
                          + 1 suppressed, on misses
                          + 1 refuted, on data
                        """, "16: (bank.y:113) hits = 0;", "1 known finding set aside; 2 new.");
        assertThat(verify.err()).contains("known.txt: nothing matches line 2");
        assertThat(verify.status()).isEqualTo(ExitCode.VIOLATED);
    }

    @Test
    void aReportMarksKnownRacesAndServesAsTheNextList() throws IOException {
        String data = folder.resolve("data").toString();
        String program = write("bank.c", PROGRAM.formatted("misses++;"));
        String known = write("known.txt", "race:hits # only a hint");

        Invocation run = Invocation.of(
                "run",
                program,
                "--property=race",
                "--slots=1",
                "--data",
                data,
                "--fail-on=violated",
                "--suppress",
                known);
        Invocation report = Invocation.of("report", "--data", data, "--format", "sarif", "--suppress", known);

        assertThat(run.status()).isEqualTo(ExitCode.VIOLATED);
        assertThat(run.err())
                .containsPattern("task 1: new: \\p{XDigit}{16} # data race: .* misses")
                .contains("2 known findings set aside, 1 new; that leaves 1 task violated and 0 unknown");
        JsonNode results = report.json().at("/runs/0/results");
        assertThat(results)
                .map(result -> result.at("/locations/0/physicalLocation/artifactLocation/uri")
                                .asText() + ":"
                        + result.at("/locations/0/physicalLocation/region/startLine") + " "
                        + result.get("suppressions").findValuesAsText("justification"))
                .containsExactlyInAnyOrder("bank.y:113 [only a hint]", "bank.y:113 [only a hint]", "bank.y:114 []");
        assertThat(results.at("/0/relatedLocations").findValuesAsText("uri")).contains(program);

        write("bank.c", "\n\n" + PROGRAM.formatted("misses++;").replace("100", "200"));
        Invocation moved = Invocation.of(
                "verify", program, "--property=race", "--json", "--suppress", write("old.sarif", report.out()));

        assertThat(moved.json().get("verdict").asText()).isEqualTo("violated");
        assertThat(moved.json().get("fingerprints").findValuesAsText("suppressed"))
                .containsExactly("true", "true", "true");
        assertThat(moved.status()).isEqualTo(ExitCode.OK);
    }
}
