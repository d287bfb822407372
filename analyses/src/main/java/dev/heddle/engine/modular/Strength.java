package dev.heddle.engine.modular;

import dev.heddle.facts.Facts;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Site;
import dev.heddle.system.templates.Detail;
import dev.heddle.system.templates.Lockstep;
import dev.heddle.system.templates.Templates;
import java.util.Optional;
import java.util.Set;

/** What a proof keeps track of, in the order of the attempts. */
enum Strength {
    LOCKSTEP,
    PLAIN,
    WATCHING,
    COUNTING,
    WITH_ARRAYS;

    /** Nothing if it does not suit the program. */
    Optional<Templates> templates(Facts facts, Set<Site> watched, Deadline deadline) {
        return switch (this) {
            case PLAIN, COUNTING ->
                Optional.of(Templates.of(facts, watched, Detail.LAST_ELEMENT, deadline)
                        .forgetful(deadline));
            case WATCHING -> Optional.of(Templates.of(facts, watched, Detail.WATCHED_ELEMENT, deadline));
            case WITH_ARRAYS -> Optional.of(Templates.of(facts, watched, Detail.SMALL_ARRAYS, deadline));
            case LOCKSTEP ->
                watched.isEmpty() && Lockstep.fits(facts, deadline)
                        ? Optional.of(Lockstep.of(facts, deadline))
                        : Optional.empty();
        };
    }

    String argument() {
        return this == LOCKSTEP
                ? "the threads are independent, an invariant of one schedule excludes a violation"
                : "a thread-modular invariant excludes a violation for any number of threads";
    }
}
