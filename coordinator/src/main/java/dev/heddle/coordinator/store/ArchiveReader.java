package dev.heddle.coordinator.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.worker.job.Json;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads the lines of an exported batch. Whatever is wrong with the file is an {@link IllegalArgumentException}. */
final class ArchiveReader {
    private final InputStream in;
    private final int longestLine;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int end;
    private long lineNumber;

    ArchiveReader(InputStream file, int longestLine) {
        try {
            this.in = new GZIPInputStream(file, buffer.length);
        } catch (IOException foreign) {
            throw new IllegalArgumentException("this is not a batch that Heddle has exported", foreign);
        }
        this.longestLine = longestLine;
    }

    /** The first line, whose format decides what its other fields are. */
    ArchiveLine.Batch batch() {
        byte[] line = nextLine().orElse(new byte[0]);
        JsonNode format =
                line.length > 0 && line[0] == '{' ? parse(line, JsonNode.class).path("format") : Json.object();
        if (format.isInt() && format.intValue() != ArchiveLine.FORMAT) {
            throw new IllegalArgumentException(
                    "the file has format " + format + ", and this release reads format " + ArchiveLine.FORMAT);
        }
        if (format.isInt() && parse(line, ArchiveLine.class) instanceof ArchiveLine.Batch batch) {
            return batch;
        }
        throw new IllegalArgumentException("this is not a batch that Heddle has exported");
    }

    Optional<ArchiveLine> next() {
        return nextLine().map(line -> parse(line, ArchiveLine.class));
    }

    /** Reads the rest, for gzip to check its sum. */
    void skipRest() {
        while (fill()) {
            position = end;
        }
    }

    IllegalArgumentException damaged(@Nullable String cause) {
        return new IllegalArgumentException("the file is damaged at line " + lineNumber + ": " + cause);
    }

    private <T> T parse(byte[] line, Class<T> type) {
        try {
            return Json.read(line, type);
        } catch (IllegalArgumentException malformed) {
            throw damaged(malformed.getMessage());
        }
    }

    private Optional<byte[]> nextLine() {
        if (!fill()) {
            return Optional.empty();
        }
        lineNumber++;
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        boolean whole = false;
        while (!whole && fill()) {
            int start = position;
            while (position < end && !whole) {
                whole = buffer[position++] == '\n';
            }
            if (position - start > longestLine - line.size()) {
                throw new IllegalArgumentException("line " + lineNumber + " of the file has more than "
                        + (longestLine >> 20) + " MB, which is all that this coordinator's heap allows");
            }
            line.write(buffer, start, position - start);
        }
        return Optional.of(line.toByteArray());
    }

    private boolean fill() {
        try {
            if (position == end) {
                position = 0;
                end = Math.max(0, in.read(buffer));
            }
            return position < end;
        } catch (EOFException cut) {
            throw new IllegalArgumentException("the file is damaged: it ends too early", cut);
        } catch (ZipException corrupt) {
            throw new IllegalArgumentException("the file is damaged: " + corrupt.getMessage(), corrupt);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
