package dev.heddle.coordinator.store;

import java.sql.SQLException;

/** The store could not be read or written. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1;

    StoreException(SQLException cause) {
        super("the store failed: " + cause.getMessage(), cause);
    }
}
