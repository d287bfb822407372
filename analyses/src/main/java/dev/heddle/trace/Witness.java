package dev.heddle.trace;

import java.util.List;

/** A schedule and the violation that an engine claims for it. It counts only once {@link Replay} accepts it. */
public sealed interface Witness {
    List<Move> moves();

    /** The last move reaches a failure. */
    record OfFailure(List<Move> moves) implements Witness {}

    /** The last move makes an access that races with the plain access that {@code waitingThread} stands before. */
    record OfRace(List<Move> moves, int waitingThread) implements Witness {}

    /** The moves end in a deadlock. */
    record OfDeadlock(List<Move> moves) implements Witness {}

    /** The moves from {@code loopStart} on, of which there is at least one, can be repeated for ever. */
    record OfLasso(List<Move> moves, int loopStart) implements Witness {
        List<Move> stem() {
            return moves.subList(0, loopStart);
        }

        List<Move> loop() {
            return moves.subList(loopStart, moves.size());
        }
    }
}
