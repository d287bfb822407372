package dev.heddle.facts;

import dev.heddle.model.Site;

/** Two statements, the lesser first. */
public record SitePair(Site first, Site second) {
    public static SitePair of(Site one, Site other) {
        return one.compareTo(other) <= 0 ? new SitePair(one, other) : new SitePair(other, one);
    }
}
