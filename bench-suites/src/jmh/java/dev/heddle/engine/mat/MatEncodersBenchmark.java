package dev.heddle.engine.mat;

import dev.heddle.bench.EncoderBenchmark;
import dev.heddle.terms.bitvector.Term;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;

/** The encoders of the MAT paper's three columns. */
public class MatEncodersBenchmark extends EncoderBenchmark {
    @Benchmark
    public List<Term> token() {
        return constraints((program, deadline) -> BaselineEngines.allPairs(program, null, deadline));
    }

    /** With GenMAT, since no pair job has run before. */
    @Benchmark
    public List<Term> mat() {
        return constraints(new MatEncoder(null));
    }

    @Benchmark
    public List<Term> peephole() {
        return constraints((program, deadline) -> new PeepholeEncoding(program, null, deadline));
    }
}
