package dev.heddle.engine.pa.decide;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDFactory;
import dev.heddle.limits.Deadline;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * The N-way compatibility relation (definition 3, appendix B) on BDDs. It is applied one condition at a time to the
 * tuples that the threads can reach, since alone it has a node for almost every order of the locks.
 */
record Compatibility(HistoryVariables variables, int threads, Deadline deadline) {
    /** Removes from {@code tuples} those whose histories of this phase are not compatible. */
    void restrict(BDD tuples, int phase) {
        BDD histories = tuples.exist(variables.setOf(copy -> !variables.isOfPhase(copy, phase)));
        for (int one = 0; one < threads; one++) {
            for (int other = 0; other < threads; other++) {
                for (int lock = 0; one != other && lock < variables.locks(); lock++) {
                    remove(histories, clash(variables.finished(one, phase), variables.finished(other, phase), lock));
                }
            }
        }
        removeCycles(histories, phase, variables::acquisition);
        removeCycles(histories, phase, variables::release);
        tuples.andWith(histories);
    }

    private BDD clash(int one, int other, int lock) {
        BDD atStart = initiallyHeld(one, lock).andWith(initiallyHeld(other, lock));
        BDD atEnd = variables.finallyHeld(one, lock).andWith(variables.finallyHeld(other, lock));
        BDD between = variables
                .bit(one, variables.acquisition(lock, lock))
                .orWith(variables.bit(one, variables.used(lock)))
                .andWith(variables.bit(other, variables.heldThroughout(lock)));
        return atStart.orWith(atEnd).orWith(between);
    }

    private BDD initiallyHeld(int copy, int lock) {
        return variables
                .bit(copy, variables.release(lock, lock))
                .orWith(variables.bit(copy, variables.heldThroughout(lock)));
    }

    /** Eliminates one lock after the other from the union of the threads' histories; a cycle ends as a self-loop. */
    private void removeCycles(BDD tuples, int phase, IntBinaryOperator edgeBit) {
        int locks = variables.locks();
        BDD[][] leads = new BDD[locks][locks];
        for (int from = 0; from < locks; from++) {
            for (int to = 0; to < locks; to++) {
                leads[from][to] = variables.factory().zero();
                for (int thread = 0; from != to && thread < threads; thread++) {
                    leads[from][to].orWith(
                            variables.bit(variables.finished(thread, phase), edgeBit.applyAsInt(from, to)));
                }
                leads[from][to].andWith(tuples.id());
            }
        }
        for (int via = 0; via < locks; via++) {
            remove(tuples, leads[via][via].id());
            for (int from = via + 1; from < locks; from++) {
                deadline.check();
                for (int to = via + 1; to < locks; to++) {
                    leads[from][to].orWith(leads[from][via].and(leads[via][to]));
                }
            }
        }
        Arrays.stream(leads).flatMap(Arrays::stream).forEach(BDD::free);
    }

    private void remove(BDD tuples, BDD unwanted) {
        deadline.check();
        tuples.applyWith(unwanted, BDDFactory.diff);
    }
}
