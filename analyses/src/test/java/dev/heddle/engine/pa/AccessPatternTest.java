package dev.heddle.engine.pa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.pa.decide.RuleLabel;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class AccessPatternTest {
    @Test
    void fiveHaveOneLocationAndNineHaveTwo() {
        assertThat(AccessPattern.BUILT_IN.stream()
                        .collect(Collectors.groupingBy(
                                pattern -> pattern.variables().size(), Collectors.counting())))
                .isEqualTo(Map.of(1, 5L, 2, 9L));
        assertThat(AccessPattern.BUILT_IN.stream().map(AccessPattern::steps)).doesNotHaveDuplicates();
    }

    @Test
    void eachIsAConflictCycle() {
        for (AccessPattern pattern : AccessPattern.BUILT_IN) {
            List<AccessPattern.Event> events =
                    pattern.steps().stream().map(AccessPattern.Step::event).toList();
            Set<Integer> comesFirstInAConflict = new HashSet<>();
            for (int later = 0; later < events.size(); later++) {
                AccessPattern.Event second = events.get(later);
                events.subList(0, later).stream()
                        .filter(first -> first.role() != second.role() && first.variable() == second.variable())
                        .filter(first -> first.kind() == RuleLabel.Kind.WRITE || second.kind() == RuleLabel.Kind.WRITE)
                        .forEach(first -> comesFirstInAConflict.add(first.role()));
            }
            assertThat(comesFirstInAConflict).as(pattern.name()).containsExactlyInAnyOrder(0, 1);
        }
    }
}
