package dev.heddle.engine.sir;

import dev.heddle.bench.EncoderBenchmark;
import dev.heddle.bench.Programs;
import dev.heddle.encoding.SynchronousEncoding;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.terms.bitvector.Term;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;

/** The encoders of the SIR paper's two columns. */
public class SirEncodersBenchmark extends EncoderBenchmark {
    @Benchmark
    public List<Term> mpor() {
        return constraints(
                (program, deadline) -> new SynchronousEncoding(program, new MonotonicScheduler(program), deadline));
    }

    /** With the transaction graphs. */
    @Benchmark
    public List<Term> sir() {
        return constraints(
                new SirEngine("benchmark", facts, Options.DEFAULT, new JobContext(Programs.deadline()))::encode);
    }
}
