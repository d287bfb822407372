package dev.heddle.facts;

import java.util.List;

/**
 * Two source lines whose accesses of one variable the static facts cannot keep apart.
 *
 * @param pairs the statements on those lines that may race; the first stands for all
 */
public record RaceWarning(String variable, List<SitePair> pairs) {
    public RaceWarning {
        pairs = List.copyOf(pairs);
    }
}
