package dev.heddle.worker.external;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.FilePattern;
import dev.heddle.worker.job.JobLog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The files that are kept of a verifier's working folder.
 *
 * @param patterns each stands for paths from that folder
 */
public record OutputFiles(List<String> patterns) {
    static final int MAX_FILES = 100;
    static final int MAX_BYTES = 8 << 20;
    private static final int MAX_ENTRIES = 100_000;

    /** Throws {@link IllegalArgumentException} for a pattern that is malformed or leads out of the folder. */
    public OutputFiles {
        patterns = patterns.stream().map(FileNames::normalize).toList();
        for (String pattern : patterns) {
            if (pattern.startsWith("/") || (pattern + "/").startsWith("../")) {
                throw new IllegalArgumentException("'" + pattern + "' leads out of the verifier's working folder");
            }
            FilePattern.of(pattern);
        }
    }

    /** The output, and then the files. Small files come first, so that a huge one takes the room of no other. */
    public List<JobLog> collect(Workspace workspace) throws IOException {
        List<JobLog> logs = new ArrayList<>();
        if (Files.exists(workspace.output())) {
            logs.add(JobLog.read(JobLog.OUTPUT, workspace.output(), JobLog.MAX_OUTPUT_BYTES));
        }
        List<Path> files = matches(workspace.folder());
        long room = MAX_BYTES;
        for (Path file : files.subList(0, Math.min(files.size(), MAX_FILES))) {
            JobLog log = JobLog.read(JobLog.FILES + workspace.folder().relativize(file), file, (int) room);
            room -= log.bytes() - log.omittedBytes();
            logs.add(log);
        }
        if (files.size() > MAX_FILES) {
            String note = "Of " + files.size() + " output files, the " + MAX_FILES + " smallest are kept.\n";
            logs.add(JobLog.of("left-out.txt", note.getBytes(StandardCharsets.UTF_8)));
        }
        return logs;
    }

    /** Links are not followed, since they lead to the program and to the verifier's own files. */
    private List<Path> matches(Path folder) throws IOException {
        if (patterns.isEmpty()) {
            return List.of();
        }
        List<FilePattern> wanted = patterns.stream().map(FilePattern::of).toList();
        try (Stream<Path> entries = Files.walk(folder)) {
            return entries.limit(MAX_ENTRIES)
                    .filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS) && Files.isReadable(path))
                    .filter(path -> wanted.stream()
                            .anyMatch(pattern ->
                                    pattern.matches(folder.relativize(path).toString())))
                    .sorted(Comparator.<Path>comparingLong(path -> path.toFile().length())
                            .thenComparing(Comparator.naturalOrder()))
                    .toList();
        } catch (UncheckedIOException unreadable) {
            throw unreadable.getCause();
        }
    }
}
