package dev.heddle.solver;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** Unpacks Z3's native libraries into a cache once, and loads them from there. */
public final class Z3Natives {
    /** Names the cache folder; change it with the Z3 dependency. */
    private static final String VERSION = "z3-4.14.1";

    private static final List<String> LIBRARIES = List.of("z3", "z3java");

    private Z3Natives() {}

    /** Does nothing if they are loaded. */
    public static synchronized void load() {
        String os = System.getProperty("os.name", "").startsWith("Mac") ? "osx" : "linux";
        String architecture = System.getProperty("os.arch", "").replace("x86_64", "amd64");
        String resources = "/com/microsoft/z3/" + os + "/" + architecture + "/";
        Path folder = cache().resolve(VERSION + "-" + os + "-" + architecture);
        try {
            try {
                unpack(resources, folder);
            } catch (IOException readOnlyCache) {
                folder = Files.createTempDirectory("heddle-z3");
                folder.toFile().deleteOnExit();
                unpack(resources, folder).forEach(file -> file.toFile().deleteOnExit());
            }
        } catch (IOException failure) {
            throw new UndecidedException("Z3 cannot be unpacked: " + failure.getMessage(), failure);
        }
        for (String library : LIBRARIES) {
            System.load(folder.resolve(System.mapLibraryName(library))
                    .toAbsolutePath()
                    .toString());
        }
    }

    private static List<Path> unpack(String resources, Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String library : LIBRARIES) {
            Path file = folder.resolve(System.mapLibraryName(library));
            files.add(file);
            if (Files.exists(file)) {
                continue;
            }
            URL resource = Z3Natives.class.getResource(resources + file.getFileName());
            if (resource == null) {
                throw new IOException("there is no build for this platform");
            }
            // Other runners may be unpacking too, and this one may be killed: only whole files get the real name.
            Path partial = Files.createTempFile(Files.createDirectories(folder), library, ".part");
            try (InputStream bytes = resource.openStream()) {
                Files.copy(bytes, partial, StandardCopyOption.REPLACE_EXISTING);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        }
        return files;
    }

    private static Path cache() {
        String chosen = System.getProperty("heddle.cache");
        String shared = System.getenv("XDG_CACHE_HOME");
        if (chosen != null) {
            return Path.of(chosen);
        }
        return (shared == null || shared.isEmpty()
                        ? Path.of(System.getProperty("user.home", "."), ".cache")
                        : Path.of(shared))
                .resolve("heddle");
    }
}
