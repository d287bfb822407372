package dev.heddle.coordinator.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;

/** Counts a body's tokens before it is parsed, since a few bytes of JSON can become a far larger object. */
record TokenLimit(long heapBytes) {
    private static final int HEAP_BYTES_PER_TOKEN = 128;

    void check(byte[] json) {
        long limit = heapBytes / HEAP_BYTES_PER_TOKEN;
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            for (long tokens = 1; parser.nextToken() != null; tokens++) {
                if (tokens > limit) {
                    throw new Problem.Raised(
                            413, "this coordinator's heap allows JSON of at most " + limit + " tokens");
                }
            }
        } catch (IOException malformed) {
            // Parsing stops at the same place, and says more about it.
        }
    }
}
