package dev.heddle.frontend.c.tree;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A parsed translation unit.
 *
 * @param symbols everything that has linkage, by name
 * @param hooks the functions that run before or after {@code main}
 * @param nonzeroMembers the names of members to which some initializer gives a value that may not be 0
 */
public record Unit(Map<String, Symbol> symbols, List<Hook> hooks, Set<String> nonzeroMembers) {
    /** A function with the attribute {@code constructor}, or else {@code destructor}. */
    public record Hook(Symbol function, boolean constructor, long priority) {}
}
