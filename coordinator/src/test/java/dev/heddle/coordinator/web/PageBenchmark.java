package dev.heddle.coordinator.web;

import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints the figures of docs/web.md. It is no test, and runs only when named. */
class PageBenchmark {
    private static final int ROUNDS = 11;

    /** Gives the milliseconds from the start of an action to the end of the frame that shows it. */
    private static final String TIMED = """
            const start = performance.now();
            %s;
            return new Promise(done => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start))));""";

    /** Gives the milliseconds from the start of the navigation until a condition holds. */
    private static final String LOADED = """
            return new Promise(done => {
              const check = () => %s ? done(performance.now()) : setTimeout(check, 5);
              check();
            });""";

    @Test
    void tenThousandResults(@TempDir Path folder) throws Exception {
        try (Coordinator coordinator =
                        new Coordinator(Coordinator.Setup.embedded(folder.resolve("data"), null, 2), never -> {});
                Browser browser = new Browser(folder)) {
            Api api = new Api(coordinator.url());
            String batch = submitExamples(api);
            System.out.println(api.done(batch).get("counts"));
            for (String list : List.of("/rows", "/results")) {
                System.out.printf(
                        "%s: %.1f MB%n",
                        list, api.items(batch + list).toString().length() / 1e6);
            }
            URI page = URI.create(coordinator.url() + "/#" + batch.substring("/v1".length()));
            Map<String, String> stages = new LinkedHashMap<>();
            stages.put("first rows", "document.querySelector('.windowed .row')");
            stages.put("all rows", "document.querySelector('.tally')?.textContent === '10,000 results'");
            stages.forEach((name, condition) -> report(name, round -> {
                browser.open(page);
                return browser.run(LOADED.formatted(condition));
            }));
            Map<String, String> actions = new LinkedHashMap<>();
            actions.put("scroll", "document.querySelector('.grid').scrollTop += 20000");
            actions.put("sort by CPU time", "document.querySelector('[data-column=cpu] button').click()");
            actions.put("sort by name", "document.querySelector('[data-column=name] button').click()");
            actions.put("filter by text", """
                    const search = document.querySelector('[type=search]');
                    search.value = arguments[0] % 2 ? 'set' : 'sensor';
                    search.dispatchEvent(new Event('input'))""");
            actions.forEach((name, action) -> report(name, round -> browser.run(TIMED.formatted(action), round)));
            System.out.println(
                    "rows in the document: " + browser.texts(".windowed .row").size());
        }
    }

    private static String submitExamples(Api api) throws IOException, InterruptedException {
        Map<String, String> files = new TreeMap<>();
        for (String name : List.of("bounded_buffer.c", "lost_update.c", "peterson.c", "sensor.c", "transfer.c")) {
            files.put(name, Files.readString(Path.of("../bench-suites/examples", name)));
        }
        return api.submit(
                files,
                new Random(1)
                        .ints(1_000, 0, 100_000)
                        .boxed()
                        .flatMap(set -> files.keySet().stream()
                                .map(file -> new TaskRequest(
                                        "set" + set + "/" + file,
                                        List.of(file),
                                        List.of("assertion", "race"),
                                        null,
                                        Settings.ofEngine("explicit"))))
                        .toArray(TaskRequest[]::new));
    }

    private static void report(String name, IntFunction<Object> millisOfRound) {
        double[] millis = IntStream.range(0, ROUNDS)
                .mapToDouble(round -> ((Number) millisOfRound.apply(round)).doubleValue())
                .sorted()
                .toArray();
        System.out.printf("%s: median %.0f ms, slowest %.0f ms%n", name, millis[ROUNDS / 2], millis[ROUNDS - 1]);
    }
}
