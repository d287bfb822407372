package dev.heddle.encoding;

import dev.heddle.terms.bitvector.Term;
import java.util.List;

/** Restricts which thread moves in each step of a synchronous encoding. It sees the steps in order. */
@FunctionalInterface
public interface SchedulingRule {
    /** Allows every interleaving. */
    SchedulingRule FREE = frame -> List.of();

    List<Term> constrain(TimeFrame frame);
}
