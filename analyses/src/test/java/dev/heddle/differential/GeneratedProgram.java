package dev.heddle.differential;

import dev.heddle.model.DataModel;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A filled template, and its versions for gcc and for Heddle. */
record GeneratedProgram(Template template, DataModel dataModel, String text) {
    private static final Pattern MARKER = Pattern.compile("\\b(FIXED|OPEN|TRY|INPUT|OUTSIDE)\\(");
    private static final String START_OF_MAIN = "---\n";
    private static final String INPUT = """
            extern long long __VERIFIER_nondet_longlong(void);
            extern void __VERIFIER_assume(int);
            static long long input(long long value) {
              long long any = __VERIFIER_nondet_longlong();
              __VERIFIER_assume(any == value);
              return any;
            }
            """;

    private interface Observation {
        String statement(int index, boolean fixed, String value);
    }

    /** A part of a file of many programs, in which {@code driver.c} has defined the markers and included the headers. */
    String forGcc(String prefix) {
        return withMain(text, "static int $main")
                .replaceAll("(?m)^#include.*\n", "")
                .replace("$", prefix);
    }

    /** Fails exactly when it has seen all the observed values. */
    String failingAt(List<Long> observed) {
        return forHeddle((index, fixed, value) -> index >= observed.size()
                ? ""
                : "if (%s != %s) return 0;%s"
                        .formatted(
                                value,
                                literal(observed.get(index)),
                                index == observed.size() - 1 ? " assert(0);" : ""));
    }

    /** Fails if a fixed value is not the observed one, or if it runs on where the real run ended. */
    String asserting(List<Long> observed) {
        return forHeddle((index, fixed, value) -> {
            if (index >= observed.size()) {
                return "assert(0);";
            }
            return fixed ? "assert(%s == %s);".formatted(value, literal(observed.get(index))) : "(void) " + value + ";";
        });
    }

    String withoutObservations() {
        return forHeddle((index, fixed, value) -> "(void) " + value + ";");
    }

    private String forHeddle(Observation observation) {
        String result = text;
        int observations = 0;
        for (Matcher marker = MARKER.matcher(result); marker.find(); marker = MARKER.matcher(result)) {
            int close = Brackets.closing(result, marker.end() - 1);
            String argument = result.substring(marker.end() - 1, close + 1);
            String kind = marker.group(1);
            String replacement = switch (kind) {
                case "INPUT" -> "input" + argument;
                case "TRY" -> "if " + argument + " abort();";
                case "OUTSIDE" -> "";
                default -> observation.statement(observations++, kind.equals("FIXED"), "(long long) " + argument);
            };
            int end = kind.equals("INPUT") ? close + 1 : result.indexOf(';', close) + 1;
            result = result.substring(0, marker.start()) + replacement + result.substring(end);
        }
        return "#define _GNU_SOURCE\n" + (text.contains("INPUT(") ? INPUT : "")
                + withMain(result, "int main").replace("$", "");
    }

    private static String withMain(String program, String head) {
        int start = program.indexOf(START_OF_MAIN);
        return program.substring(0, start) + head + "(void) {\n"
                + program.substring(start + START_OF_MAIN.length()).indent(2) + "  return 0;\n}\n";
    }

    private static String literal(long value) {
        return value == Long.MIN_VALUE ? "LLONG_MIN" : value + "LL";
    }
}
