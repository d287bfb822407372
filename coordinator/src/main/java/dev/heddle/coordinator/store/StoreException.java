package dev.heddle.coordinator.store;

import com.google.common.base.Throwables;
import java.sql.SQLException;
import java.util.regex.Pattern;

/** The store could not be read or written. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** PostgreSQL's codes for a broken connection, a server that stops, starts or is full, and a session that timed out. */
    private static final Pattern OUTAGE = Pattern.compile("08...|57P0[1235]|53300|25P03");

    StoreException(SQLException cause) {
        super("the store failed: " + cause.getMessage(), cause);
    }

    /** Whether the cause is that the store's server is out of reach, which can pass by itself. */
    public static boolean isOutage(Throwable failure) {
        return Throwables.getCausalChain(failure).stream()
                .anyMatch(cause -> cause instanceof SQLException sql
                        && OUTAGE.matcher(String.valueOf(sql.getSQLState())).matches());
    }
}
