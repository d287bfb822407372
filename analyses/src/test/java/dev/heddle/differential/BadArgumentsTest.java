package dev.heddle.differential;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Spoils one pointer of a correct call of the library at a time. If the real glibc or the kernel then faults, {@code memory} must not
 * hold. The sanitizers cannot tell that, since they see into only some functions.
 */
class BadArgumentsTest {
    private static final int CALLS = Integer.getInteger("heddle.programs", 100);
    private static final Duration BRIEFLY = Duration.ofMillis(Long.getLong("heddle.millis", 100));
    private static final Pattern POINTER = Pattern.compile("\\b(?:TEXT|ZEROS|OBJECT|HANDLE)\\(");

    /** The names are those of bad_arguments.h. */
    private enum Spoiling {
        MISSING,
        FREED,
        SHORTER,
        HALVED
    }

    @Test
    void noCallThatReallyFaultsIsProvedSafe(@TempDir Path folder) throws Exception {
        Gcc.PLAIN.require(folder, "gcc");
        List<String> correct = resource("bad_arguments.txt")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> POINTER.matcher(line).replaceAll("$0WHOLE, "))
                .toList();
        List<String> spoiled =
                sample(correct.stream().flatMap(call -> spoil(call).stream()).toList(), CALLS);

        List<String> faulting = thoseThatFault(spoiled, folder);

        assertThat(thoseThatFault(correct, folder))
                .as("correct calls that fault")
                .isEmpty();
        assertThat(faulting).hasSizeGreaterThan(spoiled.size() / 2);
        List<Verdict> verdicts =
                faulting.stream().map(BadArgumentsTest::verdict).toList();
        List<String> wrong = new ArrayList<>();
        for (int index = 0; index < faulting.size(); index++) {
            if (verdicts.get(index) == Verdict.HOLDS) {
                wrong.add("holds: " + faulting.get(index));
            }
        }
        sample(correct, CALLS / 5).stream()
                .filter(call -> verdict(call) == Verdict.VIOLATED)
                .forEach(call -> wrong.add("violated: " + call));
        int found = Collections.frequency(verdicts, Verdict.VIOLATED);
        System.out.printf(
                "%d of %d spoiled calls fault, and %d of those are violated%n", faulting.size(), spoiled.size(), found);
        assertThat(String.join("\n", wrong)).isEmpty();
        assertThat(found).isGreaterThan(faulting.size() / 2);
    }

    private static List<String> spoil(String call) {
        List<String> spoiled = new ArrayList<>();
        for (MatchResult pointer : POINTER.matcher(call).results().toList()) {
            String rest = call.substring(pointer.end() + "WHOLE".length());
            for (Spoiling how :
                    pointer.group().equals("HANDLE(") ? List.of(Spoiling.MISSING) : List.of(Spoiling.values())) {
                spoiled.add(call.substring(0, pointer.end()) + how + rest);
            }
        }
        return spoiled;
    }

    private static List<String> sample(List<String> calls, int most) {
        List<String> shuffled = new ArrayList<>(calls);
        Collections.shuffle(shuffled, new Random(Long.getLong("heddle.seed", 0)));
        return shuffled.subList(0, Math.min(most, shuffled.size()));
    }

    private static List<String> thoseThatFault(List<String> calls, Path folder) throws Exception {
        StringBuilder source = new StringBuilder("#define NATIVE\n" + resource("bad_arguments.h"));
        source.append("static void call(int number) { switch (number) {\n");
        for (int index = 0; index < calls.size(); index++) {
            source.append("case %d: { %s; } break;\n".formatted(index, calls.get(index)));
        }
        source.append("} }\nint main(void) { report_faults(%d); }\n".formatted(calls.size()));
        return Gcc.PLAIN
                .outputOf(source.toString(), folder)
                .lines()
                .map(number -> calls.get(Integer.parseInt(number)))
                .toList();
    }

    private static Verdict verdict(String call) {
        Result result = Tasks.check(
                Programs.ofText(resource("bad_arguments.h") + "int main(void) { " + call + "; }"),
                new Query(Property.MEMORY, false, "auto", Options.DEFAULT),
                BRIEFLY);
        assertThat(result.reason()).as(call + ": " + result.detail()).isNotEqualTo(Reason.CRASH);
        return result.verdict();
    }

    private static String resource(String name) {
        return new String(Programs.resource("differential/" + name).orElseThrow(), UTF_8);
    }
}
