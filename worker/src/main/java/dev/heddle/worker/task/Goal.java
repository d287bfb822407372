package dev.heddle.worker.task;

import dev.heddle.engine.Property;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.TextDecoder;
import dev.heddle.frontend.task.TaskFile;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one task asks, and the right answer if that is known.
 *
 * @param question absent if it is none of Heddle's
 * @param file the property file of such a question, if it has one
 */
record Goal(
        @Nullable Question question,
        @Nullable String file,
        @Nullable Verdict expected,
        @Nullable String subproperty) {
    static final Goal NONE = new Goal(null, null, null, null);

    static Goal of(Question question) {
        return new Goal(question, null, null, null);
    }

    /** With {@code asFile}, {@code valid-memsafety} and {@code no-overflow} stay files for an external verifier. */
    static Goal of(TaskFile.Claim claim, boolean asFile) {
        Boolean holds = claim.holds();
        Verdict expected = holds == null ? null : holds ? Verdict.HOLDS : Verdict.VIOLATED;
        return Question.of(claim.specification())
                .filter(question -> !asFile || question.isUsual())
                .map(question -> new Goal(question, null, expected, claim.subproperty()))
                .orElse(new Goal(null, claim.file(), expected, claim.subproperty()));
    }

    /** Reads a user's word for a property. Only an {@code external} verifier can be asked what Heddle does not know, and it
     * gets the files of {@code valid-memsafety} and {@code no-overflow} as they are. */
    static Goal read(String name, boolean external, SourceFiles files) {
        return external
                ? Question.readIfKnown(name, files)
                        .filter(question -> question.isUsual() || !Question.isFile(name))
                        .map(Goal::of)
                        .orElse(Question.isFile(name) ? new Goal(null, FileNames.normalize(name), null, null) : NONE)
                : of(Question.read(name, files));
    }

    @Nullable
    Property property() {
        return question == null ? null : question.property();
    }

    /** Property files are the same if their texts are. */
    boolean asksTheSameAs(Goal other, SourceFiles files) {
        return (file == null || other.file == null)
                ? property() == other.property() && Objects.equals(file, other.file)
                : text(file, files).equals(text(other.file, files));
    }

    private static String text(String file, SourceFiles files) {
        return files.read(file).map(TextDecoder::decode).orElse("").strip();
    }
}
