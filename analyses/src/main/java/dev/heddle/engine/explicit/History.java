package dev.heddle.engine.explicit;

import dev.heddle.trace.Move;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The moves that led to a state, the last first; runs share their common beginning. */
public final class History {
    public static final History START = new History(null, null);

    private final @Nullable History before;
    private final @Nullable Move last;

    private History(@Nullable History before, @Nullable Move last) {
        this.before = before;
        this.last = last;
    }

    public History then(Move move) {
        return new History(this, move);
    }

    List<Move> moves() {
        List<Move> moves = new ArrayList<>();
        for (History link = this; link != null && link.last != null; link = link.before) {
            moves.add(link.last);
        }
        Collections.reverse(moves);
        return moves;
    }
}
