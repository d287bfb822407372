package dev.heddle.coordinator.http;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.function.Supplier;

/** An error as RFC 9457 has it. */
public record Problem(String title, int status, String detail) {
    static Problem of(int status, String detail) {
        return new Problem(HttpResponseStatus.valueOf(status).reasonPhrase(), status, detail);
    }

    /** Runs code that refuses a user's values with {@link IllegalArgumentException}. */
    static <T> T checking(Supplier<T> code) {
        try {
            return code.get();
        } catch (IllegalArgumentException refused) {
            throw new Raised(400, String.valueOf(refused.getMessage()));
        }
    }

    /** Ends a request with a problem. */
    static final class Raised extends RuntimeException {
        private static final long serialVersionUID = 1;

        final int status;

        Raised(int status, String detail) {
            super(detail, null, false, false);
            this.status = status;
        }
    }
}
