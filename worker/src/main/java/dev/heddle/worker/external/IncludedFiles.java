package dev.heddle.worker.external;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.TextDecoder;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the files that a program may include, by the text of its directives. A preprocessor would be exact, but only a
 * runner may spend unbounded work on a user's program.
 */
public final class IncludedFiles {
    private static final Pattern DIRECTIVE =
            Pattern.compile("#\\h*+include(?:_next)?\\h*+[\"<]([^\">\\n\\x00]{1,1000})[\">]");
    private static final int MAX_NAMES = 20_000;

    /** Takes each file once. */
    interface Receiver {
        void accept(String name, byte[] content) throws IOException;
    }

    private IncludedFiles() {}

    /** Reads from {@code files} what a job would, as far as the input is valid, so that a client can learn what to upload. */
    public static void read(ProgramSource source, SourceFiles files) throws IOException {
        try {
            visit(source, files, (name, content) -> {});
        } catch (InputException reportedByTheJob) {
            // The job meets the same error.
        }
    }

    /** Throws {@link InputException} if one of the program's own files is missing. */
    static void visit(ProgramSource source, SourceFiles files, Receiver receiver) throws IOException {
        Set<String> seen = new HashSet<>(source.files());
        Deque<String> open = new ArrayDeque<>(source.files());
        while (!open.isEmpty()) {
            String name = open.remove();
            Optional<byte[]> content = files.read(name);
            if (content.isPresent()) {
                receiver.accept(name, content.get());
                Matcher directive = DIRECTIVE.matcher(TextDecoder.decode(content.get()));
                while (directive.find()) {
                    Stream.concat(
                                    Stream.of(FileNames.beside(name, directive.group(1))),
                                    source.includeDirs().stream()
                                            .map(folder -> FileNames.resolve(folder, directive.group(1))))
                            .filter(seen::add)
                            .forEach(open::add);
                    if (seen.size() > MAX_NAMES) {
                        throw new InputException(name, 0, "the program refers to more than " + MAX_NAMES + " files");
                    }
                }
            } else if (source.files().contains(name) && !source.tool().isFolder(name)) {
                throw new InputException(name, 0, "no such file");
            }
        }
    }
}
