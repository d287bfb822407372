package dev.heddle.bench.mat;

import dev.heddle.bench.Generator;
import java.util.List;

/**
 * Rows E2, E4, E5 and E7: each thread counts in a variable of its own and publishes the count in z. The check fails if
 * the second thread writes last, unless both count alike.
 */
final class LastWriter implements Generator {
    @Override
    public String name() {
        return "last-writer";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("rounds", 1, TwoWorkers.MAX_ROUNDS, 2), new Parameter("safe", 0, 1, 0));
    }

    @Override
    public String program(List<Integer> values) {
        int stride = values.get(1) == 1 ? 1 : 2;
        return TwoWorkers.program(
                values.get(0), "s.x = s.x + 1;\ns.z = s.x;", "s.y = s.y + " + stride + ";\ns.z = s.y;", "s.z == s.x");
    }
}
