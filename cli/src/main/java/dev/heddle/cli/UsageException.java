package dev.heddle.cli;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The command line asks for something that cannot be done. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(@Nullable String message) {
        super(message);
    }

    /** Runs code that refuses a user's values with {@link IllegalArgumentException}. */
    static <T> T checking(Supplier<T> code) {
        try {
            return code.get();
        } catch (IllegalArgumentException refused) {
            throw new UsageException(refused.getMessage());
        }
    }

    static int inRange(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new UsageException(option + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }

    static int slots(int value, int least) {
        return inRange("--slots", value, least, 1024);
    }
}
