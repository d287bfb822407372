package dev.heddle.worker.external;

import dev.heddle.engine.Verdict;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a verifier's exit code and output give a verdict. */
public record OutputRules(List<Rule> rules) {
    /**
     * It applies if all its conditions are met.
     *
     * @param exitCodes none for any
     * @param lastLine must match the whole of the last line that is not blank
     * @param output must be found somewhere
     */
    public record Rule(
            Verdict verdict,
            Set<Integer> exitCodes,
            @Nullable Pattern lastLine,
            @Nullable Pattern output) {}

    Set<Verdict> matching(int exitCode, String output) {
        String last = lastLine(output);
        return rules.stream()
                .filter(rule -> rule.exitCodes().isEmpty() || rule.exitCodes().contains(exitCode))
                .filter(rule ->
                        rule.lastLine() == null || rule.lastLine().matcher(last).matches())
                .filter(rule ->
                        rule.output() == null || rule.output().matcher(output).find())
                .map(Rule::verdict)
                .collect(Collectors.toSet());
    }

    static String lastLine(String output) {
        String text = output.stripTrailing();
        return text.substring(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1)
                .strip();
    }
}
