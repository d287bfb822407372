package dev.heddle.frontend;

import dev.heddle.model.Position;

/** Input that the user has to correct. The message reads {@code file:line: problem}. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final int line;
    private final String problem;

    /** Takes {@code line} 0 for a problem with the file as a whole. */
    public InputException(String file, int line, String problem) {
        super(file + (line > 0 ? ":" + line : "") + ": " + problem);
        this.file = file;
        this.line = line;
        this.problem = problem;
    }

    public InputException(Position position, String problem) {
        this(
                position.file(),
                position.line(),
                position.origin() == null ? problem : problem + " (from " + position.origin() + ")");
    }

    public String file() {
        return file;
    }

    public int line() {
        return line;
    }

    public String problem() {
        return problem;
    }
}
