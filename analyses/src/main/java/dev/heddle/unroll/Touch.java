package dev.heddle.unroll;

import dev.heddle.terms.bitvector.Term;
import org.jspecify.annotations.Nullable;

/**
 * What one transition does to one cell.
 *
 * @param before a symbol that an encoding must equate with the cell's value when the transition runs; null if that
 *     value is never read
 * @param reads whether it depends on that value
 * @param writes whether it sets the cell to {@code after}
 */
public record Touch(Cell cell, @Nullable Term before, Term reads, Term writes, Term after) {}
