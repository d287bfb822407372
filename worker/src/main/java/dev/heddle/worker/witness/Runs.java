package dev.heddle.worker.witness;

import com.google.common.hash.Hashing;
import dev.heddle.engine.Property;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.task.Specification;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.worker.task.Question;
import dev.heddle.worker.task.Task;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What both formats say of a run, and of its program. */
final class Runs {
    /** The calls in a program whose results a witness gives. Values of other types than integers are not as C writes them. */
    private static final Pattern INPUT_CALL =
            Pattern.compile("(__VERIFIER_nondet_(?!float|double|pointer|pchar|charp)\\w+) ?\\( ?\\)");

    private static final Pattern INTEGER = Pattern.compile("-?\\d{1,20}");

    /** What a call of an input function has returned, as a condition on {@code \result}. */
    record InputResult(String function, String condition) {}

    private Runs() {}

    /** The steps with those of the gaps, if all are known. A line that only calls is left to the validator. */
    static Optional<List<Trace.Step>> whole(Trace trace) {
        List<Trace.Step> run = new ArrayList<>();
        for (Trace.Step step : trace.steps()) {
            if (!step.events().stream()
                    .allMatch(event -> event instanceof Event.Call || event instanceof Event.Omitted)) {
                run.add(step);
            }
            List<Trace.Step> gap = step.gap();
            if (gap != null) {
                run.addAll(gap);
            } else if (step.events().stream().anyMatch(Event.Omitted.class::isInstance)) {
                return Optional.empty();
            }
        }
        return run.isEmpty() ? Optional.empty() : Optional.of(run);
    }

    /** Heddle's own {@code assertion} also counts a failed {@code assert}, which calls {@code __assert_fail}. */
    static String specification(Task task, Trace trace) {
        String function = trace.steps().stream()
                .flatMap(step -> step.events().stream())
                .flatMap(event -> Stream.ofNullable(event instanceof Event.Fail fail ? fail.function() : null))
                .findFirst()
                .orElse("__assert_fail");
        Question question = Question.of(task.query());
        return (question.property() == Property.MEMORY ? new Question(Property.MEMORY, true) : question)
                .specification()
                .map(Specification::text)
                .orElse(Specification.UNREACH_CALL.text().replace("reach_error", function));
    }

    static Optional<InputResult> resultOf(Event.Input input) {
        Matcher call = INPUT_CALL.matcher(input.source());
        return Optional.ofNullable(input.value())
                .filter(value -> call.matches() && INTEGER.matcher(value).matches())
                .map(value -> new InputResult(call.group(1), "\\result == " + literal(value)));
    }

    /** C has no negative literals, and gives an unsuffixed one no unsigned type. */
    private static String literal(String decimal) {
        BigInteger value = new BigInteger(decimal);
        if (value.equals(BigInteger.valueOf(Long.MIN_VALUE))) {
            return "(" + (Long.MIN_VALUE + 1) + "LL - 1)";
        }
        return value.bitLength() >= Long.SIZE ? decimal + "ULL" : decimal;
    }

    static String hashOf(String program, SourceFiles files) {
        return Hashing.sha256().hashBytes(files.read(program).orElseThrow()).toString();
    }
}
