package dev.heddle.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Sets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Heddle must allow what gcc, glibc and the sanitizers show. {@code docs/soundness.md} has the method and the options. */
class DifferentialTest {
    private static final boolean LONG_FORM = System.getProperty("heddle.programs") != null;
    private static final int PROGRAMS = Integer.getInteger("heddle.programs", 240);
    private static final int PROGRAMS_A_ROUND = 600;
    private static final int LEAST_PERCENT_DECIDED_BY_OTHER_ENGINES = 25;

    private static final Set<Family> FAULTY = Sets.immutableEnumSet(Family.MEMORY, Family.OVERRUNS, Family.OVERFLOW);

    @TempDir
    Path folder;

    @Test
    void allowsWhatReallyHappens() throws Exception {
        Gcc.LP64.require(folder, "gcc");
        Gcc.THREAD_SANITIZER.require(folder, "gcc's ThreadSanitizer");
        check(Sets.complementOf(FAULTY), PROGRAMS);
    }

    @Test
    void findsTheFaultsThatTheSanitizersFind() throws Exception {
        Gcc.ADDRESS_SANITIZER.require(folder, "gcc's AddressSanitizer");
        check(FAULTY, PROGRAMS / 6);
    }

    private void check(Set<Family> families, int programs) throws Exception {
        List<Gcc> compilers = Gcc.ILP32.works(folder) ? List.of(Gcc.LP64, Gcc.ILP32) : List.of(Gcc.LP64);
        Pattern chosen = Pattern.compile(System.getProperty("heddle.templates", ""));
        List<Template> templates = Family.allTemplates().stream()
                .filter(template -> chosen.matcher(template.toString()).find())
                .toList();
        assertThat(templates).as("the templates that match " + chosen).isNotEmpty();
        List<Template> own = templates.stream()
                .filter(template -> families.contains(template.family()))
                .toList();
        assumeTrue(!own.isEmpty(), "only other families are chosen");

        Tally tally = compare(new Batches(own, compilers, Long.getLong("heddle.seed", 0)), programs);

        System.out.println("Compared under " + compilers + "\n" + tally.table(LONG_FORM));
        assertSoftly(softly -> {
            softly.assertThat(String.join("\n", tally.mismatches()))
                    .as("mismatches")
                    .isEmpty();
            if (chosen.pattern().isEmpty()) {
                for (Family family : families) {
                    softly.assertThat(tally.percentDecided(family))
                            .as("percent decided of " + family)
                            .isGreaterThanOrEqualTo(family.leastPercentDecided);
                }
                softly.assertThat(tally.percentDecidedByOtherEngines())
                        .as("percent decided by the other engines")
                        .isGreaterThanOrEqualTo(LEAST_PERCENT_DECIDED_BY_OTHER_ENGINES);
            }
        });
    }

    private Tally compare(Batches batches, int programs) throws Exception {
        Tally tally = new Tally();
        Comparison comparison =
                new Comparison(tally, Path.of(System.getProperty("heddle.mismatches", "target/mismatches")));
        ExecutorService pool =
                Executors.newFixedThreadPool(LONG_FORM ? Runtime.getRuntime().availableProcessors() : 1);
        try {
            // A program on which ThreadSanitizer is silent shows nothing, so it does not count.
            for (int round = 0; tally.programs() < programs; round++) {
                assertThat(round).as("rounds to get enough programs").isLessThan(20 + 4 * programs / PROGRAMS_A_ROUND);
                List<Callable<List<Callable<Void>>>> runs = new ArrayList<>();
                int missing = programs - tally.programs();
                for (Batches.Batch batch : batches.next(Math.min(PROGRAMS_A_ROUND, missing + 20))) {
                    runs.add(() -> run(batch, comparison));
                }
                finishAll(
                        pool,
                        finishAll(pool, runs).stream().flatMap(List::stream).toList());
            }
        } finally {
            pool.shutdownNow();
        }
        return tally;
    }

    /** Runs the programs, and gives the work of comparing each. */
    private List<Callable<Void>> run(Batches.Batch batch, Comparison comparison) throws Exception {
        List<Gcc.Run> runs = batch.gcc()
                .run(
                        batch.programs(),
                        Files.createDirectories(folder.resolve(batch.gcc().name())));
        List<Callable<Void>> work = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            GeneratedProgram program = batch.programs().get(i);
            Gcc.Run run = runs.get(i);
            work.add(() -> {
                comparison.compare(program, run);
                return null;
            });
        }
        return work;
    }

    private static <T> List<T> finishAll(ExecutorService pool, List<Callable<T>> work) throws Exception {
        List<T> results = new ArrayList<>();
        for (Future<T> result : pool.invokeAll(work)) {
            results.add(result.get());
        }
        return results;
    }
}
