package dev.heddle.worker.defect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.limits.Deadline;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskResult;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefectsTest {
    private static final String HEAD = """
            #include <pthread.h>
            #include <stdlib.h>
            struct account { int balance; };
            int hits;
            void *work(void *);
            """;
    private static final String WORK = """
            void *work(void *shared) {
              struct account *a = shared;
              a->balance = 1;
              hits++;
              return 0;
            }
            """;
    private static final String MAIN = """
            int main(void) {
              pthread_t t;
              struct account *mine = malloc(sizeof *mine);
              pthread_create(&t, 0, work, mine);
              mine->balance = 2;
              hits = 0;
            }
            """;
    private static final String CHECKS = """
            #include <assert.h>
            void check(int x) { assert(x); }
            int main(void) {
              check(%d == 1);
              check(0);
            }
            """;

    private static Task task(String file, Property property) {
        return new Task(
                file,
                new ProgramSource(List.of(file), List.of(), List.of(), DataModel.LP64),
                new Query(property, false, "explicit", Options.DEFAULT),
                Limits.DEFAULT,
                null);
    }

    private static TaskResult ended(Task task, Result result) {
        return TaskResult.of(1, task, new TaskEnd(Answer.of(result), Usage.NONE, 1, List.of()));
    }

    private static TaskResult check(String file, String text, Property property) {
        Task task = task(file, property);
        return ended(task, (Result) Analyses.run(
                Job.whole(task.query()),
                Analyses.load(
                        task.source(),
                        name -> Optional.of(text.getBytes(StandardCharsets.UTF_8))
                                .filter(any -> name.equals(file))),
                new JobContext(Deadline.after(Duration.ofMinutes(2)))));
    }

    private static List<String> fingerprints(String file, String text, Property property) {
        return Defects.of(check(file, text, property)).stream()
                .map(Defect::fingerprint)
                .toList();
    }

    private static Suppressions known(String text) {
        return Suppressions.read("known.txt", text.getBytes(StandardCharsets.UTF_8));
    }

    /** Users keep fingerprints in files, so these values must never change. */
    @Test
    void aRaceKeepsItsFingerprintWhenItsLinesMove() {
        String moved =
                "\n\n" + HEAD + MAIN.replace("hits = 0", "hits=0") + "\nint unrelated;\n" + WORK.replace("  ", "\t");
        String marked = HEAD + "# 7 \"src/a.c\"\n" + WORK + MAIN;

        List<String> first = fingerprints("a.c", HEAD + WORK + MAIN, Property.RACE);

        assertThat(first).containsExactlyInAnyOrder("1bae6fd079273e21", "dd6cc4e670dce42c");
        assertThat(fingerprints("/checkout/a.c", moved, Property.RACE)).hasSameElementsAs(first);
        assertThat(fingerprints("b.i", marked, Property.RACE)).hasSameElementsAs(first);
        assertThat(fingerprints("b.c", HEAD + WORK + MAIN, Property.RACE)).doesNotContainAnyElementsOf(first);
    }

    @Test
    void aCopyOfAKnownRaceIsNew() {
        Suppressions known = known(String.join("\n", fingerprints("a.c", HEAD + WORK + MAIN, Property.RACE)));

        Triage same = Triage.of(check("a.c", HEAD + WORK + MAIN, Property.RACE), known);
        Triage copied = Triage.of(
                check("a.c", HEAD + WORK.replace("hits++;", "hits++;\nhits++;") + MAIN, Property.RACE), known);

        assertThat(same.standing()).isEqualTo(Triage.Standing.CLEAR);
        assertThat(same.result().verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(copied.standing()).isEqualTo(Triage.Standing.VIOLATED);
        assertThat(copied.known()).hasSize(2);
        assertThat(copied.replacement().orElseThrow().message()).contains("hits at a.c:10");
    }

    @Test
    void aKnownAssertionMayHideOthersAndIsToldByItsCaller() {
        List<String> first = fingerprints("a.c", CHECKS.formatted(0), Property.ASSERTION);
        Suppressions known = known(first.get(0));

        assertThat(first).containsExactly("794e76d76798743b");
        assertThat(Triage.of(check("a.c", "\n" + CHECKS.formatted(0), Property.ASSERTION), known)
                        .standing())
                .isEqualTo(Triage.Standing.OPEN);
        assertThat(Triage.of(check("a.c", CHECKS.formatted(1), Property.ASSERTION), known)
                        .standing())
                .isEqualTo(Triage.Standing.VIOLATED);
    }

    @ParameterizedTest
    @CsvSource({
        "race:count,       TIMEOUT,     CLEAR",
        "race:co*t,        BOUND,       CLEAR",
        "race:tick # idle, TIMEOUT,     CLEAR",
        "race:lib/*.c,     TIMEOUT,     CLEAR",
        "race:count,       UNSUPPORTED, OPEN",
        "race:count,       CANCELLED,   OPEN",
        "race:coun,        TIMEOUT,     OPEN",
        "race:count*t,     TIMEOUT,     OPEN",
        "deadlock:count,   TIMEOUT,     OPEN"
    })
    void anOpenWarningCanBeSetAsideUnlessItsListMayBeIncomplete(String entry, Reason reason, Triage.Standing standing) {
        WarningResult.Access access = new WarningResult.Access("lib/a.c", 3, "tick", true, "count++;", null);
        Result open = Result.unknown(reason, "")
                .withWarnings(
                        List.of(new WarningResult(1, "count", access, access, Verdict.UNKNOWN, reason, "", null)));

        assertThat(Triage.of(ended(task("a.c", Property.RACE), open), known(entry))
                        .standing())
                .isEqualTo(standing);
    }

    @Test
    void readsAListAsEditorsSaveIt() {
        byte[] saved = "\uFEFF# known\r\n\r\n 0123456789ABCDEF\t# why \r\nRace : account#1\r\n"
                .getBytes(StandardCharsets.UTF_16LE);

        assertThat(Suppressions.read("known.txt", saved).entries())
                .containsExactly(
                        new Suppressions.Entry(null, "0123456789abcdef", "why", 3),
                        new Suppressions.Entry("race", "account#1", "", 4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0123                           | known.txt:2: expected a fingerprint
            races:x                        | known.txt:2: there is no property 'races'
            {"runs": [                     | known.txt: invalid JSON at line 2
            {"runs": [{"results": [{}]}]}  | known.txt: it is not a SARIF file with Heddle's fingerprints
            """)
    void namesAMistake(String text, String message) {
        assertThatThrownBy(() -> known("\n" + text)).hasMessageStartingWith(message);
    }
}
