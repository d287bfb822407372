package dev.heddle.frontend.c.preprocess;

import dev.heddle.frontend.CompilerFlag.Kind;
import dev.heddle.frontend.FileNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the headers of one translation unit, in GCC's order. The bundled headers stand where the system's would, before the
 * folders of {@code -idirafter}, which hold the machine's own.
 */
final class HeaderSearch {
    /** These belong to the compiler, and so to Heddle, whichever C library is used. */
    private static final Set<String> FREESTANDING = Set.of(
            "float.h", "iso646.h", "stdalign.h", "stdarg.h", "stdatomic.h", "stdbool.h", "stddef.h", "stdnoreturn.h");

    private static final Pattern SYSTEM_FOLDER = Pattern.compile("/(sys|linux|asm|net|netinet)/[^/]+$");

    private static final Pattern LIBRARY_INTERNALS = Pattern.compile(
            "__BEGIN_DECLS|__THROW|__attribute_[a-z]+__|include\\h*<(bits/|features\\.h|sys/cdefs\\.h)");

    private final Sources sources;
    private final boolean machineLibrary;
    private final List<String> quoteDirs;
    private final List<String> dirs;
    private final List<String> lastDirs;
    private final Set<String> machineHeaders = new HashSet<>();

    /** With {@code machineLibrary}, the machine's headers come before the bundled ones. */
    HeaderSearch(Sources sources, UnitFlags flags, boolean machineLibrary) {
        this.sources = sources;
        this.machineLibrary = machineLibrary;
        this.quoteDirs = flags.values(Kind.QUOTE_DIR);
        this.lastDirs = flags.values(Kind.LAST_DIR);
        List<String> systemDirs = flags.values(Kind.SYSTEM_DIR);
        // As in GCC, a folder that is named twice keeps its later place.
        this.dirs = Stream.concat(
                        flags.values(Kind.INCLUDE_DIR).stream().filter(folder -> !systemDirs.contains(folder)),
                        systemDirs.stream())
                .filter(folder -> !lastDirs.contains(folder))
                .toList();
    }

    boolean hasMachineFolders() {
        return !lastDirs.isEmpty();
    }

    /** Whether the header is built on the internals of the machine's C library or kernel, which the bundled headers do not have. */
    boolean needsMachineLibrary(Sources.File header) {
        return !machineLibrary
                && machineHeaders.remove(header.path())
                && (SYSTEM_FOLDER.matcher(header.path()).find()
                        || LIBRARY_INTERNALS.matcher(header.text()).find());
    }

    /** The header that {@code from} includes. With {@code next}, the search starts past the folder of {@code from}. */
    Sources.@Nullable File find(String name, boolean quoted, boolean next, Sources.File from) {
        if (name.startsWith("/")) {
            return sources.submitted(FileNames.normalize(name));
        }
        List<String> paths = new ArrayList<>();
        if (!from.bundled()) {
            if (quoted && !next) {
                paths.add(FileNames.resolve(from.path().substring(0, from.path().lastIndexOf('/') + 1), name));
            }
            paths.addAll(in(quoted || next ? quoteDirs : List.of(), name));
            paths.addAll(in(dirs, name));
        }
        String bundled = Sources.bundledPath(name);
        List<String> machine = in(lastDirs, name);
        paths.addAll(machine);
        paths.add(
                machineLibrary && !FREESTANDING.contains(name) ? paths.size() : paths.size() - machine.size(), bundled);
        for (String path : paths.subList(next ? paths.indexOf(from.path()) + 1 : 0, paths.size())) {
            Sources.File file = path.equals(bundled) ? Sources.bundled(name) : sources.submitted(path);
            if (file != null) {
                if (machine.contains(path)) {
                    machineHeaders.add(path);
                }
                return file;
            }
        }
        return null;
    }

    private static List<String> in(List<String> folders, String name) {
        return folders.stream().map(folder -> FileNames.resolve(folder, name)).toList();
    }
}
