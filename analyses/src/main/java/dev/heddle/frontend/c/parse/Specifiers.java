package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.tree.CType;

/**
 * What the start of a declaration says.
 *
 * @param storage {@code typedef}, {@code extern}, {@code static}, {@code auto}, {@code register} or empty
 * @param inferred whether the type is to be taken from the initializer
 */
record Specifiers(
        CType type, String storage, boolean threadLocal, boolean inline, boolean inferred, Attributes attributes) {
    boolean is(String storageClass) {
        return storage.equals(storageClass);
    }
}
