package dev.heddle.engine.pa.decide;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One thread as a labelled pushdown system. Its locks are nested and not reentrant.
 *
 * @param rules by stack symbol; the stack starts as symbol 0
 */
public record Pushdown(List<List<Rule>> rules) {
    public Set<RuleLabel> alphabet() {
        Set<RuleLabel> alphabet = new LinkedHashSet<>();
        for (List<Rule> ofSymbol : rules) {
            for (Rule rule : ofSymbol) {
                if (rule instanceof Rule.Move move && !move.action().isSkip()) {
                    alphabet.add(move.action());
                }
            }
        }
        return alphabet;
    }
}
