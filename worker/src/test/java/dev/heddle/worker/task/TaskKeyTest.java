package dev.heddle.worker.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaskKeyTest {
    private static Task task(String name, Options options, Map<String, String> tags, int repetition) {
        return new Task(
                name,
                new ProgramSource(List.of("a.c"), List.of(), List.of(), DataModel.LP64),
                new Query(Property.RACE, false, "mpor", options),
                Limits.DEFAULT,
                null,
                tags,
                repetition);
    }

    @Test
    void repetitionsShareAKeyThatSurvivesJson() {
        Task first = task("a.c", new Options(2, true), Map.of("row", "E1", "paper", "mat"), 1);
        TaskResult second = TaskResult.of(2, task("a.c", new Options(2, true), first.tags(), 2), TaskEnd.CANCELLED);

        assertThat(first.key()).isEqualTo("a.c | race | mpor | firstRace=true, unroll=2 | paper=mat, row=E1");
        assertThat(Json.fields(second).get("key").asText()).isEqualTo(first.key());
        assertThat(Json.read(Json.text(second), TaskResult.class)).isEqualTo(second);
        assertThat(Json.read(Json.text(first), PlannedTask.class)).isEqualTo(first);
    }

    @Test
    void separatorsInNamesAndTagsMakeNoTwoTasksAlike() {
        assertThat(Stream.of(
                                task("a", Options.DEFAULT, Map.of("x", "1, y=2"), 1),
                                task("a", Options.DEFAULT, Map.of("x", "1", "y", "2"), 1),
                                task("a", Options.DEFAULT, Map.of("x", "1\\", "y", "2"), 1),
                                task("a", Options.DEFAULT, Map.of("unroll", "2"), 1),
                                task("a", new Options(2, false), Map.of(), 1))
                        .map(Task::key))
                .doesNotHaveDuplicates();
    }

    @Test
    void exportingAsksTheSameQuestion() {
        Task exporting = task("a.c", Json.read("{\"export\": true, \"unroll\": 2}", Options.class), Map.of(), 1);

        assertThat(exporting.key()).isEqualTo("a.c | race | mpor | unroll=2");
    }

    /** A stored idempotency key holds the digest of this text. */
    @Test
    void aRequestWithoutTagsKeepsItsJson() {
        String json = "{\"files\":[\"a.c\"],\"properties\":[]}";

        assertThat(Json.text(Json.read(json, TaskRequest.class))).isEqualTo(json);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"tags\":{\"a b\":\"c\"}",
                "\"tags\":{\"a\":null}",
                "\"tags\":{\"a\":\"x\\ny\"}",
                "\"repetition\":0"
            })
    void refusesBadTagsAndRepetitions(String field) {
        assertThatThrownBy(() -> Json.read("{\"files\":[\"a.c\"]," + field + "}", TaskRequest.class))
                .hasMessageMatching(".*(tag|repetition).*");
    }
}
