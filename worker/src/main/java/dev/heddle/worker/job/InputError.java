package dev.heddle.worker.job;

import dev.heddle.frontend.InputException;

/**
 * Input that the user has to correct.
 *
 * @param line 0 for the file as a whole
 */
public record InputError(String file, int line, String cause) {
    public static InputError of(InputException problem) {
        return new InputError(problem.file(), problem.line(), problem.problem());
    }

    public InputException toException() {
        return new InputException(file, line, cause);
    }

    /** Reads {@code file:line: cause}. */
    public String message() {
        return file + (line > 0 ? ":" + line : "") + ": " + cause;
    }
}
