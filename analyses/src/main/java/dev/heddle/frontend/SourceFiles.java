package dev.heddle.frontend;

import java.util.List;
import java.util.Optional;

/** The only files that a front end can read, apart from its bundled headers. */
@FunctionalInterface
public interface SourceFiles {
    /** The file at a normalized path with {@code /} between its parts, or nothing if there is none. */
    Optional<byte[]> read(String path);

    /** The names of the files and folders directly in a folder; none if there is no such folder, or it cannot be listed. */
    default List<String> list(String folder) {
        return List.of();
    }
}
