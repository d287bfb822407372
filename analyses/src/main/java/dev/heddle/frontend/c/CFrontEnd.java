package dev.heddle.frontend.c;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.model.Program;

/** Builds the program model from C. */
public final class CFrontEnd {
    private CFrontEnd() {}

    /**
     * Preprocesses, parses, links and lowers the program.
     *
     * @throws InputException if a file is missing or is not valid C
     */
    public static Program load(ProgramSource source, SourceFiles files) {
        throw new InputException(source.files().get(0), 0, "C cannot be read yet");
    }

    /** Reads from {@code files} everything that {@link #load} would, as far as the input is valid, and never fails. */
    public static void readDependencies(ProgramSource source, SourceFiles files) {
        source.files().forEach(files::read);
    }
}
