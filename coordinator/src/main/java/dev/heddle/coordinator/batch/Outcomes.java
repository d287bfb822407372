package dev.heddle.coordinator.batch;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.TaskResult;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Ways in which a task can end, by users' words for them. A result fits if it ended in any of them. */
public record Outcomes(List<String> words) implements Predicate<TaskResult> {
    private static final String ERROR = "error";
    private static final String WRONG = "wrong";
    private static final List<String> KNOWN = Stream.of(
                    Arrays.stream(Verdict.values()), Arrays.stream(Reason.values()), Stream.of(ERROR, WRONG))
            .flatMap(some -> some.map(Object::toString))
            .toList();

    /** Throws {@link IllegalArgumentException} for a word that is no verdict or reason. */
    public Outcomes {
        words = words.stream().distinct().toList();
        for (String word : words) {
            if (!KNOWN.contains(word)) {
                throw new IllegalArgumentException(
                        "'" + word + "' is no verdict or reason; give any of " + String.join(", ", KNOWN));
            }
        }
    }

    /** Reads words with commas between them. */
    public static Outcomes parse(String text) {
        return new Outcomes(Arrays.stream(text.split(",", -1))
                .map(word -> word.strip().toLowerCase(Locale.ROOT))
                .toList());
    }

    @Override
    public boolean test(TaskResult result) {
        return words.contains(Objects.toString(result.verdict(), ERROR))
                || (result.reason() != null && words.contains(result.reason().toString()))
                || (result.judgement() == Judgement.WRONG && words.contains(WRONG));
    }

    @Override
    public String toString() {
        return String.join(",", words);
    }
}
