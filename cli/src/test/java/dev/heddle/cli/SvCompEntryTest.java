package dev.heddle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.heddle.frontend.task.Specification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The real BenchExec, which Python must be able to import, runs Heddle through the archive's tool-info module. */
@Timeout(300)
class SvCompEntryTest {
    private record Row(Specification property, String program, String status) {
        String name() {
            return property.fileName().replace(".prp", "");
        }
    }

    private static final List<Row> ROWS = List.of(
            new Row(
                    Specification.UNREACH_CALL,
                    "void reach_error(void); int main(void) { if (sizeof(long) == 4) reach_error(); }",
                    "false(unreach-call)"),
            new Row(Specification.NO_DATA_RACE, "int main(void) {}", "true"),
            new Row(
                    Specification.VALID_MEMSAFETY,
                    "#include <stdlib.h>\nint main(void) { malloc(1); }",
                    "false(valid-memtrack)"),
            new Row(Specification.NO_OVERFLOW, "int x = 2147483647; int main(void) { x++; }", "false(no-overflow)"));

    @TempDir
    Path folder;

    @Test
    void benchExecGetsAVerdictForEachProperty() throws Exception {
        assumeTrue(ToolInfoTest.hasBenchExec(), "BenchExec is not installed");
        Path launcher = write(
                "heddle",
                "#!/bin/sh\nexec '%s/bin/java' -cp '%s' %s \"$@\"\n"
                        .formatted(
                                System.getProperty("java.home"),
                                System.getProperty("java.class.path"),
                                Main.class.getName()));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        StringBuilder tasks = new StringBuilder();
        for (Row row : ROWS) {
            String name = row.name();
            write(name + ".c", row.program);
            write(name + ".prp", row.property.text());
            write(
                    name + ".yml",
                    "{format_version: '2.0', input_files: %1$s.c, properties: [{property_file: %1$s.prp}], options: {language: C, data_model: ILP32}}"
                            .formatted(name));
            tasks.append(
                    "<tasks><include>%1$s.yml</include><propertyfile>%1$s.prp</propertyfile></tasks>".formatted(name));
        }
        write(
                "entry.xml",
                "<benchmark tool='toolinfo.heddle'><rundefinition/>"
                        + "<option name='--yaml-witness'>${taskdef_name}.witness.yml</option>" + tasks
                        + "</benchmark>");

        ProcessBuilder benchExec = new ProcessBuilder(
                "python3", "-B", "-m", "benchexec.benchexec", "--no-container", "--tool-directory", ".", "entry.xml");
        benchExec
                .environment()
                .merge(
                        "PYTHONPATH",
                        Path.of("src/assembly/svcomp").toAbsolutePath().toString(),
                        (old, own) -> own + ":" + old);
        Process process =
                benchExec.directory(folder.toFile()).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        ROWS.forEach(row -> assertThat(output.replaceAll(" +", " ")).contains(row.name() + ".yml " + row.status));
        ROWS.forEach(row -> assertThat(folder.resolve(row.name() + ".yml.witness.yml"))
                .content()
                .contains(row.status.equals("true") ? "invariant_set" : "violation_sequence"));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
