package dev.heddle.model;

/** The ways to violate {@code assertion}. */
public enum Failure {
    ASSERT,
    /** A call of {@code reach_error}: the only failure that SV-COMP's {@code unreach-call} counts. */
    ERROR_CALL
}
