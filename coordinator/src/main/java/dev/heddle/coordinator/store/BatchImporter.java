package dev.heddle.coordinator.store;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** Stores an exported batch under its own id, all or nothing. */
public final class BatchImporter {
    /** What has become of a file. */
    public enum Outcome {
        STORED,
        /** The store had this batch already. */
        KNOWN,
        /** The store has another batch with its id. */
        CLASH
    }

    public record Imported(String id, Outcome outcome) {}

    /** A line is read, copied, decoded and handed to the driver. */
    private static final int HEAP_BYTES_PER_LINE_BYTE = 7;

    private final Database database;

    public BatchImporter(Database database) {
        this.database = database;
    }

    /** Throws {@link IllegalArgumentException} for a file that is damaged or of another kind. */
    public Imported load(SeekableByteChannel file) throws IOException {
        // The checksum comes last, so a first pass checks it before the store's one writer is taken.
        ArchiveReader check = open(file);
        check.skipRest();
        ArchiveReader lines = open(file);
        ArchiveLine.Batch batch = lines.batch();
        AtomicBoolean stored = new AtomicBoolean();
        database.write(session -> stored.set(new ArchiveInserter(session, batch, lines).insert()));
        return new Imported(
                batch.id(),
                stored.get()
                        ? Outcome.STORED
                        : ArchiveLine.Batch.of(database, batch.id()).equals(Optional.of(batch))
                                ? Outcome.KNOWN
                                : Outcome.CLASH);
    }

    private static ArchiveReader open(SeekableByteChannel file) throws IOException {
        return new ArchiveReader(Channels.newInputStream(file.position(0)), (int)
                Math.min(1 << 30, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_LINE_BYTE));
    }
}
