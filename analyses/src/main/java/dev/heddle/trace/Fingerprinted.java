package dev.heddle.trace;

/** An immutable part of a state. */
interface Fingerprinted {
    Fingerprint fingerprint();
}
