package dev.heddle.worker.external;

import dev.heddle.engine.Verdict;
import dev.heddle.frontend.task.YamlNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/** Reads the keys of a verifier's configuration that are about its output. */
final class OutputConfig {
    private static final int MAX_VALUES = 32;

    /** Reports have columns of these names already. */
    private static final Set<String> TAKEN =
            Set.of("count", "verdict", "cpuSeconds", "wallSeconds", "loadSeconds", "compileSeconds", "peakMemoryBytes");

    private OutputConfig() {}

    static OutputFiles files(YamlNode verifier) {
        List<YamlNode> patterns = WorkerConfig.items(verifier, "outputs");
        patterns.forEach(pattern -> WorkerConfig.check(pattern, () -> new OutputFiles(List.of(pattern.text()))));
        return new OutputFiles(patterns.stream().map(YamlNode::text).toList());
    }

    static OutputValues values(YamlNode verifier, boolean hasModule) {
        Map<String, YamlNode> entries =
                verifier.find("values").map(YamlNode::allEntries).orElse(Map.of());
        if (entries.size() > MAX_VALUES) {
            throw verifier.get("values").error("a verifier can have at most " + MAX_VALUES + " values");
        }
        return new OutputValues(entries.entrySet().stream()
                .map(entry -> value(entry.getKey(), entry.getValue(), hasModule))
                .toList());
    }

    private static OutputValues.Value value(String name, YamlNode node, boolean hasModule) {
        if (!name.matches("[A-Za-z][A-Za-z0-9]{0,39}") || TAKEN.contains(name)) {
            throw node.error(
                    "'" + name
                            + "' cannot name a value: give up to 40 letters and digits, and no name that Heddle measures itself");
        }
        boolean countsWork = !name.matches(".*(Seconds|Millis|Bytes)");
        if (!node.isMapping()) {
            return new OutputValues.Value(name, withGroup(node), null, 1, countsWork);
        }
        node.allowOnly(
                hasModule ? List.of("pattern", "column", "scale", "steady") : List.of("pattern", "scale", "steady"));
        String column = node.find("column").map(YamlNode::text).orElse(null);
        if (column != null && node.find("pattern").isPresent()) {
            throw node.error("a value has either 'pattern' or 'column'");
        }
        return new OutputValues.Value(
                name,
                column == null ? withGroup(node.get("pattern")) : null,
                column,
                node.find("scale").map(OutputConfig::scale).orElse(1.0),
                node.find("steady").map(OutputConfig::truth).orElse(countsWork));
    }

    private static Pattern withGroup(YamlNode node) {
        Pattern pattern = pattern(node);
        if (pattern.matcher("").groupCount() == 0) {
            throw node.error("the pattern needs a group in parentheses around the number");
        }
        return pattern;
    }

    private static double scale(YamlNode node) {
        if (!node.text().matches("\\d{1,15}(\\.\\d{1,15})?")) {
            throw node.error("'scale' must be a number such as 1024 or 0.001, not " + node.text());
        }
        return Double.parseDouble(node.text());
    }

    private static boolean truth(YamlNode node) {
        if (!node.text().matches("true|false")) {
            throw node.error("'steady' must be true or false, not " + node.text());
        }
        return Boolean.parseBoolean(node.text());
    }

    static OutputRules rules(YamlNode node) {
        node.allowOnly(List.of("holds", "violated", "unknown"));
        List<OutputRules.Rule> rules = new ArrayList<>();
        node.allEntries()
                .forEach((verdict, list) -> list.items()
                        .forEach(rule -> rules.add(rule(Verdict.valueOf(verdict.toUpperCase(Locale.ROOT)), rule))));
        if (rules.stream().allMatch(rule -> rule.verdict() == Verdict.UNKNOWN)) {
            throw node.error("'verdicts' needs a rule for holds or for violated");
        }
        return new OutputRules(rules);
    }

    private static OutputRules.Rule rule(Verdict verdict, YamlNode node) {
        node.allowOnly(List.of("exitCode", "lastLine", "output"));
        Map<String, YamlNode> conditions = node.allEntries();
        OutputRules.Rule rule = new OutputRules.Rule(
                verdict,
                node.find("exitCode").map(YamlNode::items).orElse(List.of()).stream()
                        .map(OutputConfig::exitCode)
                        .collect(Collectors.toSet()),
                Optional.ofNullable(conditions.get("lastLine"))
                        .map(OutputConfig::pattern)
                        .orElse(null),
                Optional.ofNullable(conditions.get("output"))
                        .map(OutputConfig::pattern)
                        .orElse(null));
        if (rule.exitCodes().isEmpty() && rule.lastLine() == null && rule.output() == null) {
            throw node.error("a rule needs exitCode, lastLine or output");
        }
        return rule;
    }

    private static int exitCode(YamlNode node) {
        if (!node.text().matches("\\d{1,3}") || Integer.parseInt(node.text()) > 255) {
            throw node.error("an exit code is a number from 0 to 255, not " + node.text());
        }
        return Integer.parseInt(node.text());
    }

    static Pattern pattern(YamlNode node) {
        try {
            return Pattern.compile(node.text(), Pattern.MULTILINE);
        } catch (PatternSyntaxException malformed) {
            throw node.error("'" + node.text() + "' is not a regular expression: " + malformed.getDescription());
        }
    }
}
