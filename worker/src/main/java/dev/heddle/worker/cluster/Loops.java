package dev.heddle.worker.cluster;

import java.io.IOException;
import java.util.function.Consumer;

/** Threads that do one thing over and over. */
final class Loops {
    interface Step {
        void run() throws InterruptedException, IOException;
    }

    private Loops() {}

    /** Repeats a step on a daemon thread until it throws, and hands {@code ended} what it threw. */
    static Thread start(String name, Step step, Consumer<Throwable> ended) {
        Thread thread = new Thread(
                () -> {
                    try {
                        while (true) {
                            step.run();
                        }
                    } catch (InterruptedException | IOException | RuntimeException | Error failure) {
                        ended.accept(failure);
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
