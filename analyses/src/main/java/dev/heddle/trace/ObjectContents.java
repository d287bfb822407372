package dev.heddle.trace;

import java.util.Objects;

/** The bytes and locks of one live object, by offset. */
record ObjectContents(boolean zeroed, SharedMap<Word> words, SharedMap<LockState> locks) implements Fingerprinted {
    private static final int ALL_BYTES = 0xFF;

    /** Eight bytes; {@code written} has a bit for each that has a value. */
    record Word(long bits, int written) implements Fingerprinted {
        @Override
        public Fingerprint fingerprint() {
            return Fingerprint.EMPTY.then(bits).then(written);
        }
    }

    static ObjectContents fresh(boolean zeroed) {
        return new ObjectContents(zeroed, SharedMap.empty(), SharedMap.empty());
    }

    boolean hasValue(long offset, int bytes) {
        for (long at = offset; at < offset + bytes && !zeroed; at++) {
            if ((word(at).written() >> (at & 7) & 1) == 0) {
                return false;
            }
        }
        return true;
    }

    /** Reads the bytes, taking those without a value from {@code fallback}. */
    long read(long offset, int bytes, long fallback) {
        long result = 0;
        Word word = word(offset);
        for (int index = 0; index < bytes; index++) {
            int place = (int) ((offset + index) & 7);
            word = place == 0 && index > 0 ? word(offset + index) : word;
            long source = (word.written() >> place & 1) == 0 ? fallback >>> (8 * index) : word.bits() >>> (8 * place);
            result |= (source & 0xFF) << (8 * index);
        }
        return result;
    }

    ObjectContents write(long offset, int bytes, long value) {
        int place = (int) (offset & 7);
        int here = Math.min(bytes, 8 - place);
        long mask = -1L >>> (64 - 8 * here) << (8 * place);
        Word old = word(offset);
        Word word = new Word(
                (old.bits() & ~mask) | ((value << (8 * place)) & mask), old.written() | (((1 << here) - 1) << place));
        boolean implied = zeroed && word.bits() == 0;
        ObjectContents block =
                new ObjectContents(zeroed, implied ? words.without(offset >> 3) : words.with(offset >> 3, word), locks);
        return here == bytes ? block : block.write(offset + here, bytes - here, value >>> (8 * here));
    }

    LockState lock(long offset) {
        return Objects.requireNonNullElse(locks.get(offset), LockState.FREE);
    }

    ObjectContents withLock(long offset, LockState lock) {
        return new ObjectContents(
                zeroed, words, lock.holders().isEmpty() ? locks.without(offset) : locks.with(offset, lock));
    }

    @Override
    public Fingerprint fingerprint() {
        return words.fingerprint().then(locks.fingerprint()).then(zeroed ? 1 : 0);
    }

    private Word word(long offset) {
        Word word = words.get(offset >> 3);
        return word != null ? word : new Word(0, zeroed ? ALL_BYTES : 0);
    }
}
