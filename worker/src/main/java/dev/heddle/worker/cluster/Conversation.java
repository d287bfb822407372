package dev.heddle.worker.cluster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** One session of a worker, from its greeting until either side ends it. */
final class Conversation {
    private static final Logger LOG = Logger.getLogger(Conversation.class.getName());
    private static final long GREETING_MILLIS = 60_000;

    /** The coordinator will not have this worker. */
    static final class RefusedException extends IOException {
        private static final long serialVersionUID = 1;

        RefusedException(String reason) {
            super(reason);
        }
    }

    private final Link link;
    private final HeldJobs jobs;
    private final Runnable joined;
    private final BlockingQueue<List<ToCoordinator>> outbox = new LinkedBlockingQueue<>();
    private final BlockingQueue<Throwable> ends = new LinkedBlockingQueue<>();
    private final Pulse pulse = new Pulse();
    private volatile long leaseMillis = GREETING_MILLIS;
    private volatile boolean welcomed;
    private boolean over;

    Conversation(Link link, HeldJobs jobs, Runnable joined) {
        this.link = link;
        this.jobs = jobs;
        this.joined = joined;
    }

    /** Returns when the session is over. The other threads can be stuck in a dead connection, so this one only watches. */
    void hold(ToCoordinator.Hello hello) throws RefusedException, InterruptedException {
        outbox.add(List.of(hello));
        List<Thread> threads = List.of(
                Loops.start("worker-send", this::send, ends::add),
                Loops.start("worker-receive", this::receive, ends::add));
        try {
            Throwable end = null;
            while (end == null && pulse.beat(leaseMillis)) {
                if (welcomed && outbox.isEmpty()) {
                    outbox.add(List.of());
                }
                end = ends.poll(Pulse.beatMillis(leaseMillis), TimeUnit.MILLISECONDS);
            }
            if (end instanceof RefusedException refused) {
                throw refused;
            }
            LOG.log(Level.FINE, "the session is over", end);
        } finally {
            synchronized (this) {
                over = true;
                jobs.detach();
            }
            threads.forEach(Thread::interrupt);
        }
    }

    private void send() throws InterruptedException {
        List<List<ToCoordinator>> due = new ArrayList<>(List.of(outbox.take()));
        outbox.drainTo(due);
        link.send(due.stream().flatMap(List::stream).toList());
    }

    private void receive() throws InterruptedException, IOException {
        Optional<List<ToWorker>> frame = link.receive();
        if (frame.isPresent()) {
            pulse.heard();
            for (ToWorker message : frame.get()) {
                handle(message);
            }
        } else if (!welcomed) {
            throw new RefusedException("the coordinator and the worker have different values of HEDDLE_CLUSTER_SECRET");
        }
    }

    private synchronized void handle(ToWorker message) throws IOException {
        if (over || message instanceof ToWorker.Dismissed) {
            throw new IOException("dismissed");
        } else if (message instanceof ToWorker.Refused refused) {
            throw new RefusedException(refused.reason());
        } else if (message instanceof ToWorker.Welcome welcome) {
            leaseMillis = welcome.leaseMillis();
            welcomed = true;
            jobs.attach(outbox::add);
            joined.run();
        } else {
            jobs.handle(message);
        }
    }
}
