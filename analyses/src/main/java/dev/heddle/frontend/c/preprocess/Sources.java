package dev.heddle.frontend.c.preprocess;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.TextDecoder;
import dev.heddle.model.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds and decodes the files of one program: those submitted, and the bundled headers. */
public final class Sources {
    static final int MAX_FILE_BYTES = 64 << 20;

    private static final String BUNDLED = "/dev/heddle/frontend/c/include/";

    private final SourceFiles files;
    private final List<String> includeDirs;
    private final Map<String, File> opened = new LinkedHashMap<>();

    /** A decoded file; {@code path} is normalized, and {@code name} is what positions call it. */
    record File(String path, String name, String text, boolean bundled) {}

    public Sources(SourceFiles files, List<String> includeDirs) {
        this.files = files;
        this.includeDirs = includeDirs;
    }

    /** The submitted files that have been read. */
    public List<SourceText> texts() {
        List<SourceText> texts = new ArrayList<>();
        for (File file : opened.values()) {
            texts.add(new SourceText(file.name(), Arrays.asList(file.text().split("\n", -1))));
        }
        return texts;
    }

    File unit(String name) {
        File file = submitted(FileNames.normalize(name), name);
        if (file == null) {
            throw new InputException(name, 0, "the file does not exist or cannot be read");
        }
        return file;
    }

    /** The header that {@code from} includes. With {@code next}, the search starts past the folder of {@code from}. */
    @Nullable
    File header(String name, boolean quoted, boolean next, File from) {
        if (from.bundled()) {
            return bundled(name);
        }
        List<String> paths = new ArrayList<>();
        if (name.startsWith("/") || (quoted && !next)) {
            paths.add(FileNames.resolve(from.path().substring(0, from.path().lastIndexOf('/') + 1), name));
        }
        if (!name.startsWith("/")) {
            includeDirs.forEach(folder -> paths.add(FileNames.resolve(folder, name)));
        }
        for (String path : paths.subList(next ? paths.indexOf(from.path()) + 1 : 0, paths.size())) {
            File file = submitted(path, path);
            if (file != null) {
                return file;
            }
        }
        return bundled(name);
    }

    private @Nullable File submitted(String path, String name) {
        File file = opened.get(path);
        if (file != null) {
            return file;
        }
        byte[] bytes = files.read(path).orElse(null);
        if (bytes == null) {
            return null;
        }
        if (bytes.length > MAX_FILE_BYTES) {
            throw new InputException(
                    name, 0, "the file is larger than the limit of " + (MAX_FILE_BYTES >> 20) + " MiB");
        }
        file = new File(path, name, TextDecoder.decode(bytes), false);
        opened.put(path, file);
        return file;
    }

    static @Nullable File bundled(String name) {
        String path = FileNames.normalize(name);
        if (!path.endsWith(".h") || path.contains("..") || path.startsWith("/") || path.contains("%")) {
            return null;
        }
        try (InputStream stream = Sources.class.getResourceAsStream(BUNDLED + path)) {
            return stream == null
                    ? null
                    : new File("<" + path + ">", path, new String(stream.readAllBytes(), StandardCharsets.UTF_8), true);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }
}
