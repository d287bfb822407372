package dev.heddle.bench.mat;

import dev.heddle.bench.Generator;
import java.util.List;

/** Rows E1, E3 and E6: each thread reads what the other writes. The check fails if the second thread runs last. */
final class CrossedCopies implements Generator {
    @Override
    public String name() {
        return "crossed-copies";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("rounds", 1, TwoWorkers.MAX_ROUNDS, 2));
    }

    @Override
    public String program(List<Integer> values) {
        return TwoWorkers.program(values.get(0), "s.y = s.x + 1;", "s.x = s.y + 1;", "s.x != input + 2");
    }
}
