package dev.heddle.bench;

import dev.heddle.encoding.Goal;
import dev.heddle.encoding.Interleavings;
import dev.heddle.engine.BoundedCheck;
import dev.heddle.engine.Options;
import dev.heddle.facts.Facts;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.UnrolledProgram;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * From an unrolled program to the constraints of the search for a failure, without a solver. The program is row E4S of
 * the MAT paper's Table 1. Subclasses lie in their encoders' packages, which keep the encoders to themselves.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(3)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public abstract class EncoderBenchmark {
    protected final Facts facts = Facts.of(Programs.ofC(Programs.generated("last-writer", 10)), Programs.deadline());
    private UnrolledProgram program;

    /** An unrolling remembers every term built on it, so each encoding needs a new one. */
    @Setup(Level.Invocation)
    public void unroll() {
        program = UnrolledProgram.of(facts, BoundedCheck.firstBounds(Options.DEFAULT), Programs.deadline());
    }

    protected final List<Term> constraints(BoundedCheck.Encoder encoder) {
        Interleavings interleavings = encoder.encode(program, Programs.deadline());
        List<Term> failures = new Goal.Failure()
                .endings(program, interleavings).stream().map(Goal.Ending::when).toList();
        if (failures.isEmpty()) {
            throw new IllegalStateException("the unrolling reaches no failure, so there is nothing to encode");
        }
        return interleavings.searchFor(program.terms(), failures).constraints();
    }
}
