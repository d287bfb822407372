package dev.heddle.cli.input;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.TextDecoder;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** An SV-COMP {@code .set} file: a pattern on each line, relative to the file's folder. */
final class SetFile {
    private SetFile() {}

    static boolean isOne(String name) {
        return FileNames.extension(name).equals(".set");
    }

    /**
     * The files that a set selects, written from {@code folder} as its own name is. A line that matches nothing only gets a
     * note: the published sets also name folders that a partial checkout lacks.
     */
    static List<String> members(String folder, String written, SourceFiles files, Consumer<String> notes) {
        String file = FileNames.resolve(folder, written);
        byte[] content = files.read(file).orElseThrow(() -> new InputException(file, 0, "no such file"));
        List<String> lines = TextDecoder.decode(content).lines().toList();
        Set<String> members = new LinkedHashSet<>();
        for (int index = 0; index < lines.size(); index++) {
            String pattern = lines.get(index)
                    .replaceAll("^[\\s\\h\\x1A]+|[\\s\\h\\x1A]+$", "")
                    .replace('\\', '/');
            if (pattern.isEmpty() || pattern.startsWith("#") || pattern.startsWith("//")) {
                continue;
            }
            try {
                List<String> matches = Glob.expand(FileNames.beside(file, "."), pattern);
                if (matches.isEmpty()) {
                    notes.accept(file + ":" + (index + 1) + ": no file matches " + pattern);
                }
                matches.forEach(match -> members.add(FileNames.beside(written, match)));
            } catch (IllegalArgumentException refused) {
                throw new InputException(file, index + 1, String.valueOf(refused.getMessage()));
            }
        }
        if (members.isEmpty()) {
            throw new InputException(file, 0, "the set selects no file");
        }
        return List.copyOf(members);
    }
}
