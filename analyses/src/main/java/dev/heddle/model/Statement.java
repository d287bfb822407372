package dev.heddle.model;

/**
 * An instruction and where it comes from.
 *
 * @param subject the source text of what is accessed, locked, allocated or chosen, such as {@code a->balance}; empty
 *     for bookkeeping that a reader of a counterexample need not see
 */
public record Statement(Instruction instruction, Position position, String subject) {
    public Statement with(Instruction replacement) {
        return new Statement(replacement, position, subject);
    }
}
