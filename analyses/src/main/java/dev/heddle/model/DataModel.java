package dev.heddle.model;

/** The widths of {@code long} and pointers. */
public enum DataModel {
    ILP32(32),
    LP64(64);

    private final int wordBits;

    DataModel(int wordBits) {
        this.wordBits = wordBits;
    }

    public int wordBits() {
        return wordBits;
    }

    public ScalarType pointer() {
        return new ScalarType(wordBits, ScalarType.Kind.POINTER);
    }

    /** The unsigned type as wide as a pointer: sizes and thread handles have it. */
    public ScalarType word() {
        return ScalarType.unsigned(wordBits);
    }
}
