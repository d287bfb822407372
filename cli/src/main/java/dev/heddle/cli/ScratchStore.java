package dev.heddle.cli;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.heddle.coordinator.store.Database;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;

/** A temporary folder for a store that nobody keeps. A killed command cannot delete its own, so the next one does. */
record ScratchStore(Path folder) {
    private static final String PREFIX = "heddle-scratch-";
    private static final String OWN_PREFIX = PREFIX + UUID.randomUUID() + "-";

    /** Only names it. */
    static ScratchStore next() {
        return new ScratchStore(Path.of(System.getProperty("java.io.tmpdir"), OWN_PREFIX + System.nanoTime()));
    }

    void create() throws IOException {
        Files.createDirectory(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        try (DirectoryStream<Path> others = Files.newDirectoryStream(folder.resolveSibling("."), PREFIX + "*")) {
            others.forEach(this::deleteIfAbandoned);
        }
    }

    void delete() throws IOException {
        if (Files.exists(folder)) {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }

    private void deleteIfAbandoned(Path other) {
        try {
            // A look at a lock of this process would release it.
            if (!other.getFileName().toString().startsWith(OWN_PREFIX)
                    && Files.getOwner(other, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(folder))
                    && Database.isUnusedIn(other)) {
                new ScratchStore(other).delete();
            }
        } catch (IOException contested) {
            // Another command is deleting it too.
        }
    }
}
