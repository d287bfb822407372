package dev.heddle.worker.cluster;

import static dev.heddle.worker.cluster.Signatures.Direction.TO_COORDINATOR;
import static dev.heddle.worker.cluster.Signatures.Direction.TO_WORKER;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SignaturesTest {
    private static final ClusterSecret SECRET = new ClusterSecret("the secret");
    private static final UUID COORDINATOR = new UUID(1, 2);
    private static final UUID SESSION = new UUID(3, 4);

    private final Signatures sender = new Signatures(SECRET, COORDINATOR, SESSION, TO_WORKER);
    private final Signatures receiver = new Signatures(SECRET, COORDINATOR, SESSION, TO_WORKER);

    @Test
    void framesOpenOnceAndInOrder() {
        byte[] first = sender.seal(new byte[] {1});
        byte[] second = sender.seal(new byte[] {2});
        assertThat(receiver.open(second)).isEmpty();
        assertThat(receiver.open(first).orElseThrow()).containsExactly(1);
        assertThat(receiver.open(first)).isEmpty();
        assertThat(receiver.open(second).orElseThrow()).containsExactly(2);
    }

    @Test
    void everyChangedBitAndEveryCutIsNoticed() {
        byte[] frame = sender.seal("holds".getBytes(StandardCharsets.UTF_8));
        for (int bit = 0; bit < 8 * frame.length; bit++) {
            byte[] changed = frame.clone();
            changed[bit / 8] ^= (byte) (1 << (bit % 8));
            assertThat(receiver.open(changed)).isEmpty();
            assertThat(receiver.open(Arrays.copyOf(frame, bit / 8))).isEmpty();
        }
        assertThat(receiver.open(frame)).isPresent();
    }

    @Test
    void aFrameIsValidNowhereElse() {
        byte[] frame = sender.seal(new byte[0]);
        assertThat(List.of(
                        new Signatures(ClusterSecret.NONE, COORDINATOR, SESSION, TO_WORKER),
                        new Signatures(SECRET, SESSION, SESSION, TO_WORKER),
                        new Signatures(SECRET, COORDINATOR, COORDINATOR, TO_WORKER),
                        new Signatures(SECRET, COORDINATOR, SESSION, TO_COORDINATOR)))
                .allMatch(other -> other.open(frame).isEmpty());
    }
}
