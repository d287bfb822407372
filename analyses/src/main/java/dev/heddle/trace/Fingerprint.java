package dev.heddle.trace;

/** A 128-bit hash. Searches take equal fingerprints for equal states. */
public record Fingerprint(long high, long low) {
    static final Fingerprint EMPTY = new Fingerprint(0x243F6A8885A308D3L, 0x13198A2E03707344L);

    /** The fingerprint of what this one stands for, followed by {@code value}. */
    Fingerprint then(long value) {
        long first = scramble(high ^ value);
        long second = scramble(low + first);
        return new Fingerprint(first + second + 0x9E3779B97F4A7C15L, second ^ high);
    }

    Fingerprint then(Fingerprint other) {
        return then(other.high).then(other.low);
    }

    private static long scramble(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
