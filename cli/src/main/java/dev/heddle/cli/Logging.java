package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import java.time.temporal.ChronoUnit;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Sends Heddle's log to standard error, one line a record, and of its libraries' only the errors. */
final class Logging extends Handler {
    private final Terminal terminal;
    private final Level own;

    private Logging(Terminal terminal, Level own) {
        this.terminal = terminal;
        this.own = own;
    }

    static void configure(Terminal terminal, Level own) {
        LogManager.getLogManager().reset();
        Logger.getLogger("").addHandler(new Logging(terminal, own));
    }

    @Override
    public void publish(LogRecord record) {
        Level least = String.valueOf(record.getLoggerName()).startsWith("dev.heddle") ? own : Level.SEVERE;
        if (record.getLevel().intValue() >= least.intValue() && (record.getThrown() == null || !Shutdown.hasBegun())) {
            terminal.note(record.getInstant().truncatedTo(ChronoUnit.SECONDS) + " " + record.getMessage());
            if (record.getThrown() != null) {
                record.getThrown().printStackTrace(terminal.errWriter());
            }
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
