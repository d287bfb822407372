package dev.heddle.frontend;

import java.util.Optional;

/** The only files that a front end can read, apart from its bundled headers. */
@FunctionalInterface
public interface SourceFiles {
    /** The file at a normalized path with {@code /} between its parts, or nothing if there is none. */
    Optional<byte[]> read(String path);
}
