package dev.heddle.cli.view;

import java.util.concurrent.TimeUnit;

/** Progress on standard error: one line that is redrawn on a terminal, and elsewhere a line every now and then. */
public final class StatusLine implements AutoCloseable {
    private static final long REDRAW_MILLIS = 250;
    private static final long SPARSE_MILLIS = 10_000;
    private static final String ERASE = "\r\u001B[K";

    private final Terminal terminal;
    private final long startedAt = System.nanoTime();
    private final Thread painter = new Thread(this::paintUntilClosed, "progress");
    private volatile String status = "";
    private boolean drawn;
    private boolean closed;

    public StatusLine(Terminal terminal) {
        this.terminal = terminal;
        painter.setDaemon(true);
        painter.start();
    }

    public void show(String text) {
        status = text;
    }

    private void paintUntilClosed() {
        try {
            while (true) {
                Thread.sleep(terminal.live() ? REDRAW_MILLIS : SPARSE_MILLIS);
                paint();
            }
        } catch (InterruptedException done) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void paint() {
        if (closed) {
            return;
        }
        String line = "[" + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startedAt) + " s] " + Text.clean(status);
        if (terminal.live()) {
            terminal.err().print(ERASE + Text.cut(line, terminal.columns() - 1));
            drawn = true;
        } else {
            terminal.note(line);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        painter.interrupt();
        if (drawn) {
            terminal.err().print(ERASE);
        }
    }
}
