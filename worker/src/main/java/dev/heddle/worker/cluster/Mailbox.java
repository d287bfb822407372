package dev.heddle.worker.cluster;

import com.hazelcast.collection.IQueue;
import dev.heddle.worker.job.Json;

/** A Hazelcast queue of messages as JSON, so that no Java object is deserialized for it. */
public final class Mailbox<T> {
    private final IQueue<byte[]> queue;
    private final Class<T> type;

    Mailbox(IQueue<byte[]> queue, Class<T> type) {
        this.queue = queue;
        this.type = type;
    }

    public void send(T message) {
        queue.add(Json.bytes(message));
    }

    /** Waits for a message. Throws {@link IllegalArgumentException} for one that is malformed. */
    public T take() throws InterruptedException {
        return Json.read(queue.take(), type);
    }

    public void discard() {
        queue.destroy();
    }
}
