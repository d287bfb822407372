package dev.heddle.coordinator.web;

import static dev.heddle.coordinator.web.StoredBatches.CANCELLED;
import static dev.heddle.coordinator.web.StoredBatches.HOLDS;
import static dev.heddle.coordinator.web.StoredBatches.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.batch.Provenance;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.coordinator.web.StoredBatches.Ended;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Comparisons, baselines, reruns and histories in Chromium. */
@Timeout(300)
class ComparePageTest {
    private static final String HEADLINE = ".conclusion strong";
    private static final Map<String, String> IDS = new HashMap<>();

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Coordinator coordinator;
    private static Api api;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        browser = new Browser(folder);
        Path data = folder.resolve("data");
        try (StoredBatches batches = new StoredBatches(data)) {
            Ended quick = new Ended("quick.c", "mat", HOLDS, 0);
            Ended one = new Ended("a.c", "mat", HOLDS, 0.2);
            Map.of(
                            "base", List.of(quick, one),
                            "slow",
                                    List.of(
                                            new Ended("quick.c", "mat", HOLDS, 8.93),
                                            new Ended("a.c", "mat", HOLDS, 9)),
                            "cancelled", List.of(quick, new Ended("a.c", "mat", CANCELLED, 0)),
                            "good", List.of(quick),
                            "twins", List.of(one.defining("N=1"), new Ended("a.c", "mat", VIOLATED, 1).defining("N=2")),
                            "flipped",
                                    List.of(one.defining("N=2"), new Ended("a.c", "mat", VIOLATED, 1).defining("N=1")),
                            "engines", List.of(one, new Ended("a.c", "mpor", VIOLATED, 1)))
                    .forEach((name, tasks) -> IDS.put(name, batches.add(name, tasks)));
            IDS.put("also good", batches.add("good", List.of(quick)));
            List<Ended> broken = List.of(new Ended("quick.c", "mat", VIOLATED, 0));
            IDS.put("regressed", batches.add("regressed", broken));
            IDS.put("rerun", batches.add("regressed", new Provenance(null, null, IDS.get("regressed")), broken));
            for (int commit = 1; commit <= 6; commit++) {
                IDS.put(
                        "nightly",
                        batches.add(
                                "nightly",
                                new Provenance("night", "c" + commit, null),
                                List.of(new Ended("grows.c", "mat", HOLDS, commit < 4 ? 1 : 2))));
            }
        }
        coordinator = new Coordinator(Coordinator.Setup.embedded(data, null, 1), never -> {});
        api = new Api(coordinator.url());
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
        if (coordinator != null) {
            coordinator.close();
        }
    }

    @AfterEach
    void nothingReachedTheConsole() throws Exception {
        api.send("DELETE", "/v1/baseline", "", "");
        assertThat(browser.complaints()).isEmpty();
    }

    private static void open(String address) {
        browser.open(URI.create(coordinator.url() + "/#" + address));
    }

    private static void compare(String base, String candidate) {
        open("/compare?base=" + IDS.get(base) + "&candidate=" + IDS.get(candidate));
    }

    private static void nameBaseline(String batch) throws Exception {
        assertThat(api.send("PUT", "/v1/baseline?id=" + IDS.get(batch), "", "").statusCode())
                .isEqualTo(200);
    }

    @Test
    void onlyAComparisonThatKnowsIsGreen() {
        compare("good", "also good");
        browser.expect(".conclusion.holds strong", "No regression.");

        compare("base", "cancelled");
        browser.expect(".conclusion.unknown strong", "Not judged.");
        browser.click("Runs of 1 task were cancelled.");
        browser.click("a.c | assertion | mat");
        browser.expect("h1", "a.c");
    }

    @Test
    void veryLargeChangesOfSingleRunsStayInView() {
        compare("base", "slow");
        browser.expect(HEADLINE, "Not judged.");
        browser.expectPart(".missing summary", "2 tasks ran only once");
        browser.expect("section > [aria-label='Time and memory'] td:nth-child(6)", "+8.93 s", "45×");
    }

    @Test
    void tasksThatDifferOnlyInMacrosEachHaveARow() {
        compare("twins", "flipped");
        browser.expect(HEADLINE, "1 regression.");
        browser.expect(
                "[aria-label=Verdicts] td.prose", "a.c | assertion | mat | -DN=1", "a.c | assertion | mat | -DN=2");
    }

    @Test
    void aProgramThatHasGoneIsARegressionAndStaysInItsHistory() throws Exception {
        TaskRequest task = new TaskRequest(null, List.of("goes.c"), List.of(), null, Settings.ofEngine("explicit"));
        String base = api.done(api.submit(Map.of("goes.c", "int main(void) {}"), task))
                .get("id")
                .asText();
        String candidate = api.done(api.submit(Map.of(), task)).get("id").asText();

        open("/compare?base=" + base + "&candidate=" + candidate);
        browser.expect(HEADLINE, "2 regressions.");
        browser.click("error");
        browser.click("History");
        browser.expect("[aria-label=History] .verdict", "error", "holds");
        open("/batches/" + candidate + "/summary");
        browser.expect("[data-table=engines] tbody th", "explicit");
    }

    @Test
    void aRerunOfARegressedBatchIsComparedWithTheBaseline() throws Exception {
        open("/batches/" + IDS.get("rerun"));
        browser.find(".actions a.button").click();
        browser.expectAddressEnd("base=" + IDS.get("regressed"));

        nameBaseline("good");
        open("/batches/" + IDS.get("rerun"));
        browser.find(".actions a.button").click();
        browser.expectAddressEnd("base=" + IDS.get("good"));
        browser.expect(HEADLINE, "1 regression.");

        compare("regressed", "rerun");
        browser.click("Compare with the baseline");
        browser.expect(HEADLINE, "1 regression.");
    }

    @Test
    void aStalePageLeavesAnotherBaselineAlone() throws Exception {
        nameBaseline("good");
        open("/batches/" + IDS.get("good"));
        browser.expect(".heading .badge", "baseline");
        nameBaseline("base");

        browser.click("Unset the baseline");
        browser.expectPart(".heading [role=alert]", "is not the baseline");
        browser.expect(".heading .badge");
        assertThat(api.get("/v1/baseline").at("/batch/id").asText()).isEqualTo(IDS.get("base"));
        assertThat(browser.complaints()).singleElement().asString().contains("status of 409");
    }

    @Test
    void aRerunKeepsLabelAndCommitOrGetsOthers() throws Exception {
        String batch = api.submit("application/json", """
                {"label": "night", "commit": "c1", "tasks": [{"files": ["none.c"]}]}""");
        String id = api.done(batch).get("id").asText();
        open("/batches/" + id);
        browser.click("Rerun");
        browser.expectPart(".heading span", "rerun of " + id);
        browser.expect(".heading .badge, .heading code[title]", "night", "c1");

        browser.click("Rerun as");
        browser.type("dialog [name=label]", "");
        browser.type("dialog [name=commit]", "c2 & more");
        browser.click("Start the rerun");
        browser.expect(".heading .badge, .heading code[title], dialog", "c2 & more");
    }

    @Test
    void twoEnginesOfOneBatchAreCompared() {
        compare("engines", "engines");
        browser.expect(".missing p", "The candidate is the base itself.");
        browser.find("[aria-label='Base engine'] [value=mat]").click();
        browser.expect(HEADLINE, "1 regression.");
        browser.click("Swap");
        browser.expectAddressEnd("engines=mpor%2Cmat");
        browser.expect("[aria-label=Verdicts] .badge.good", "improvement");
    }

    @Test
    void aHistoryShowsStepsCommitsAndRunnersAlsoOnANarrowScreen() {
        browser.resize(390, 800);
        try {
            open("/batches/" + IDS.get("nightly") + "/tasks/1/history");
            browser.expect(".origin:has(.step-mark) > *", "c4", "CPU time +100.0%");
            assertThat(browser.run("""
                    return [...document.querySelectorAll('.origin > *')]
                      .filter(each => each.checkVisibility() && each.getBoundingClientRect().right < innerWidth).length""")).isEqualTo(7L);
            assertThat(browser.run("return document.querySelector('[aria-label=History]').innerText"))
                    .asString()
                    .contains("Runner", "warm");
        } finally {
            browser.resize(1366, 900);
        }
    }
}
