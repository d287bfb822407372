package dev.heddle.cli.input;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** This machine's files. Each is read once, so all jobs of a command see the same content. */
public final class LocalFiles implements SourceFiles {
    private static final long MAX_BYTES = 64L << 20;

    private final Map<String, Optional<byte[]>> seen = new ConcurrentHashMap<>();

    /** Throws {@link InputException} for a file that is there but cannot be read. */
    @Override
    public Optional<byte[]> read(String path) {
        return seen.computeIfAbsent(path, LocalFiles::load);
    }

    @Override
    public List<String> list(String folder) {
        try (Stream<Path> entries = Files.list(Path.of(folder))) {
            return entries.map(entry -> entry.getFileName().toString()).toList();
        } catch (IOException | UncheckedIOException | InvalidPathException noFolder) {
            return List.of();
        }
    }

    /** From now on the path has this content, whatever is on disk. */
    public void provide(String path, String text) {
        seen.put(path, Optional.of(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** One name for a file, whichever links lead to its folder: a relative one if it lies below the current directory. */
    static String shortName(String name) {
        try {
            Path path = Path.of(name).toAbsolutePath();
            Path real = Files.isDirectory(path)
                    ? path.toRealPath()
                    : path.resolveSibling(".").toRealPath().resolve(FileNames.last(name));
            Path here = Path.of("").toRealPath();
            return FileNames.normalize((real.startsWith(here) ? here.relativize(real) : real).toString());
        } catch (IOException | InvalidPathException missing) {
            return FileNames.normalize(name);
        }
    }

    private static Optional<byte[]> load(String name) {
        try {
            Path path = Path.of(name);
            if (!Files.isRegularFile(path)) {
                return Optional.empty();
            }
            if (Files.size(path) > MAX_BYTES) {
                throw new InputException(name, 0, "the file is larger than " + (MAX_BYTES >> 20) + " MB");
            }
            return Optional.of(Files.readAllBytes(path));
        } catch (InvalidPathException noFileHasThisName) {
            return Optional.empty();
        } catch (AccessDeniedException denied) {
            throw new InputException(name, 0, "permission denied");
        } catch (IOException failure) {
            throw new InputException(name, 0, "cannot be read: " + failure.getMessage());
        }
    }
}
