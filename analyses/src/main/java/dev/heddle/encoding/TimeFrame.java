package dev.heddle.encoding;

import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Transition;
import java.util.List;
import java.util.Map;

/**
 * One step of a synchronous encoding, as a scheduler constraint sees it.
 *
 * @param takes for each transition that can be taken here, whether it is
 * @param selected for each thread, whether it moves; at most one does
 * @param reads for each cell that can be read here, whether it is
 */
public record TimeFrame(
        Map<Transition, Term> takes, List<Term> selected, Map<Cell, Term> reads, Map<Cell, Term> writes) {}
