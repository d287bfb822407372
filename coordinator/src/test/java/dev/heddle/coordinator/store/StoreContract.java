package dev.heddle.coordinator.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.coordinator.batch.Baselines;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.batch.JobSummary;
import dev.heddle.coordinator.batch.LogEntry;
import dev.heddle.coordinator.batch.Outcomes;
import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.batch.Provenance;
import dev.heddle.coordinator.batch.RerunChanges;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.InputError;
import dev.heddle.worker.job.JobLog;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.JobRecord;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.RejectedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskRequest;
import dev.heddle.worker.task.TaskResult;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every kind of store must do. */
@Timeout(180)
abstract class StoreContract {
    static final Duration LEASE = Duration.ofMinutes(2);

    private static final String AWKWARD = "größe'); DROP TABLE tasks; -- \\ 😀";
    private static final byte[] BINARY = {0, -1, '\\', '\''};
    private static final Task TASK = new Task(
            AWKWARD + "\0",
            new ProgramSource(List.of("a.c"), List.of(), List.of(), DataModel.LP64),
            new Query(Property.RACE, false, "explicit", Options.DEFAULT),
            Limits.DEFAULT,
            Verdict.HOLDS);
    private static final JobReport REPORT =
            new JobReport(Answer.of(Result.holds(AWKWARD)), new Usage(1, 2, 0.5, 1L << 33));
    private static final Upload UPLOAD = new Upload(new Submission(
            null,
            "src",
            List.of(Submission.File.of("src/" + AWKWARD, BINARY), Submission.File.of("empty.h", new byte[0])),
            null,
            List.of(new TaskRequest(null, List.of("a.c"), List.of(), null, null))));

    private static final List<JobLog> LOGS =
            List.of(JobLog.of(JobLog.OUTPUT, new byte[0]), JobLog.of(JobLog.FILES + AWKWARD, BINARY, 9, BINARY));

    @TempDir
    Path scratch;

    StoreAddress address;
    Database database;
    BatchReader reader;
    BatchWriter writer;

    abstract StoreAddress emptyStore() throws Exception;

    @BeforeEach
    void create() throws Exception {
        address = emptyStore();
        open(LEASE);
    }

    @AfterEach
    void close() throws IOException {
        database.close();
    }

    void open(Duration lease) throws IOException, InterruptedException {
        database = Database.open(address, lease, () -> {});
        reader = new BatchReader(database);
        writer = new BatchWriter(database);
    }

    OpenBatch batchOf(int tasks) {
        return writer.create(AWKWARD, null, UPLOAD, Collections.nCopies(tasks, TASK))
                .orElseThrow();
    }

    @Test
    void aCopyHasTheInputsOfItsOriginalAndOnlyItsRejections() {
        InputError error = new InputError("a.c", 1, AWKWARD);
        OpenBatch original = writer.create(AWKWARD, null, UPLOAD, List.of(TASK, new RejectedTask("b.c", error), TASK))
                .orElseThrow();
        writer.apply(List.of(task(original, 1, new Answer.Refused(error)), task(original, 3, REPORT.answer())));

        OpenBatch copy = copy(original, RerunChanges.NONE);

        assertThat(copy).isEqualTo(new OpenBatch(copy.id(), "src", original.filesDigest(), false, 0, 2));
        assertThat(reader.openTasks(copy.id(), 0, 9))
                .containsExactly(new BatchReader.OpenTask(1, TASK), new BatchReader.OpenTask(3, TASK));
        assertThat(reader.status(copy.id()).orElseThrow().counts()).isEqualTo(new Counts(0, 0, 0, 1, 0, 0));
        assertThat(reader.files(copy).read(AWKWARD)).contains(BINARY);
    }

    @Test
    void aConfirmingBatchHasTheFilesOfBothSidesAndKnowsWhatItRepeats() {
        OpenBatch base = batchOf(2);
        Upload changed = new Upload(new Submission(
                null,
                "src",
                List.of(Submission.File.of("src/" + AWKWARD, new byte[] {7})),
                null,
                List.of(new TaskRequest(null, List.of("a.c"), List.of(), null, null))));
        String candidate =
                writer.create(null, null, changed, List.of(TASK)).orElseThrow().id();
        ConfirmationStore confirmations = new ConfirmationStore(database);
        ConfirmationStore.Files files = confirmations.files(base.id(), candidate);
        ConfirmationStore.Original original = new ConfirmationStore.Original(true, 2);

        OpenBatch batch = confirmations.create(
                AWKWARD,
                "name",
                reader.status(candidate).orElseThrow(),
                files,
                List.of(new ConfirmationStore.Entry(TASK, original)));

        assertThat(reader.openBatches()).contains(batch);
        assertThat(reader.files(batch).read(files.ofBase(AWKWARD))).contains(BINARY);
        assertThat(reader.files(batch).read(files.ofCandidate("/src/" + AWKWARD)))
                .contains(new byte[] {7});
        assertThat(confirmations.originals(batch.id())).isEqualTo(Map.of(1, original));
        assertThat(confirmations.running(AWKWARD)).contains(batch.id());
        assertThat(confirmations.done(AWKWARD)).isEmpty();
        writer.apply(List.of(new Change.Finished(batch.id(), true)));
        assertThat(confirmations.done(AWKWARD)).containsExactly(batch.id());
    }

