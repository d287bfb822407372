package dev.heddle.engine.auto.memory;

/** Two unrelated 64-bit mixes. Together they make the fingerprints that searches take for states. */
public final class Hashing {
    private Hashing() {}

    public static long high(long seed, long value) {
        long mixed = (seed + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 29)) + value;
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }

    public static long low(long seed, long value) {
        long mixed = (seed + 1) * 0xD6E8FEB86659FD93L;
        mixed = (mixed ^ (mixed >>> 32)) ^ value;
        mixed = (mixed ^ (mixed >>> 33)) * 0xFF51AFD7ED558CCDL;
        mixed = (mixed ^ (mixed >>> 33)) * 0xC4CEB9FE1A85EC53L;
        return mixed ^ (mixed >>> 33);
    }
}
