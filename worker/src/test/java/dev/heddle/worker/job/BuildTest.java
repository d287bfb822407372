package dev.heddle.worker.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildTest {
    @TempDir
    Path folder;

    private String build(String code, long time, String classPath) throws IOException {
        Path jar = Files.createTempFile(folder, "code", ".jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            ZipEntry entry = new ZipEntry("a/A.class");
            entry.setTime(time);
            zip.putNextEntry(entry);
            zip.write(code.getBytes(StandardCharsets.UTF_8));
        }
        return Build.of(List.of(jar), classPath);
    }

    @Test
    void itChangesWithTheCodeAndTheLibrariesButNotWithTheTimeOrThePlace() throws IOException {
        assertThat(build("one", 0, "/here/z3-1.jar"))
                .isEqualTo(build("one", 1L << 40, "/there/z3-1.jar"))
                .isNotEqualTo(build("two", 0, "/here/z3-1.jar"))
                .isNotEqualTo(build("one", 0, "/here/z3-2.jar"));
        assertThat(Build.current()).matches("[0-9a-f]{8}");
    }
}
