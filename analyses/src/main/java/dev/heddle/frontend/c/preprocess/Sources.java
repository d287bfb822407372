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

/** Reads and decodes the files of one program: those submitted, and the bundled headers. */
public final class Sources {
    static final int MAX_FILE_BYTES = 64 << 20;

    private static final String BUNDLED = "/dev/heddle/frontend/c/include/";

    private final SourceFiles files;
    private final Map<String, File> opened = new LinkedHashMap<>();

    /** A decoded file; {@code path} is normalized, and {@code name} is what positions call it. */
    record File(String path, String name, String text, boolean bundled) {}

    public Sources(SourceFiles files) {
        this.files = files;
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

    @Nullable
    File submitted(String path) {
        return submitted(path, path);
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

    static String bundledPath(String name) {
        return "<" + FileNames.normalize(name) + ">";
    }

    static @Nullable File bundled(String name) {
        String path = FileNames.normalize(name);
        if (!path.endsWith(".h") || path.contains("..") || path.startsWith("/") || path.contains("%")) {
            return null;
        }
        try (InputStream stream = Sources.class.getResourceAsStream(BUNDLED + path)) {
            return stream == null
                    ? null
                    : new File(
                            bundledPath(path), path, new String(stream.readAllBytes(), StandardCharsets.UTF_8), true);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }
}
