package dev.heddle.worker.job;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a job printed, or a file that it wrote.
 *
 * @param name {@link #OUTPUT} for what it printed, or else {@link #FILES} and the file's path in the job's working folder
 * @param bytes the size of the whole, before it was cut or compressed
 * @param omittedBytes how much of its middle is left out; a line in that place says so
 * @param gzip the kept part
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record JobLog(String name, long bytes, long omittedBytes, byte[] gzip) {
    public static final String OUTPUT = "output.txt";
    public static final String FILES = "files/";

    /** How much of a job's output is kept. */
    public static final int MAX_OUTPUT_BYTES = 2 << 20;

    public static JobLog of(String name, byte[] content) {
        return of(name, content, 0, new byte[0]);
    }

    /** The start and the end of a text, between which {@code omittedBytes} are left out. */
    public static JobLog of(String name, byte[] head, long omittedBytes, byte[] tail) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream output = new GZIPOutputStream(packed)) {
            output.write(head);
            if (omittedBytes > 0) {
                output.write(("\n[heddle: " + omittedBytes + " bytes are left out here]\n")
                        .getBytes(StandardCharsets.UTF_8));
            }
            output.write(tail);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return new JobLog(name, head.length + omittedBytes + tail.length, omittedBytes, packed.toByteArray());
    }

    /** A file, or its start and its end if it has more than {@code limit} bytes. */
    public static JobLog read(String name, Path file, int limit) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file, LinkOption.NOFOLLOW_LINKS);
                InputStream input = Channels.newInputStream(channel)) {
            long size = channel.size();
            if (size <= limit) {
                return of(name, input.readNBytes((int) size));
            }
            int half = limit / 2;
            byte[] head = input.readNBytes(half);
            channel.position(size - half);
            return of(name, head, size - 2L * half, input.readNBytes(half));
        }
    }

    /** The kept part, uncompressed. */
    public byte[] content() {
        try (InputStream input = new GZIPInputStream(new ByteArrayInputStream(gzip))) {
            return input.readAllBytes();
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    public String text() {
        return new String(content(), StandardCharsets.UTF_8);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JobLog log
                && name.equals(log.name)
                && bytes == log.bytes
                && omittedBytes == log.omittedBytes
                && Arrays.equals(gzip, log.gzip);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, bytes, omittedBytes, Arrays.hashCode(gzip));
    }
}
