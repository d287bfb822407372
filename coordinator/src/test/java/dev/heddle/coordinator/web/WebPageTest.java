package dev.heddle.coordinator.web;

import static dev.heddle.coordinator.web.StoredBatches.HOLDS;
import static dev.heddle.coordinator.web.StoredBatches.TIMEOUT;
import static dev.heddle.coordinator.web.StoredBatches.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.coordinator.web.StoredBatches.Ended;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** The page in Chromium, against a coordinator with a token and a real runner. */
@Timeout(300)
class WebPageTest {
    private static final String TOKEN = "a token of some length";
    private static final String MARKUP = "<img src=x onerror=alert(1)><b>&amp;";
    private static final String CURRENT_STEP = ".step[aria-selected=true] ";
    private static final String CURRENT_LINE = ".line[aria-current] ";
    private static final Path INPUTS = Path.of("../analyses/src/test/resources/cases/inputs");
    private static final String MARKS = ".step .badge";
    private static final String FIRST_ROWS = ".grid .windowed .row:nth-child(-n+3) ";
    private static final String NAMES = "[role=cell][data-column=name]";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Coordinator coordinator;
    private static Api api;
    private static String large;
    private static String before;
    private static String after;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        browser = new Browser(folder);
        Path data = folder.resolve("data");
        try (StoredBatches batches = new StoredBatches(data)) {
            large = batches.add(
                    "large",
                    IntStream.rangeClosed(1, 10_000)
                            .mapToObj(WebPageTest::ofLarge)
                            .toList());
            before = batches.add("before", experiment(new Ended(MARKUP, "mat", HOLDS, 1)));
            after = batches.add("after", experiment(new Ended(MARKUP, "mat", TIMEOUT, 60)));
        }
        coordinator = new Coordinator(Coordinator.Setup.embedded(data, TOKEN, 1), never -> {});
        api = new Api(coordinator.url()).with("Authorization", "Bearer " + TOKEN);
        open("/");
        enterToken(TOKEN);
        browser.expect("h1", "Batches");
        expectRefusals(401);
    }

    /** Names fall as numbers rise, and the times are a shuffle of 0.00 to 99.99 with the longest at task 2,857. */
    private static Ended ofLarge(int number) {
        return new Ended(
                "p" + (10_001 - number) + ".c",
                number % 2 == 0 ? "mat" : "mpor",
                number % 100 == 0 ? VIOLATED : number % 7 == 0 ? TIMEOUT : HOLDS,
                (number * 7 % 10_000) / 100.0);
    }

    private static List<Ended> experiment(Ended changing) {
        return List.of(
                changing,
                new Ended("same.c", "mat", HOLDS, 2),
                new Ended("same.c", "mpor", HOLDS, 4),
                new Ended("E4S", "token", HOLDS, 12.5, Map.of("paper", "mat", "row", "E4S", "contexts", "NCB")));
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
    void nothingLeftTheOriginOrReachedTheConsole() {
        assertThat(browser.requests()).isNotEmpty().allMatch(address -> address.startsWith(coordinator.url() + "/"));
        assertThat(browser.complaints()).isEmpty();
    }

    /** Chromium itself logs each failed request. */
    private static void expectRefusals(int status) {
        assertThat(browser.complaints()).isNotEmpty().allMatch(line -> line.contains("status of " + status));
    }

    private static void open(String address) {
        browser.open(URI.create(coordinator.url() + "/#" + address));
    }

    private static void enterToken(String token) {
        browser.find("dialog input").sendKeys(token, Keys.ENTER);
    }

    private static TaskRequest task(String file, String property, String engine) {
        return new TaskRequest(null, List.of(file), List.of(property), null, Settings.ofEngine(engine));
    }

    private static void openCounterexample(String file, String text, String property, String engine) throws Exception {
        String batch = api.done(api.submit(Map.of(file, text), task(file, property, engine)))
                .get("id")
                .asText();
        open("/batches/" + batch + "/tasks/1/trace");
    }

    @Test
    void aProofUnderTheChosenMemoryModelShowsItsAssumptions() throws IOException {
        open("/submit");
        browser.find("input[type=file][multiple]")
                .sendKeys(Files.writeString(
                                folder.resolve("relaxed.c"),
                                "int x; int main() { return __atomic_load_n(&x, __ATOMIC_RELAXED); }")
                        .toString());
        browser.click("race");
        browser.click("More settings");
        browser.find("[name=memoryModel] [value=sc]").click();
        browser.find("button.primary").click();
        browser.expect("[role=cell][data-column=verdict]", "holds");
        browser.find(NAMES + " a").click();

        browser.expect(
                ".assumptions li", "no undefined behaviour", "atomic operations with weaker orders act as seq_cst");
        browser.click("YAML witness");
        Browser.eventually(() -> assertThat(folder.toFile().listFiles((parent, name) -> name.endsWith("-1.yml")))
                .anySatisfy(file -> assertThat(file).content().contains("invariant_set")));
    }

    @Test
    void aSubmittedProgramLeadsToItsCounterexample() throws IOException {
        open("/submit");
        browser.find("input[type=file][multiple]")
                .sendKeys(Files.writeString(folder.resolve("racy.c"), Programs.RACE)
                        .toString());
        browser.run("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File(['int x;'], 'shared.h'));
                document.querySelector('.drop').dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));""");
        browser.expect(".submission td option:checked", "program", "included");
        browser.click("race");
        browser.find("[name=engine] [value=explicit]").click();
        browser.find("button.primary").click();
        browser.find("[data-column=verdict] a").click();

        browser.expect(".lane-heads .long", "main", "other #1");
        browser.expect(MARKS, "race", "race");
        assertThat(browser.texts(".step.marked code")).containsExactlyInAnyOrder("x = 1;", "x = 2;");
        browser.expect(".line.marked .line-number", "4", "11");
        browser.press(Keys.HOME);
        browser.expect(CURRENT_LINE + "code", "    x = 7;");
        browser.expect(".seen code", "x", "7");
        browser.press(Keys.DOWN);
        browser.expect(".now ul li", "starts other #1");
        browser.expectAddressEnd("/tasks/1/trace?step=2");

        browser.click("GraphML witness");
        Browser.eventually(() -> assertThat(folder.toFile().listFiles((parent, name) -> name.endsWith("-1.graphml")))
                .singleElement(InstanceOfAssertFactories.FILE)
                .content()
                .contains("violation_witness", "racy.c"));
        browser.click("YAML witness");
        Browser.eventually(() -> assertThat(folder.toFile().listFiles((parent, name) -> name.endsWith("-1.yml")))
                .anySatisfy(file -> assertThat(file).content().contains("violation_sequence", "racy.c")));

        browser.click("Result");
        browser.expectPart(".conclusion", "data race");
        browser.expectPart("[aria-label=Jobs] td", "violated");
        browser.back();
        browser.expect(CURRENT_STEP + ".step-number", "2");
    }

    @Test
    void markupInNamesLabelsAndSourcesStaysText() {
        String line = "int main(void) { assert(0); } // </code>" + MARKUP;
        open("/submit");
        browser.type("[name=text]", "#include <assert.h>\n" + line);
        browser.type("[name=textName]", MARKUP + ".c");
        browser.type("[name=label]", MARKUP);
        browser.click("assertion");
        browser.find("button.primary").click();

        browser.expect(NAMES, MARKUP + ".c");
        browser.expect("h1, .heading .badge", MARKUP + ".c", MARKUP);
        browser.find("[data-column=verdict] a").click();
        browser.expect(CURRENT_STEP + "code, " + CURRENT_LINE + "code", line, line);
        browser.expect(".panel-title", MARKUP + ".c:2");
        browser.expect(MARKS, "fails");
        assertThat(browser.texts("main img, main b")).isEmpty();
        browser.click("Batches");
        browser.expect("[aria-label=Batches] tr:first-child td:nth-child(-n+2) > *", MARKUP + ".c", MARKUP);
    }

    @Test
    void badInputIsExplainedAndTheFormKeepsIt() {
        open("/submit");
        browser.find("button.primary").click();
        browser.expect("form [role=alert]", "Add a file, or paste a program.");
        browser.type("[name=text]", "\nint x = ;");
        browser.type("[name=timeout]", "soon");
        browser.find("button.primary").click();
        browser.expectPart("form [role=alert]", "'soon' is not a time limit");
        expectRefusals(400);

        browser.type("[name=timeout]", "20s");
        browser.find("button.primary").click();
        browser.expectPart(".tallies", "done in");
        browser.expect(".tally", "2 results");
        browser.find(NAMES + " a").click();
        browser.expectPart(".conclusion", "program.c:2: expected an expression");
        browser.click("Show the line");
        browser.expect(".line.marked code", "int x = ;");
        browser.click("Submit");
        assertThat(browser.find("[name=text]").getDomProperty("value")).isEqualTo("\nint x = ;");
    }

    @Test
    void aDeadlockMarksEachBlockedThread() throws Exception {
        openCounterexample("a.c", Programs.DEADLOCK, "deadlock", "explicit");
        browser.expect(MARKS, "blocked", "blocked");
        browser.expect(".line.marked .line-number", "5", "14");
    }

    @Test
    void aUseAfterFreeMarksWhereTheBlockWasMadeAndDied() throws Exception {
        openCounterexample(
                "a.c",
                "#include <stdlib.h>\nint main(void) {\nint *p = malloc(4);\nfree(p);\n*p = 1;\n}",
                "memory",
                "auto");
        browser.expect(MARKS, "made", "died", "fails");
        browser.expect(".line.marked .line-number", "3", "4", "5");
    }

    @Test
    void bothAccessesOfARaceInALoopAreMarkedWhateverTheWording() throws Exception {
        openCounterexample("race_in_loop.c", Files.readString(INPUTS.resolve("race_in_loop.c")), "race", "auto");
        browser.expect(MARKS, "race", "race");
        browser.expect(".step.marked code", "counter++;", "counter++;");
        assertThat(browser.texts(".step.marked .owner")).containsExactlyInAnyOrder("worker #1", "worker #2");
        List<String> marked = browser.texts(".step.marked .step-number");
        List<String> seen = browser.texts(".seen td, .seen th");

        browser.run("""
                const scramble = (name, value) => name === 'violation' ? 'deadlock: scrambled'
                  : name === 'values' || name === 'stack' ? value.map(() => 'writes y = 1 for ever [1]') : value;
                Response.prototype.json = async function() { return JSON.parse(await this.text(), scramble); };""");
        browser.click("Result");
        browser.click("Step through the counterexample");
        browser.expect(".violation p", "deadlock: scrambled");
        browser.expect(MARKS, "race", "race");
        assertThat(browser.texts(".step.marked .step-number")).isEqualTo(marked);
        assertThat(browser.texts(".seen td, .seen th")).contains("counter").isEqualTo(seen);
    }

    @ParameterizedTest
    @ValueSource(strings = {"deadlock", "termination"})
    void threadsThatWaitInAHelperAreBlockedAndShowTheirLocksAndCallers(String property) throws Exception {
        List<String> units = List.of("main.c", "payer.c", "auditor.c", "sync.c");
        Map<String, String> files = new HashMap<>();
        for (String file : Stream.concat(units.stream(), Stream.of("sync.h")).toList()) {
            files.put(file, Files.readString(INPUTS.resolve("lock_helper").resolve(file)));
        }
        String batch = api.submit(files, new TaskRequest(null, units, List.of(property), null, Settings.NONE));
        open("/batches/" + api.done(batch).get("id").asText() + "/tasks/1/trace");

        browser.expect(MARKS, "blocked", "blocked", "blocked");
        assertThat(browser.texts(".step :is(.place, .effects)"))
                .containsSequence("sync.c:4 < payer.c:3", "locks accounts")
                .containsSequence("sync.c:4 < auditor.c:3", "locks journal")
                .containsSequence("sync.c:4 < payer.c:4", "waits to lock journal for ever")
                .containsSequence("sync.c:4 < auditor.c:4", "waits to lock accounts for ever");
        browser.expect(".calls li", "in acquire (sync.c:4)", "in auditor (auditor.c:4)");
        browser.click("auditor (auditor.c:4)");
        browser.expect(".line.marked[aria-current] code", "  acquire(&accounts);");
    }

    @Test
    void aWeakExecutionHasItsEdgesItsStaleReadAndItsMissingOrders() throws Exception {
        openCounterexample("a.c", Programs.STALE_READ, "assertion", "auto");
        browser.expect(".step .badge.weak", "needs release", "needs acquire", "stale");
        assertThat(browser.texts(".step .effects")).anyMatch(text -> text.startsWith("reads ready = 1 · sees step 4"));
        assertThat(browser.texts(".edges path")).hasSize(2);
        assertThat(browser.texts(".edges path.stale")).hasSize(1);
    }

    @Test
    void aLassoMarksItsLoop() throws Exception {
        openCounterexample("a.c", Programs.LASSO, "termination", "auto");
        browser.expect(CURRENT_STEP + ".badge", "repeats");
        assertThat(browser.texts(".step.looping code")).containsOnly("while (flag) {}");
        assertThat(browser.texts(".step:not(.looping) code")).contains("flag = 1;");
    }

    @Test
    void anAtomicityViolationNumbersItsAccessesAndShowsTheirCalls() throws Exception {
        openCounterexample("Tally.java", Programs.NOT_ATOMIC, "atomicity", "pa");
        browser.expect(MARKS, "access 1", "access 2", "access 3");
        browser.expect(CURRENT_LINE + "code", "        count = seen + 1;");
        browser.expectPart(".calls li", "Tally.add (Tally.java:5)");
        browser.press("v");
        browser.expect(CURRENT_STEP + ".badge", "access 1");
    }

    @Test
    void aLongTraceOfManyThreadsIsWindowed() throws Exception {
        openCounterexample("a.c", Programs.LONG, "assertion", "explicit");
        browser.expect(CURRENT_STEP + ".badge", "fails");
        assertThat(Integer.parseInt(browser.texts(CURRENT_STEP + ".step-number").get(0)))
                .isGreaterThan(2_000);
        assertThat(browser.texts(".step")).hasSizeLessThan(50);
        assertThat(browser.texts(".lane-heads .long")).hasSize(21);
        browser.press(Keys.LEFT, Keys.LEFT);
        browser.expect(CURRENT_STEP + ".owner", "work #20");
        browser.press(Keys.HOME, Keys.RIGHT);
        browser.expect(CURRENT_STEP + ".owner", "work #1");
    }

    @Test
    void tenThousandResultsSortAndFilterWithFewRowsInTheDocument() {
        open("/batches/" + large);
        browser.expect(".tally", "10,000 results");
        assertThat(browser.texts(NAMES)).startsWith("p10000.c").hasSizeLessThan(60);
        browser.run("document.querySelector('.grid').scrollTop = 1e7");
        browser.expect(".grid .windowed .row:last-child " + NAMES, "p1.c");
        assertThat(browser.texts(NAMES)).hasSizeLessThan(60);
        browser.click("p2.c");
        browser.expect("h1", "p2.c");
        browser.back();
        browser.expect(".grid .windowed .row:last-child " + NAMES, "p1.c");

        browser.click("Program");
        browser.expect(FIRST_ROWS + NAMES, "p1.c", "p2.c", "p3.c");
        browser.click("CPU");
        browser.expect(FIRST_ROWS + "[data-column=task]", "2857", "5714", "8571");
        browser.find("option[value=violated]").click();
        browser.expect(".tally", "100 of 10,000 results");
        browser.type("[type=search]", "MAT p99");
        browser.expect(NAMES, "p9901.c");
        browser.expectAddressEnd("?sort=-cpu&verdict=violated&q=MAT+p99");
        browser.type("[type=search]", "mpor");
        browser.click("Clear the filters");
        browser.expect(".tally", "10,000 results");

        open("/batches/" + large + "?sort=cpu&verdict=unknown&engine=mpor");
        browser.expect(".tally", "714 of 10,000 results");
        browser.expect(FIRST_ROWS + "[data-column=task]", "8575", "7147", "5719");
    }

    @Test
    void aRunningBatchIsFollowedAndCancelled() throws Exception {
        String batch = api.submit(
                Map.of("endless.c", Programs.ENDLESS),
                task("endless.c", "assertion", "explicit"),
                task("gone.c", "assertion", "explicit"));
        open(batch.substring("/v1".length()));
        browser.expect(NAMES, "gone.c");
        browser.expectPart(".tallies", "running, 1 of 2");
        browser.click("Workers");
        browser.expect("[aria-label=Workers] td.number", "1", "1");
        browser.expect("[aria-label='Running jobs'] td:is(:nth-child(2), :nth-child(3))", "endless.c", "explicit");
        browser.back();
        browser.click("Cancel");
        browser.confirm();
        browser.expect("[role=cell][data-column=verdict]", "unknown (cancelled)", "error");
        browser.expectPart(".tallies", "cancelled after");
    }

    @Test
    void aRerunOpensItsNewBatch() throws Exception {
        String batch = api.done(api.submit(Map.of("a.c", "int main(void) {}"), task("a.c", "race", "explicit")))
                .get("id")
                .asText();
        open("/batches/" + batch);
        browser.click("Rerun");
        browser.expectPart(".heading span", "rerun of " + batch);
        browser.expect("[role=cell][data-column=verdict]", "holds");
    }

    @Test
    void theReportIsShownAndSaved() {
        open("/batches/" + before);
        browser.click("Summary");
        browser.expectPart(".figures > div", "SV-COMP score8 of 8");
        browser.expectPart("[data-table=engines] tbody th", "mpor");

        browser.click("Tables");
        browser.expect("[data-table=mat-1-times] .origins th:nth-child(-n+2)", "measured", "paper");
        browser.expect("[data-table=mat-1-times] tbody tr:nth-child(4) > :nth-child(-n+3)", "E4S†", "12.50", "1550:5");

        browser.click("Plots");
        browser.expectPart("[data-plot=quantile] svg title", MARKUP);
        browser.expectPart("[data-plot=scatter] svg title", "(2; 4)");
        open("/batches/" + before + "/plots?x=mpor");
        browser.find("[aria-label='Scatter plot of'] [value=mat]").click();
        browser.expectPart("[data-plot=scatter] svg title", "(4; 2)");

        browser.click("Download");
        browser.click("CSV of the results");
        Path saved = folder.resolve("heddle-" + before + "-results.csv");
        Browser.eventually(() -> assertThat(saved).isRegularFile().content().contains("same.c"));
    }

    @Test
    void aBatchIsComparedWithTheBaselineAndATaskShowsItsHistory() {
        open("/batches/" + before);
        browser.click("Set as baseline");
        browser.expect(".heading .badge", "baseline");
        open("/batches/" + after);
        browser.find(".actions a.button").click();
        browser.expectAddressEnd("candidate=" + after + "&base=" + before);
        browser.expectPart(".conclusion", "1 regression.");
        browser.expectPart("[aria-label=Verdicts] td", MARKUP);
        browser.expect("[aria-label=Verdicts] a", "holds", "unknown (timeout)");

        browser.click("unknown (timeout)");
        browser.click("History");
        browser.expect("[aria-label=History] a", "after", "unknown (timeout)", "before", "holds");
        browser.click("before");
        browser.click("Unset the baseline");
        browser.expect(".heading .badge");
    }

    @Test
    void aWrongTokenIsAskedForAgain() {
        open("/batches/" + before);
        browser.expect("h1", "before");
        browser.run("sessionStorage.clear()");
        browser.click("Batches");
        enterToken("another token");
        browser.expect("dialog [role=alert]", "The coordinator refused that token.");
        enterToken(TOKEN);
        browser.expect("h1", "Batches");
        expectRefusals(401);
    }

    @Test
    void whatIsMissingIsNamed() {
        open("/batches/none");
        browser.expectPart("[role=alert]", "There is no batch none.");
        expectRefusals(404);
        open("/batches/" + before + "/tasks/1/trace");
        browser.expect(".state h2", "No such counterexample");
        open("/elsewhere");
        browser.expect(".state h2", "No such page");
    }
}
