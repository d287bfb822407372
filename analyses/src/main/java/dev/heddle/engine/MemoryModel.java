package dev.heddle.engine;

import java.util.Locale;

/** What the memory orders of a C program mean. */
public enum MemoryModel {
    /** Every atomic operation is sequentially consistent, whatever order it names. */
    SC,
    /** C11's orders. The engines follow only sequentially consistent runs, so a weaker order rules out a proof. */
    RC11;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
