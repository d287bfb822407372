package dev.heddle.engine.pa.decide;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDFactory;
import com.github.javabdd.JFactory;
import dev.heddle.testing.Tasks;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LeastMembersTest {
    private static final int VARIABLES = 6;

    private final BDDFactory factory = JFactory.init(1 << 18, 1 << 10);

    @Test
    void keepsExactlyTheSetsThatIncludeNoOther() {
        factory.setVarNum(VARIABLES);
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            List<Integer> sets = random.ints(1 + random.nextInt(24), 0, 1 << VARIABLES)
                    .boxed()
                    .toList();
            List<Integer> least = sets.stream()
                    .filter(set -> sets.stream().noneMatch(other -> !other.equals(set) && (other & ~set) == 0))
                    .toList();
            BDD all = family(sets);
            // A variable on which nothing depends stays free.
            BDD expected = family(least);
            for (int variable = 0; variable < VARIABLES; variable++) {
                if (all.exist(factory.makeSet(new int[] {variable})).equals(all)) {
                    expected = expected.exist(factory.makeSet(new int[] {variable}));
                }
            }

            assertThat(LeastMembers.of(all, Tasks.ampleTime())).as("%s", sets).isEqualTo(expected);
        }
    }

    private BDD family(List<Integer> sets) {
        BDD family = factory.zero();
        for (int set : sets) {
            BDD member = factory.one();
            for (int variable = 0; variable < VARIABLES; variable++) {
                member.andWith(LockHistory.has(set, variable) ? factory.ithVar(variable) : factory.nithVar(variable));
            }
            family.orWith(member);
        }
        return family;
    }
}
