package dev.heddle.worker.job;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The answer to a request for a file: its content, why it cannot be read, or neither if there is no such file. */
@SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
public record FileReply(byte @Nullable [] content, @Nullable InputError error) {
    public static FileReply read(SourceFiles files, String name) {
        try {
            return new FileReply(files.read(name).orElse(null), null);
        } catch (InputException unreadable) {
            return new FileReply(null, InputError.of(unreadable));
        }
    }

    /** What {@link SourceFiles#read} returned or threw on the other side. */
    public Optional<byte[]> unwrap() {
        if (error != null) {
            throw error.toException();
        }
        return Optional.ofNullable(content);
    }
}
