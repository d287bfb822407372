package dev.heddle.frontend.java;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.InputException;
import dev.heddle.testing.JavaPrograms;
import dev.heddle.testing.Programs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class JavaFrontEndTest {
    private static final String FOLDER = "dev/heddle/frontend/java/";
    private static final String RACY = FOLDER + "JavaFrontEndTest$Racy.class";
    private static final String QUIET = FOLDER + "JavaFrontEndTest$Quiet.class";
    private static final String COUNTER = FOLDER + "JavaFrontEndTest$Counter.class";

    static final class Counter {
        static int count;

        private Counter() {}

        static void add() {
            count++;
        }
    }

    static final class Racy {
        static {
            System.setProperty("heddle.ranUserCode", "true");
        }

        private Racy() {}

        public static void main(String[] args) {
            new Thread(Counter::add).start();
            Counter.add();
        }
    }

    static final class Quiet {
        private Quiet() {}

        public static void main(String[] args) {
            Counter.add();
        }
    }

    private static Map<String, byte[]> classes(String... names) {
        return Arrays.stream(names)
                .collect(Collectors.toMap(
                        name -> name, name -> Programs.resource(name).orElseThrow()));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] jar(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void readsClassFilesWithoutRunningThem() {
        Result result = JavaPrograms.check(JavaPrograms.ofFiles(classes(RACY, COUNTER)));

        assertThat(result.trace().steps())
                .allMatch(step -> step.file().equals(FOLDER + "JavaFrontEndTest.java") && step.line() > 0);
        assertThat(System.getProperty("heddle.ranUserCode")).isNull();
    }

    @Test
    void startsFromAJarsMainClassOrElseFromEveryMain() throws IOException {
        Map<String, byte[]> entries = new HashMap<>(classes(RACY, QUIET, COUNTER));
        assertThat(JavaPrograms.check(JavaPrograms.ofFiles(Map.of("a.jar", jar(entries))))
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);

        entries.put(
                "META-INF/MANIFEST.MF", bytes("Manifest-Version: 1.0\nMain-Class: " + Quiet.class.getName() + "\n"));
        assertThat(JavaPrograms.check(JavaPrograms.ofFiles(Map.of("a.jar", jar(entries))))
                        .verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    @Test
    void compilesSourcesAgainstTheGivenClassesAlone() {
        String user =
                "class User { public static void main(String[] args) { Object verdict = dev.heddle.engine.Verdict.HOLDS; } }";
        assertThatThrownBy(() -> JavaPrograms.ofFiles(Map.of("User.java", bytes(user))))
                .hasMessageContaining("dev.heddle.engine does not exist");

        Map<String, byte[]> files = new HashMap<>(classes("dev/heddle/engine/Verdict.class"));
        files.put("User.java", bytes(user));
        assertThat(JavaPrograms.check(JavaPrograms.ofFiles(files)).verdict()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void provesNothingWhileAClassIsMissing() {
        Result result = JavaPrograms.check(JavaPrograms.ofFiles(classes(RACY)));

        assertThat(result.reason()).isEqualTo(Reason.UNSUPPORTED);
        assertThat(result.detail()).contains("Counter is not among the files");
    }

    @Test
    void refusesBadInputWithItsFileAndLine() throws IOException {
        byte[] racy = classes(RACY).get(RACY);
        byte[] whole = jar(classes(RACY));
        Map<String, byte[]> messages = Map.of(
                "A.java:2: cannot find symbol", bytes("class A {\n B b; }"),
                "B.java:1: reached end of file", bytes("class B {"),
                "C.java: no class has a method public static void main", bytes("class C {}"),
                "D.class: not a class file", bytes("text"),
                "E.class: the class file is damaged", Arrays.copyOf(racy, racy.length / 2),
                "F.jar: not a jar", bytes("text"),
                "G.jar: the jar is damaged", Arrays.copyOf(whole, whole.length / 2));
        messages.forEach((message, content) -> assertThatThrownBy(
                        () -> JavaPrograms.ofFiles(Map.of(message.substring(0, message.indexOf(':')), content)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message));
    }

    @Test
    void refusesAJarThatExpandsPastTheLimit() throws IOException {
        byte[] zeros = new byte[16 << 20];
        byte[] bomb =
                jar(IntStream.range(0, 17).boxed().collect(Collectors.toMap(index -> "zeros" + index, index -> zeros)));

        assertThatThrownBy(() -> JavaPrograms.ofFiles(Map.of("bomb.jar", bomb)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("more than 256 MB");
    }
}
