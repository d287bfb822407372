package dev.heddle.worker.cluster;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import javax.crypto.Mac;

/**
 * Signs, or checks, one direction of one session. A frame is the session's id, a signature and a payload. The signature
 * also covers the coordinator's start, the direction and the frame's number, so a frame is valid in one place only: it
 * cannot be replayed, reflected or reordered. Not thread-safe.
 */
final class Signatures {
    private static final int ID_BYTES = 16;
    private static final int HEADER_BYTES = ID_BYTES + 32;

    enum Direction {
        TO_COORDINATOR,
        TO_WORKER
    }

    private final Mac mac;
    private final byte[] session;
    private final byte[] context;
    private long frames;

    Signatures(ClusterSecret secret, UUID coordinator, UUID session, Direction direction) {
        this.mac = secret.newMac();
        this.session = ByteBuffer.allocate(ID_BYTES)
                .putLong(session.getMostSignificantBits())
                .putLong(session.getLeastSignificantBits())
                .array();
        this.context = (coordinator + " " + direction).getBytes(StandardCharsets.UTF_8);
    }

    /** The session that a frame says it belongs to. */
    static Optional<UUID> sessionOf(byte[] frame) {
        ByteBuffer header = ByteBuffer.wrap(frame);
        return frame.length < HEADER_BYTES
                ? Optional.empty()
                : Optional.of(new UUID(header.getLong(), header.getLong()));
    }

    byte[] seal(byte[] payload) {
        byte[] signature = sign(session, payload);
        frames++;
        return ByteBuffer.allocate(HEADER_BYTES + payload.length)
                .put(session)
                .put(signature)
                .put(payload)
                .array();
    }

    /** The payload, if this is the frame that is due. */
    Optional<byte[]> open(byte[] frame) {
        if (frame.length < HEADER_BYTES || !Arrays.equals(frame, 0, ID_BYTES, session, 0, ID_BYTES)) {
            return Optional.empty();
        }
        byte[] payload = Arrays.copyOfRange(frame, HEADER_BYTES, frame.length);
        if (!MessageDigest.isEqual(sign(session, payload), Arrays.copyOfRange(frame, ID_BYTES, HEADER_BYTES))) {
            return Optional.empty();
        }
        frames++;
        return Optional.of(payload);
    }

    private byte[] sign(byte[] id, byte[] payload) {
        mac.update(context);
        mac.update(id);
        mac.update(ByteBuffer.allocate(Long.BYTES).putLong(frames).array());
        return mac.doFinal(payload);
    }
}
