package dev.heddle.frontend.task;

import com.google.common.collect.ImmutableList;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.TextDecoder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What an SV-COMP property file asks. */
public enum Specification {
    UNREACH_CALL("unreach-call", "G ! call(reach_error())"),
    NO_DATA_RACE("no-data-race", "G ! data-race"),
    NO_DEADLOCK("no-deadlock", "G ! deadlock"),
    TERMINATION("termination", "F end"),
    VALID_MEMSAFETY("valid-memsafety", "G valid-free", "G valid-deref", "G valid-memtrack"),
    NO_OVERFLOW("no-overflow", "G ! overflow"),
    /** A well-formed file that asks anything else, or starts the program elsewhere than in {@code main}. */
    OTHER("", "");

    private static final Pattern STATEMENT = Pattern.compile("(CHECK|COVER)\\(init\\(.*\\),(LTL|FQL)\\(.*\\)\\)");

    private final String title;
    private final ImmutableList<String> formulas;

    Specification(String title, String... formulas) {
        this.title = title;
        this.formulas = ImmutableList.copyOf(formulas);
    }

    /** What SV-COMP calls its file. */
    public String fileName() {
        return title + ".prp";
    }

    /** The lines of that file. */
    public String text() {
        return formulas.stream().map(Specification::lineOf).collect(Collectors.joining("\n"));
    }

    public static String lineOf(String formula) {
        return "CHECK( init(main()), LTL(" + formula + ") )";
    }

    /** Reads a {@code .prp} file. */
    public static Specification parse(String file, byte[] content) {
        List<String> lines = TextDecoder.decode(content).lines().toList();
        Set<String> statements = new HashSet<>();
        for (int index = 0; index < lines.size(); index++) {
            String statement = lines.get(index).replaceAll("[\\s\\h\\x1A]", "");
            if (statement.isEmpty() || statement.startsWith("//") || statement.startsWith("#")) {
                continue;
            }
            if (!STATEMENT.matcher(statement).matches()) {
                throw new InputException(
                        file, index + 1, "expected a property such as CHECK( init(main()), LTL(G ! data-race) )");
            }
            statements.add(statement);
        }
        if (statements.isEmpty()) {
            throw new InputException(file, 0, "the file states no property");
        }
        return Arrays.stream(values())
                .filter(known ->
                        statements.equals(known.text().replace(" ", "").lines().collect(Collectors.toSet())))
                .findFirst()
                .orElse(OTHER);
    }
}
