package dev.heddle.frontend;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/**
 * A pattern for file names, as a shell reads it: {@code *}, {@code ?}, {@code [a-c]} and <code>{a,b}</code> within a name,
 * and {@code **} for any depth of folders. A wildcard passes over hidden names.
 */
public final class FilePattern {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final String ANY_DEPTH = "**";

    private record Segment(String text, Predicate<String> matcher) {}

    private final List<Segment> segments;

    private FilePattern(List<Segment> segments) {
        this.segments = segments;
    }

    /** Throws {@link IllegalArgumentException} if it is malformed. */
    public static FilePattern of(String pattern) {
        try {
            return new FilePattern(
                    Stream.of(pattern.split("/", -1)).map(FilePattern::segment).toList());
        } catch (PatternSyntaxException malformed) {
            throw new IllegalArgumentException(
                    "'" + pattern + "' is not a valid pattern: " + malformed.getDescription(), malformed);
        }
    }

    public static boolean hasWildcard(String text) {
        return WILDCARD.matcher(text).find();
    }

    public boolean matches(String name) {
        // The numbers of leading segments that the parts so far can have used up.
        BitSet reached = new BitSet();
        reached.set(0);
        for (String part : name.split("/", -1)) {
            BitSet next = new BitSet();
            for (int index = reached.nextSetBit(0);
                    index >= 0 && index < segments.size();
                    index = reached.nextSetBit(index + 1)) {
                Segment segment = segments.get(index);
                boolean deep = segment.text().equals(ANY_DEPTH);
                if (deep) {
                    reached.set(index + 1);
                }
                if (segment.matcher().test(part)) {
                    next.set(deep ? index : index + 1, index + 2);
                }
            }
            reached = next;
        }
        return reached.get(segments.size());
    }

    /**
     * The files that it matches from {@code folder}, in the order of their names. As in BenchExec's formats, {@code **} is no more
     * than {@code *} here.
     */
    public List<String> expand(String folder, SourceFiles files) {
        List<String> found = List.of(segments.get(0).text().isEmpty() ? "/" : folder);
        for (Segment segment : segments) {
            found = found.stream()
                    .flatMap(parent -> (hasWildcard(segment.text())
                                    ? files.list(parent).stream().filter(segment.matcher())
                                    : Stream.of(segment.text()))
                            .map(name -> FileNames.resolve(parent, name)))
                    .toList();
        }
        return found.stream()
                .filter(name -> files.read(name).isPresent())
                .sorted()
                .toList();
    }

    private static Segment segment(String text) {
        if (!hasWildcard(text)) {
            return new Segment(text, text::equals);
        }
        PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + text);
        return new Segment(
                text,
                part -> part.equals(text)
                        || ((text.startsWith(".") || !part.startsWith(".")) && matcher.matches(Path.of(part))));
    }
}
