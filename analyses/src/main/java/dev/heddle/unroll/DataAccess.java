package dev.heddle.unroll;

import dev.heddle.model.Site;
import dev.heddle.terms.bitvector.Term;

/**
 * An access of shared bytes that can take part in a race.
 *
 * @param when given that the thread stands before the transition
 * @param move how many of the thread's moves lead up to it, itself included
 */
public record DataAccess(Site site, Term when, Term address, Term bytes, Term writes, boolean atomic, int move) {}
