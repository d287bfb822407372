package dev.heddle.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.c.library.FunctionTable;
import dev.heddle.frontend.c.library.Library;
import dev.heddle.model.DataModel;
import dev.heddle.model.Instruction;
import dev.heddle.model.Statement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every library function that has a model is called by some generator. */
class LibraryCoverageTest {
    private static final Path MODELS = Path.of("src/main/java/dev/heddle/frontend/c/library");
    private static final Path HEADERS = Path.of("src/main/resources/dev/heddle/frontend/c/include");
    private static final Pattern CALL = Pattern.compile("\\b([A-Za-z_]\\w*+)\\(");
    private static final Pattern QUOTED_NAME = Pattern.compile("\"([A-Za-z_]\\w*)\"");

    private static final Pattern EXEMPT = Pattern.compile(String.join(
            "|",
            // SV-COMP's functions, which no library has.
            "__VERIFIER_.*|reach_error|assume_abort_if_not",
            // Variables.
            "optarg|optind|opterr|optopt",
            // The violation itself, by the names of several libraries.
            "assert|__assert.*",
            // Reaching these is a crash or undefined behaviour.
            "trap|unreachable",
            // The models' own helpers, and what only glibc's macros for cleanup handlers call.
            "__heddle_.*|__pthread_.*",
            // Newer than the glibc that the tests run on.
            "strlcpy|strlcat",
            // Clang's, which gcc does not have.
            "__c11_atomic_init"));

    @Test
    void everyModelledFunctionIsGenerated() throws IOException {
        Set<String> candidates = new TreeSet<>();
        for (String name : namesIn(MODELS, QUOTED_NAME)) {
            candidates.addAll(List.of(name, name + "f"));
        }
        candidates.addAll(namesIn(HEADERS, CALL));
        candidates.addAll(FunctionTable.names());
        List<String> modelled = candidates.stream()
                .map(Library::modelName)
                .distinct()
                .filter(name -> FunctionTable.names().contains(name)
                        || isModelled(name, "double")
                        || (name.endsWith("f") && isModelled(name, "float")))
                .toList();
        assertThat(modelled)
                .contains("pthread_create", "memcpy", "sqrtf", "qsort")
                .doesNotContain("dlopen");

        Set<String> missing = new TreeSet<>(modelled);
        missing.removeIf(EXEMPT.asMatchPredicate());
        List<Template> templates = Family.allTemplates();
        SplittableRandom random = new SplittableRandom(0);
        for (int round = 0; round < 2000 && !missing.isEmpty(); round++) {
            for (Template template : templates) {
                CALL.matcher(template.generate(random, DataModel.LP64).text())
                        .results()
                        .forEach(call -> missing.remove(Library.modelName(call.group(1))));
            }
        }
        assertThat(missing)
                .as("modelled functions that no template in src/test/resources/differential calls")
                .isEmpty();
    }

    /** Asks the front end: a call without a model names the function as what is not supported. */
    private static boolean isModelled(String name, String result) {
        String source =
                "extern %2$s %1$s(); long a[9]; int main(void) { %1$s(a, a, a, a, a, a); }".formatted(name, result);
        Pattern refusal = Pattern.compile("undefined function|^(a call of )?" + name + "\\b(?! with)");
        try {
            List<Instruction> instructions = Comparison.load(source, DataModel.LP64).procedures().stream()
                    .flatMap(procedure -> procedure.statements().stream())
                    .map(Statement::instruction)
                    .toList();
            return instructions.stream()
                    .noneMatch(instruction -> instruction instanceof Instruction.Unsupported unsupported
                            && refusal.matcher(unsupported.cause().text()).find());
        } catch (InputException keyword) {
            return false;
        }
    }

    private static Set<String> namesIn(Path folder, Pattern name) throws IOException {
        Set<String> names = new TreeSet<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                name.matcher(Files.readString(file)).results().forEach(match -> names.add(match.group(1)));
            }
        }
        return names;
    }
}
