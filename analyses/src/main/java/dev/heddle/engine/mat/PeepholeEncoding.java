package dev.heddle.engine.mat;

import dev.heddle.encoding.Interleavings;
import dev.heddle.encoding.SynchronousEncoding;
import dev.heddle.encoding.TimeFrame;
import dev.heddle.limits.Deadline;
import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The synchronous encoding, in which two independent transitions cannot be neighbours in descending thread order. */
final class PeepholeEncoding implements Interleavings {
    private final UnrolledProgram program;
    private final Terms terms;
    private final @Nullable Integer contextBound;
    private final List<TimeFrame> frames = new ArrayList<>();
    private final SynchronousEncoding encoding;
    private final Optional<Cutoff> cutoff;

    PeepholeEncoding(UnrolledProgram program, @Nullable Integer contextBound, Deadline deadline) {
        this.program = program;
        this.contextBound = contextBound;
        terms = program.terms();
        encoding = new SynchronousEncoding(program, this::constrain, deadline);
        cutoff = Optional.ofNullable(contextBound).map(bound -> ContextBound.of(bound, handovers(), terms));
    }

    @Override
    public List<Term> constraints() {
        return encoding.constraints();
    }

    @Override
    public Term standsBefore(Transition transition) {
        return encoding.standsBefore(transition);
    }

    @Override
    public List<Transition> order(Assignment solution) {
        return encoding.order(solution);
    }

    @Override
    public Optional<Cutoff> cutoff() {
        return cutoff;
    }

    @Override
    public Map<String, Long> stats() {
        Map<String, Long> stats = new TreeMap<>(encoding.stats());
        stats.putAll(new Steps(program).stats());
        return stats;
    }

    private List<Term> constrain(TimeFrame frame) {
        frames.add(frame);
        if (frames.size() == 1) {
            return List.of();
        }
        TimeFrame previous = frames.get(frames.size() - 2);
        List<Term> descents = new ArrayList<>();
        Term lowerMoves = terms.truth(false);
        for (int thread = 0; thread < frame.selected().size(); thread++) {
            descents.add(terms.and(previous.selected().get(thread), lowerMoves));
            lowerMoves = terms.or(lowerMoves, frame.selected().get(thread));
        }
        Term allowed = terms.any(List.of(
                overlap(previous.writes(), frame.reads()),
                overlap(previous.writes(), frame.writes()),
                overlap(previous.reads(), frame.writes()),
                isExempt(previous),
                isExempt(frame)));
        return List.of(terms.implies(terms.any(descents), allowed));
    }

    private Term overlap(Map<Cell, Term> one, Map<Cell, Term> other) {
        return terms.any(one.entrySet().stream()
                .map(cell -> terms.and(cell.getValue(), other.getOrDefault(cell.getKey(), terms.truth(false))))
                .toList());
    }

    /** The rule would make the main thread run each join as early as it can, which spends a context for each. */
    private Term isExempt(TimeFrame frame) {
        return contextBound == null
                ? terms.truth(false)
                : terms.any(frame.takes().entrySet().stream()
                        .filter(take -> !Steps.isAccess(take.getKey()))
                        .map(Map.Entry::getValue)
                        .toList());
    }

    /** For each thread and each step after the first, whether the thread is given control in it. */
    List<List<Term>> handovers() {
        return IntStream.range(0, program.threads().size())
                .mapToObj(thread -> IntStream.range(1, frames.size())
                        .mapToObj(step -> terms.and(
                                frames.get(step).selected().get(thread),
                                terms.not(frames.get(step - 1).selected().get(thread))))
                        .toList())
                .toList();
    }
}
