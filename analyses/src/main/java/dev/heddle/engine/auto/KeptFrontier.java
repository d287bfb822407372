package dev.heddle.engine.auto;

import dev.heddle.engine.auto.search.Frontier;
import dev.heddle.model.Program;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lets the next share on a runner leave out the states that the last has searched to their ends without an obstacle. */
final class KeptFrontier {
    private long search;
    private @Nullable Frontier frontier;

    private KeptFrontier() {}

    static void keep(Program program, long search, Frontier frontier) {
        KeptFrontier kept = of(program);
        kept.search = search;
        kept.frontier = frontier;
    }

    /** Nothing is kept afterwards, so a job that fails leaves no half-searched state. */
    static Optional<Frontier> take(Program program, long search) {
        KeptFrontier kept = of(program);
        Optional<Frontier> found = Optional.ofNullable(kept.frontier).filter(any -> kept.search == search);
        drop(program);
        return found;
    }

    /** Other methods need the memory. */
    static void drop(Program program) {
        of(program).frontier = null;
    }

    private static KeptFrontier of(Program program) {
        return program.derived().get(KeptFrontier.class, KeptFrontier::new);
    }
}
