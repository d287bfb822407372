package dev.heddle.testing;

import dev.heddle.Analyses;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.model.Program;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Loads Java programs for tests, and checks their atomicity. */
public final class JavaPrograms {
    /** All on one line, so that a case's first line is line 1. */
    private static final String PRELUDE =
            "import java.util.*; import java.util.concurrent.*; import java.util.concurrent.locks.*;"
                    + " import java.util.stream.*; public class Case {"
                    + " static class C { static int n; static void bump() { n++; } static synchronized void safe() { n++; } }"
                    + " private static void twice(Runnable task) { for (int i = 0; i < 2; i++) new Thread(task).start(); } ";

    private JavaPrograms() {}

    /**
     * The members of a class {@code Case}, with {@code main} short for the head of its main method. They can use the
     * counter {@code C} and {@code twice}, which starts two threads.
     */
    public static Program ofMembers(String members) {
        String text =
                PRELUDE + members.replace("main {", "public static void main(String[] args) throws Exception {") + "}";
        return ofFiles(Map.of("Case.java", text.getBytes(StandardCharsets.UTF_8)));
    }

    public static Program ofFiles(Map<String, byte[]> files) {
        return Analyses.load(
                new ProgramSource(files.keySet().stream().sorted().toList(), List.of(), List.of(), DataModel.LP64),
                path -> Optional.ofNullable(files.get(path)));
    }

    public static Result check(Program program, String... units) {
        return check(program, "pa", List.of(units), null);
    }

    public static Result check(Program program, String engine, List<String> units, String automaton) {
        return Tasks.check(
                program,
                new Query(
                        Property.ATOMICITY,
                        false,
                        engine,
                        new Options(null, false, null, units, automaton, false, null, null)),
                Tasks.AMPLE);
    }
}
