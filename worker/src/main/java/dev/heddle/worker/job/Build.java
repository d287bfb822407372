package dev.heddle.worker.job;

import dev.heddle.engine.Verdict;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A checksum of the code that runs jobs. It tells apart the builds of one release, and is the same for equal code. */
public final class Build {
    private static final @Nullable String CURRENT = ofThisProcess();

    private Build() {}

    /** Absent if the code cannot be read. */
    public static @Nullable String current() {
        return CURRENT;
    }

    /** Takes jars or folders of classes, and the class path, whose libraries have their versions in their names. */
    static String of(List<Path> code, String classPath) throws IOException {
        List<String> parts = new ArrayList<>();
        for (Path place : code) {
            if (Files.isDirectory(place)) {
                addFolder(place, parts);
            } else {
                addJar(place, parts);
            }
        }
        for (String library : classPath.split(File.pathSeparator, -1)) {
            parts.add(library.substring(library.lastIndexOf('/') + 1));
        }
        Collections.sort(parts);
        return HexFormat.of()
                .toHexDigits((int) checksum(String.join("\n", parts).getBytes(StandardCharsets.UTF_8)));
    }

    private static @Nullable String ofThisProcess() {
        try {
            return of(List.of(home(Verdict.class), home(Build.class)), System.getProperty("java.class.path"));
        } catch (IOException | URISyntaxException unreadable) {
            return null;
        }
    }

    private static Path home(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    /** A jar lists its entries' checksums, so nothing is unpacked. */
    private static void addJar(Path jar, List<String> parts) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory() && !entry.getName().startsWith("META-INF/")) {
                    parts.add(entry.getName() + " " + entry.getCrc());
                }
            }
        }
    }

    private static void addFolder(Path folder, List<String> parts) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                parts.add(folder.relativize(file) + " " + checksum(Files.readAllBytes(file)));
            }
        }
    }

    private static long checksum(byte[] content) {
        CRC32 crc = new CRC32();
        crc.update(content);
        return crc.getValue();
    }
}
