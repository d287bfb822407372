package dev.heddle.bench.mat;

import dev.heddle.Analyses;
import dev.heddle.bench.Programs;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Split;
import dev.heddle.model.Program;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** GenMAT on row E6S of the paper's Table 1, measured as the pair jobs that run it, with their input and output. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(3)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class GenMatBenchmark {
    private static final Query QUERY = new Query(Property.ASSERTION, false, "mat", Options.DEFAULT);

    private final Program program = Programs.ofC(new CrossedCopies().program(List.of(50)));
    private final List<Part> pairs = ((Split) run(Job.whole(QUERY))).parts();

    @Benchmark
    public List<Outcome> allThreadPairs() {
        return pairs.stream().map(pair -> run(new Job(QUERY, pair, List.of()))).toList();
    }

    private Outcome run(Job job) {
        return Analyses.run(job, program, new JobContext(Programs.deadline()));
    }
}
