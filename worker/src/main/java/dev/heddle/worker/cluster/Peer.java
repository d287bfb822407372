package dev.heddle.worker.cluster;

import com.hazelcast.collection.IQueue;
import dev.heddle.worker.job.Json;
import java.util.List;

/** A worker's session, as the coordinator sees it. */
public final class Peer {
    final Signatures incoming;
    final Pulse pulse = new Pulse();

    private final String name;
    private final Signatures outgoing;
    private final IQueue<Object> queue;
    private boolean closed;

    Peer(String name, Signatures incoming, Signatures outgoing, IQueue<Object> queue) {
        this.name = name;
        this.incoming = incoming;
        this.outgoing = outgoing;
        this.queue = queue;
    }

    public String name() {
        return name;
    }

    /** Never waits for the worker. If its queue is full, it misses this frame, and so the session ends. */
    public synchronized void send(List<ToWorker> messages) {
        if (!closed) {
            closed = !queue.offer(outgoing.seal(Json.bytes(messages.toArray(ToWorker[]::new))));
        }
    }

    synchronized void close(ToWorker lastWord) {
        send(List.of(lastWord));
        closed = true;
    }
}
