package dev.heddle.cli.input;

import dev.heddle.frontend.FileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the files and folders that a pattern matches, as a shell would. */
final class Glob {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final int MAX_ENTRIES = 2_000_000;

    private final String folder;
    private final List<String> segments;
    private final SortedSet<String> matches = new TreeSet<>();
    private int entriesSeen;

    private Glob(String folder, String pattern) {
        this.folder = folder;
        this.segments = Stream.of(pattern.split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .toList();
    }

    /** A file's own name is no pattern, whatever characters it has. */
    static boolean isPattern(String folder, String text) {
        return WILDCARD.matcher(text).find() && !exists(FileNames.resolve(folder, text));
    }

    /**
     * The matches in the order of their names, written like the pattern: relative to {@code folder}, unless it is absolute.
     *
     * @throws IllegalArgumentException for a malformed pattern, or a folder that cannot be listed
     */
    static List<String> expand(String folder, String pattern) {
        Glob glob = new Glob(folder, pattern);
        try {
            glob.descend(pattern.startsWith("/") ? "/" : "", 0);
        } catch (PatternSyntaxException malformed) {
            throw new IllegalArgumentException(
                    "'" + pattern + "' is not a valid pattern: " + malformed.getDescription(), malformed);
        }
        return List.copyOf(glob.matches);
    }

    private void descend(String prefix, int depth) {
        if (depth == segments.size()) {
            matches.add(FileNames.normalize(prefix));
            return;
        }
        String segment = segments.get(depth);
        if (segment.equals("**")) {
            boolean last = depth + 1 == segments.size();
            if (!last) {
                descend(prefix, depth + 1);
            }
            for (String name : list(prefix, false)) {
                // Links are not followed here, since they can form a cycle.
                if (Files.isDirectory(path(prefix + name), LinkOption.NOFOLLOW_LINKS)) {
                    descend(prefix + name + "/", depth);
                } else if (last) {
                    descend(prefix + name, depth + 1);
                }
            }
        } else if (exists(FileNames.resolve(folder, prefix + segment))) {
            descend(prefix + segment + "/", depth + 1);
        } else if (WILDCARD.matcher(segment).find()) {
            PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + segment);
            for (String name : list(prefix, segment.startsWith("."))) {
                if (matcher.matches(Path.of(name))) {
                    descend(prefix + name + "/", depth + 1);
                }
            }
        }
    }

    private List<String> list(String prefix, boolean hidden) {
        Path parent = path(prefix);
        if (!Files.isDirectory(parent)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(parent)) {
            List<String> names =
                    entries.map(entry -> entry.getFileName().toString()).toList();
            entriesSeen += names.size();
            if (entriesSeen > MAX_ENTRIES) {
                throw new IllegalArgumentException("the pattern leads through more than " + MAX_ENTRIES + " files");
            }
            return names.stream()
                    .filter(name -> hidden || !name.startsWith("."))
                    .toList();
        } catch (IOException | UncheckedIOException failure) {
            throw new IllegalArgumentException("the folder " + parent + " cannot be read", failure);
        }
    }

    private Path path(String name) {
        return Path.of(FileNames.resolve(folder, name));
    }

    private static boolean exists(String name) {
        return !name.contains("\0") && Files.exists(Path.of(name));
    }
}