    private OpenBatch copy(OpenBatch original, RerunChanges changes) {
        return new BatchCopier(database)
                .copy(reader.status(original.id()).orElseThrow(), changes, new Provenance(AWKWARD, null, null), null)
                .orElseThrow();
    }

    /** Its first task holds and has a job with logs, and the others were cancelled. */
    private OpenBatch doneWithLogs(int tasks) {
        OpenBatch batch = batchOf(tasks);
        writer.apply(List.of(
                new Change.JobEnded(
                        batch.id(),
                        1,
                        1,
                        Json.read(
                                Json.bytes(Json.fields(((Change.JobEnded) job(batch, 1, 1)).record())
                                        .set("report", Json.fields(REPORT.withLogs(LOGS)))),
                                JobRecord.class)),
                task(batch, 1, REPORT.answer()),
                new Change.Cancelled(batch.id()),
                new Change.Finished(batch.id(), true)));
        return batch;
    }

    private byte[] export(String batch) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        assertThat(new BatchExporter(database).export(batch, file)).isTrue();
        return file.toByteArray();
    }

    private BatchImporter.Outcome load(byte[] content) throws IOException {
        try (FileChannel file = FileChannel.open(Files.write(scratch.resolve("batch"), content))) {
            return new BatchImporter(database).load(file).outcome();
        }
    }

    private static byte[] edited(byte[] archive, String pattern, String replacement) throws IOException {
        String text = new JobLog("", 0, 0, archive).text();
        assertThat(text).containsPattern(pattern);
        return JobLog.of("", text.replaceFirst(pattern, replacement).getBytes(StandardCharsets.UTF_8))
                .gzip();
    }

    private List<Integer> rowCounts() {
        return Stream.of("batches", "contents", "files", "tasks", "jobs", "logs")
                .map(table -> database.first("SELECT COUNT(*) FROM " + table, row -> row.getInt(1))
                        .orElseThrow())
                .toList();
    }

    @Test
    void aPartialCopyHasTheChosenTasksUnderNewLimitsAndOneForEnginesThatBecameTheSame() {
        RerunChanges toMpor = new RerunChanges(null, "mpor", null, null, null, null);
        OpenBatch original = writer.create("nightly", null, UPLOAD, List.of(TASK, TASK, toMpor.applyTo(TASK), TASK))
                .orElseThrow();
        writer.apply(List.of(task(original, 1, REPORT.answer()), new Change.Finished(original.id(), true)));

        OpenBatch copy =
                copy(original, new RerunChanges(Outcomes.parse("cancelled,violated"), "auto", "2h", null, null, null));

        assertThat(reader.status(copy.id()).orElseThrow().name())
                .isEqualTo("nightly (only cancelled,violated, engine auto, timeout 2h)");
        assertThat(reader.openTasks(copy.id(), 0, 9))
                .extracting(open -> open.number() + " " + open.task().query().engine() + " "
                        + open.task().limits().cpuMillis() + " "
                        + open.task().limits().memoryBytes())
                .containsExactly("1 auto 7200000 " + (4L << 30), "2 auto 7200000 " + (4L << 30));
        assertThatThrownBy(
                        () -> copy(original, new RerunChanges(Outcomes.parse("wrong"), null, null, null, null, null)))
                .hasMessageContaining("has ended as wrong");
        assertThat(reader.batches(null, 9).items()).hasSize(2);
    }

    @Test
    void aDeletedBatchLeavesNoRowAndItsExportBringsItBackWhole() throws IOException {
        OpenBatch batch = doneWithLogs(450);
        BatchStatus status = reader.status(batch.id()).orElseThrow();
        List<TaskResult> results = reader.results(batch.id(), 0, 999).items();
        byte[] archive = export(batch.id());

        assertThat(new BatchRemover(database).delete(batch.id())).isEqualTo(BatchRemover.Outcome.DELETED);
        assertThat(rowCounts()).containsOnly(0);
        assertThat(load(archive)).isEqualTo(BatchImporter.Outcome.STORED);
        assertThat(load(archive)).isEqualTo(BatchImporter.Outcome.KNOWN);
        assertThat(load(edited(archive, "\"tasks\":450", "\"tasks\":449"))).isEqualTo(BatchImporter.Outcome.CLASH);

        assertThat(rowCounts()).containsExactly(1, 2, 2, 450, 1, 2);
        assertThat(reader.status(batch.id())).contains(status);
        assertThat(reader.results(batch.id(), 0, 999).items()).isEqualTo(results);
        assertThat(reader.records(batch.id(), 1)).extracting(JobRecord::report).containsExactly(REPORT);
        assertThat(reader.files(batch).read(AWKWARD)).contains(BINARY);
        assertThat(new BatchSearch(database).previousWithTask(TASK.name(), null))
                .contains(batch.id());
        LogStore logs = new LogStore(database);
        assertThat(logs.list(batch.id(), 1, 0, 1).items())
                .extracting(LogEntry::name)
                .containsExactly(JobLog.OUTPUT, JobLog.FILES + AWKWARD);
        assertThat(logs.find(batch.id(), 1, 1L, JobLog.FILES + AWKWARD)).contains(LOGS.get(1));
        assertThat(logs.find(batch.id(), 2, null, JobLog.OUTPUT)).isEmpty();
        assertThat(export(batch.id())).isEqualTo(archive);
    }

    @Test
    void aDamagedFileChangesNothing() throws IOException {
        String batch = doneWithLogs(2).id();
        byte[] archive = export(batch);
        new BatchRemover(database).delete(batch);
        List<byte[]> damaged = new ArrayList<>(List.of(
                edited(archive, "\"format\":1", "\"format\":2"),
                edited(archive, "\"base64\":\"A", "\"base64\":\"B"),
                edited(archive, "\"name\":\"empty.h", "\"name\":\"../empty.h"),
                edited(archive, "\"task\":2,", "\"task\":1,"),
                edited(archive, ",\"ending\":.*", "}"),
                edited(archive, "\\{\"type\":\"job\".*\\n", ""),
                edited(archive, "\"place\":1", "\"place\":0"),
                edited(archive, "\"gzip\":\"H", "\"gzip\":\"A"),
                edited(archive, "\\z", "[]")));
        // gzip's checksum does not cover the time and the system in its first ten bytes, which Heddle does not read.
        for (int place = 10; place < archive.length - 9; place += 7) {
            byte[] flipped = archive.clone();
            flipped[place] ^= 0x10;
            if (!unpacksAlike(flipped, archive)) {
                damaged.add(flipped);
            }
            damaged.addAll(List.of(Arrays.copyOf(archive, place - 10), Arrays.copyOf(archive, place + 9)));
        }

        for (byte[] file : damaged) {
            assertThatThrownBy(() -> load(file))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageMatching(".*(damaged|not a batch|has format 2).*");
        }
        assertThat(rowCounts()).containsOnly(0);
    }

    /** A flipped bit can make a reference point to another copy of the same text, which is no damage. */
    private static boolean unpacksAlike(byte[] one, byte[] other) {
        try (GZIPInputStream first = new GZIPInputStream(new ByteArrayInputStream(one));
                GZIPInputStream second = new GZIPInputStream(new ByteArrayInputStream(other))) {
            return Arrays.equals(first.readAllBytes(), second.readAllBytes());
        } catch (IOException damaged) {
            return false;
        }
    }

    @Test
    void deletingSparesWhatIsRunningSharedOrTheBaseline() {
        OpenBatch running = batchOf(1);
        String done = doneWithLogs(1).id();
        BatchRemover remover = new BatchRemover(database);
        new BaselineStore(database).name(done);

        assertThat(Stream.of(running.id(), done, "none").map(remover::delete))
                .containsExactly(
                        BatchRemover.Outcome.RUNNING, BatchRemover.Outcome.BASELINE, BatchRemover.Outcome.MISSING);
        new BaselineStore(database).clear(done);
        assertThat(remover.delete(done)).isEqualTo(BatchRemover.Outcome.DELETED);
        assertThat(reader.files(running).read(AWKWARD)).contains(BINARY);
    }

    private static Change job(OpenBatch batch, long sequence, int task) {
        return new Change.JobEnded(
                batch.id(), sequence, task, new JobRecord(1, null, "task", "task", "worker", REPORT, 1));
    }

    private static Change task(OpenBatch batch, int number, Answer answer) {
        TaskEnd end = new TaskEnd(answer, REPORT.usage(), 1, List.of());
        return new Change.TaskEnded(batch.id(), number, end, Counts.of(TaskResult.of(number, TASK, end)));
    }

    @Test
    void aReopenedStoreHasTheFilesResultsAndOpenTasks() throws Exception {
        OpenBatch batch = batchOf(2_500);
        writer.apply(List.of(job(batch, 1, 2), task(batch, 2, REPORT.answer()), job(batch, 2, 3)));
        close();
        open(LEASE);

        assertThat(reader.openBatches())
                .containsExactly(new OpenBatch(batch.id(), "src", UPLOAD.digest(), false, 2, 2_499));
        assertThat(reader.status(batch.id()).orElseThrow().name()).isEqualTo(AWKWARD);
        assertThat(reader.openTasks(batch.id(), 0, 2))
                .containsExactly(new BatchReader.OpenTask(1, TASK), new BatchReader.OpenTask(3, TASK));
        assertThat(reader.openTasks(batch.id(), 2_499, 9)).hasSize(1);
        assertThat(reader.records(batch.id(), 3)).extracting(JobRecord::report).containsExactly(REPORT);
        assertThat(reader.result(batch.id(), 2).orElseThrow().detail()).isEqualTo(AWKWARD);
        assertThat(reader.jobs(batch.id(), null, 0, 1).next()).isEqualTo("1");
        assertThat(reader.jobs(batch.id(), 3L, 0, 9).items())
                .extracting(JobSummary::sequence)
                .containsExactly(2L);
        SourceFiles files = reader.files(batch);
        assertThat(files.read(AWKWARD).orElseThrow()).isEqualTo(BINARY);
        assertThat(files.read("../empty.h").orElseThrow()).isEmpty();
        assertThat(files.read("a\0b")).isEmpty();
    }

    @Test
    void aTaskKeepsItsFirstResultAndACancellationEndsOnlyOpenOnes() {
        OpenBatch other = batchOf(1);
        OpenBatch batch = batchOf(3);
        writer.apply(List.of(task(batch, 1, REPORT.answer())));
        writer.apply(List.of(
                task(batch, 1, Answer.unknown(Reason.CRASH, "late")),
                new Change.Cancelled(batch.id()),
                new Change.Finished(batch.id(), true)));

        BatchStatus status = reader.status(batch.id()).orElseThrow();
        assertThat(status.counts()).isEqualTo(new Counts(1, 0, 2, 0, 1, 0));
        assertThat(status.cancelled()).isTrue();
        assertThat(reader.results(batch.id(), 0, 9).items())
                .extracting(TaskResult::reason)
                .containsExactly(null, Reason.CANCELLED, Reason.CANCELLED);
        assertThat(reader.openBatches()).containsExactly(other);
        Page<BatchStatus> first = reader.batches(null, 1);
        assertThat(List.of(
                        first.items().get(0).id(),
                        reader.batches(first.next(), 1).items().get(0).id()))
                .containsExactlyInAnyOrder(batch.id(), other.id());
    }

    @Test
    void aHugeTaskIsRefusedWithItsWholeBatch() {
        Task huge = new Task("x".repeat(1 << 20), TASK.source(), TASK.query(), TASK.limits(), null);

        assertThatThrownBy(() -> writer.create(null, null, UPLOAD, List.of(TASK, huge)))
                .hasMessageContaining("task 2 passes");
        assertThat(reader.openBatches()).isEmpty();
    }

    @Test
    void aBatchKeepsItsProvenance() {
        Provenance origin = new Provenance(AWKWARD, "f00d", batchOf(1).id());
        BatchStatus status = reader.status(writer.create(null, origin, null, UPLOAD, List.of(TASK))
                        .orElseThrow()
                        .id())
                .orElseThrow();
        assertThat(new Provenance(status.label(), status.commit(), status.rerunOf()))
                .isEqualTo(origin);
        assertThatThrownBy(() -> new Provenance("two\nlines", null, null)).hasMessageContaining("label is one line");
    }

    @Test
    void searchesFindOnlyBatchesThatRanToTheirEnd() {
        Task tagged = new Task(
                "Aa", TASK.source(), TASK.query(), TASK.limits(), Verdict.VIOLATED, Map.of("paper", "mat"), null);
        Task sameHash = new Task("BB", TASK.source(), TASK.query(), TASK.limits(), null);
        List<OpenBatch> batches = Stream.generate(
                        () -> writer.create(null, null, UPLOAD, List.of(tagged, sameHash, tagged))
                                .orElseThrow())
                .limit(3)
                .sorted(Comparator.comparing(OpenBatch::id))
                .toList();
        OpenBatch done = batches.get(0);
        writer.apply(List.of(
                task(done, 1, REPORT.answer()),
                task(done, 2, REPORT.answer()),
                task(done, 3, REPORT.answer()),
                new Change.Finished(done.id(), false),
                new Change.Cancelled(batches.get(1).id()),
                new Change.Finished(batches.get(1).id(), true)));
        BatchSearch search = new BatchSearch(database);
        BatchStatus status = search.latestOfPaper("mat").orElseThrow();
        assertThat(status.id()).isEqualTo(done.id());
        assertThat(search.latestOfPaper("sir")).isEmpty();
        assertThat(search.papers()).containsExactly("mat");
        assertThat(search.latestNamedLike(status)).contains(status);
        assertThat(search.wrongVerdictsSince(Instant.EPOCH)).isZero();
        List<Integer> repetitions = new ArrayList<>();
        search.forEachNamed(done.id(), "Aa", (task, result) -> repetitions.add(result.task()), (number, task) -> {});
        assertThat(repetitions).containsExactly(1, 3);
    }

    @Test
    void aJmhRunCanBeTheBaselineOfItsKind() {
        JmhStore jmh = new JmhStore(database);
        JmhRun run = jmh.add(new Provenance(AWKWARD, null, null), 1, BINARY);
        assertThat(jmh.results(run.id()).orElseThrow()).isEqualTo(BINARY);
        assertThat(jmh.runs("k", 9).items()).containsExactly(run);
        BaselineStore baselines = new BaselineStore(database);
        List.of(batchOf(1).id(), run.id(), batchOf(2).id()).forEach(baselines::name);
        assertThat(baselines.current().batch().tasks()).isEqualTo(2);
        baselines.clear(Baselines.Kind.BATCH);
        assertThat(baselines.current()).isEqualTo(new Baselines(null, run));
    }

    @Test
    void aKeyMakesOneBatch() {
        IdempotencyKey key = new IdempotencyKey("nightly", "digest");
        String id =
                writer.create(null, key, UPLOAD, List.of(TASK)).orElseThrow().id();
        assertThat(writer.create(null, key, UPLOAD, List.of(TASK))).isEmpty();
        assertThat(reader.submittedAs(key)).contains(id);
        assertThat(reader.submittedAs(new IdempotencyKey("nightly", "another"))).isEmpty();
        assertThat(reader.openBatches()).hasSize(1);
    }

    @Test
    void aFailedTransactionLeavesNothingAndTheStoreGoesOn() {
        OpenBatch batch = batchOf(2);
        assertThatThrownBy(() ->
                        writer.apply(List.of(job(batch, 1, 1), task(batch, 1, REPORT.answer()), job(batch, 1, 2))))
                .isInstanceOf(StoreException.class);
        assertThat(reader.openBatches()).containsExactly(batch);
        writer.apply(List.of(job(batch, 1, 2)));
        assertThat(reader.jobs(batch.id(), null, 0, 9).items())
                .extracting(JobSummary::task)
                .containsExactly(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void aBatchOfAnEarlierSchemaIsExportedDeletedAndImportedWhole(int version) throws Exception {
        close();
        address = emptyStore();
        FirstStore.writeTo(address, version);
        open(LEASE);
        Supplier<List<Object>> stored = () -> List.of(
                reader.status(FirstStore.DONE).orElseThrow(),
                reader.results(FirstStore.DONE, 0, 99),
                reader.jobs(FirstStore.DONE, null, 0, 99),
                new BatchSearch(database).papers(),
                new ConfirmationStore(database).originals(FirstStore.DONE));
        List<Object> before = stored.get();
        assertThat(Json.read(Json.bytes(reader.results(FirstStore.DONE, 0, 99)), JsonNode.class)
                        .findValuesAsText("detail"))
                .isNotEmpty()
                .isEqualTo(FirstStore.answers().stream()
                        .filter(answer -> answer.path().endsWith(FirstStore.DONE + "/results"))
                        .findFirst()
                        .orElseThrow()
                        .body()
                        .findValuesAsText("detail"));

        byte[] archive = export(FirstStore.DONE);
        assertThat(new BatchRemover(database).delete(FirstStore.DONE)).isEqualTo(BatchRemover.Outcome.DELETED);
        assertThat(new InputReader(database).file(FirstStore.UNFINISHED, "src/sensor.c"))
                .isPresent();
        assertThat(load(archive)).isEqualTo(BatchImporter.Outcome.STORED);

        assertThat(stored.get()).isEqualTo(before);
        assertThat(reader.status(FirstStore.DONE).orElseThrow().label()).isEqualTo(version >= 2 ? "old" : null);
    }
}
