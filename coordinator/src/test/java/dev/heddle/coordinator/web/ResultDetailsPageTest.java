package dev.heddle.coordinator.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.coordinator.Coordinator;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.model.Position;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Race warnings and a verifier's values, in Chromium. */
@Timeout(120)
class ResultDetailsPageTest {
    private static WarningResult warning(int id, String variable, String field, Verdict verdict) {
        WarningResult.Access access =
                new WarningResult.Access("a.c", 1, "f", true, "int x;", field, new Position("src/a.y", 40 + id));
        return new WarningResult(
                id, variable, access, access, verdict, verdict == Verdict.UNKNOWN ? Reason.TIMEOUT : null, "", null);
    }

    private static StoredBatches.Ended solved(String name, Map<String, Long> values) {
        return new StoredBatches.Ended(name, "external:tool", StoredBatches.HOLDS.plusStats(values), 1);
    }

    @Test
    void groupsWarningsByLocationAndGivesEachValueAColumn(@TempDir Path folder) throws Exception {
        Result races = StoredBatches.VIOLATED.withWarnings(List.of(
                warning(1, "data", null, Verdict.HOLDS),
                warning(2, "hits", null, Verdict.UNKNOWN),
                warning(3, "malloc(8)", "b->balance", Verdict.UNKNOWN),
                warning(4, "malloc(8)", "a->balance", Verdict.VIOLATED),
                warning(5, "hits", null, Verdict.HOLDS)));
        String batch;
        try (StoredBatches store = new StoredBatches(folder.resolve("data"))) {
            batch = store.add(
                    "details",
                    List.of(
                            new StoredBatches.Ended("races", "auto", races, 1),
                            solved("few", Map.of("conflicts", 7L, "parseMillis", 1_500L)),
                            solved("many", Map.of("conflicts", 1_200L))));
        }
        try (Coordinator coordinator =
                        new Coordinator(Coordinator.Setup.embedded(folder.resolve("data"), null, 0), never -> {});
                Browser browser = new Browser(folder)) {
            browser.open(URI.create(coordinator.url() + "/#/batches/" + batch + "/tasks/1"));

            browser.expect("[aria-label='Race warnings'] td.number", "4", "3", "2");
            browser.expect("[aria-label='Race warnings'] .location > code", "a->balance", "hits");
            browser.expectPart("[aria-label='Race warnings'] td", "write in f at a.c:1 (a.y:44)");
            browser.expect("details.refuted:not([open]) summary", "2 refuted warnings, on 2 locations");
            browser.find("details.refuted summary").click();
            browser.expect("details[open] .location > code", "data", "hits");

            browser.open(URI.create(coordinator.url() + "/#/batches/" + batch + "?sort=-value.conflicts"));

            browser.expect("[role=cell][data-column='value.conflicts']", "1,200", "7", "–");
            browser.expect("[role=cell][data-column='value.parseMillis']", "–", "1.50 s", "–");
            assertThat(browser.complaints()).isEmpty();
        }
    }
}
