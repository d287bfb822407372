package dev.heddle.worker.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.heddle.engine.Job;
import dev.heddle.engine.Options;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Jobs that use known amounts, under both meters. */
@Timeout(240)
class MeasurementTest {
    private static final long MB = 1 << 20;
    private static final long LIMIT = 2048 * MB;

    private Platform.Meter meter;
    private Path cgroup;
    private Slot slot;

    private void open(Platform.Meter wanted) {
        meter = wanted;
        if (meter == Platform.Meter.CGROUP) {
            Optional<Path> made = Delegation.ownCgroup()
                    .map(own -> own.resolve("heddle-test-" + UUID.randomUUID()))
                    .filter(folder -> folder.toFile().mkdir());
            if (made.isEmpty()) {
                System.out.println("Skipped: measuring with cgroups, since this user cannot make a version 2 cgroup.");
            }
            assumeTrue(made.isPresent());
            cgroup = made.get();
        }
        slot = new Slot(ScriptedRunner.COMMAND, cgroup == null ? Delegation.NONE : Delegation.of(cgroup));
    }

    @AfterEach
    void close() throws IOException {
        if (slot != null) {
            slot.close();
        }
        if (cgroup != null) {
            // This fails if a runner's cgroup is left.
            Files.delete(cgroup);
        }
    }

    private JobReport run(String script, long amount, long limit, RunnerUse use) throws InterruptedException {
        // Each job belongs to a task of its own.
        ProgramSource source =
                new ProgramSource(List.of(UUID.randomUUID().toString()), List.of(), List.of(), DataModel.LP64);
        Job job = new Job(
                new Query(Property.RACE, false, "any", Options.DEFAULT),
                new Part("test", script, String.valueOf(amount)),
                List.of());
        JobReport report = slot.run(
                new JobOrder("", source, job, new Allowance(60_000, 1_000, limit, use)),
                name -> Optional.of(new byte[0]),
                () -> false);
        assertThat(report.platform().meter()).isEqualTo(meter);
        assertThat(report.platform().runner()).isEqualTo(use);
        return report;
    }

    private Usage usage(String script, long amount) throws InterruptedException {
        JobReport report = run(script, amount, LIMIT, RunnerUse.WARM);
        assertThat(result(report).verdict()).as(report.toString()).isEqualTo(Verdict.HOLDS);
        System.out.println(meter + " " + script + " " + amount + ": "
                + report.usage().cpuSeconds() + " s, " + report.usage().peakMemoryBytes() / MB + " MB");
        return report.usage();
    }

    private static Result result(JobReport report) {
        return ((Answer.Concluded) report.answer()).result();
    }

    @ParameterizedTest
    @EnumSource(Platform.Meter.class)
    void knownAmountsAreMeasuredWithinTenPercentAlsoAfterLargeJobs(Platform.Meter wanted) throws InterruptedException {
        open(wanted);
        long idle = usage("pid", 0).peakMemoryBytes();
        assertThat(usage("allocate", 1024).peakMemoryBytes() - idle).isCloseTo(1024 * MB, withinPercentage(10));
        assertThat(usage("burn", 2000).cpuSeconds()).isCloseTo(2, withinPercentage(10));
        assertThat(usage("allocate", 300).peakMemoryBytes() - idle).isCloseTo(300 * MB, withinPercentage(10));
        assertThat(usage("allocate", 100).peakMemoryBytes() - idle).isCloseTo(100 * MB, withinPercentage(10));
    }

    @ParameterizedTest
    @EnumSource(Platform.Meter.class)
    void aRunnersChildrenCountAndDieWithIt(Platform.Meter wanted) throws InterruptedException {
        open(wanted);
        long idle = usage("pid", 0).peakMemoryBytes();
        assertThat(usage("child-allocate", 200).peakMemoryBytes() - idle).isCloseTo(200 * MB, withinPercentage(10));
        assertThat(usage("child-burn", 1500).cpuSeconds()).isCloseTo(1.5, withinPercentage(10));
        assertThat(usage("pid", 0).peakMemoryBytes()).isCloseTo(idle, withinPercentage(10));

        long stray = Long.parseLong(
                result(run("child-stay", 0, LIMIT, RunnerUse.WARM)).detail());
        while (new ProcessMeter(stray).residentBytes() > 0) {
            Thread.sleep(10);
        }
        assertThat(result(run("child-allocate", 300, 256 * MB, RunnerUse.WARM)).reason())
                .isEqualTo(Reason.MEMORY);
    }

    @Test
    void garbageDoesNotCostARunnerItsWarmth() throws InterruptedException {
        open(Platform.Meter.PROC);
        Set<String> runners = new HashSet<>();
        for (int job = 0; job < 16; job++) {
            runners.add(result(run("litter", 20, LIMIT, RunnerUse.WARM)).detail());
        }

        assertThat(runners).hasSize(1);
    }

    @Test
    void aRunnerThatGrowsSlowlyIsKeptLongerThanOneThatATaskHasFilled() throws InterruptedException {
        open(Platform.Meter.PROC);
        List<String> runners = new ArrayList<>();
        for (int megabytes : List.of(70, 70, 70, 70, 160, 0)) {
            runners.add(result(run("keep", megabytes, LIMIT, RunnerUse.WARM)).detail());
        }

        assertThat(runners.subList(0, 4)).containsOnly(runners.get(0));
        assertThat(runners.subList(3, 6)).doesNotHaveDuplicates();
    }

    @Test
    void aFreshRunnerServesOneJobAndTheReportNamesItsPlatform() throws InterruptedException {
        open(Platform.Meter.PROC);
        List<JobReport> reports = new ArrayList<>();
        for (RunnerUse use : List.of(RunnerUse.WARM, RunnerUse.FRESH, RunnerUse.FRESH)) {
            reports.add(run("pid", 0, LIMIT, use));
        }
        assertThat(reports).extracting(report -> result(report).detail()).doesNotHaveDuplicates();
        assertThat(reports.get(0).platform().solver()).matches("Z3 \\d+\\.\\d+.*");
        assertThat(reports.get(0).platform().jvm())
                .contains(Runtime.version().toString())
                .endsWith(System.getProperty("heddle.runnerOptions", ""));
    }

    @Test
    void thePlatformHasTheSolverThatTheEngineUses() {
        Query query = new Query(Property.RACE, false, "causal", Options.DEFAULT);

        assertThat(Machine.platform(query, Platform.Meter.PROC, RunnerUse.WARM).solver())
                .startsWith("SMTInterpol ");
    }

    /** Plain files stand in for the memory controller, which not every machine delegates. */
    @Test
    void aCgroupGetsTheLimitAndTellsOfTheKernelsKill(@TempDir Path folder) throws IOException {
        Path group = folder.resolve("runner");
        ProcessTree tree =
                CgroupTree.enclose(group, ProcessHandle.current(), LIMIT).orElseThrow();
        assertThat(group.resolve("memory.max")).hasContent(String.valueOf(LIMIT));
        Files.writeString(group.resolve("memory.events"), "max 7\noom 1\noom_kill 0\noom_group_kill 0\n");
        assertThat(tree.ranOutOfMemory()).isFalse();
        Files.writeString(group.resolve("memory.events"), "max 7\noom 1\noom_kill 1\n");
        assertThat(tree.ranOutOfMemory()).isTrue();
    }
}
