package dev.heddle.engine.pa.decide;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDFactory;
import com.github.javabdd.BDDPairing;
import com.github.javabdd.BDDVarSet;
import com.github.javabdd.JFactory;
import dev.heddle.limits.Deadline;
import java.util.BitSet;
import java.util.Collection;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The BDD variables of lock histories. A relation uses several copies of a history: where a path starts, where it ends,
 * a scratch copy, and one for each phase that a thread has finished. Phases depend on each other only through the locks
 * held between them, so each has a block of its own. The three working copies have the first block and the latest phase the
 * next, so that a step leaves the nodes of finished phases as they are. Within a block, copies of one bit are neighbours, and
 * so are all bits that say what has happened to one lock: they tend to be equal, and far apart they would make the BDD
 * exponential. Two locks that never nest have no bits in each other's histories.
 */
final class HistoryVariables {
    static final int BEFORE = 0;
    static final int SCRATCH = 1;
    static final int AFTER = 2;

    /** In place of a bit that is always false. */
    static final int ABSENT = -1;

    private static final int WORKING_COPIES = 3;
    private static final int INITIAL_NODES = 1 << 13;

    private final BDDFactory factory;
    private final int locks;
    private final int phases;
    private final int threads;
    private final int copies;
    private final int bits;

    /** The first of each lock's own bits. */
    private final int[] own;

    /** By the owner of a history and its member, the bit for acquisitions. That for releases follows it. */
    private final int[][] membership;

    HistoryVariables(ReachabilityProblem problem, Deadline deadline) {
        locks = problem.locks();
        own = new int[locks];
        membership = new int[locks][locks];
        bits = numberBits(new LockNesting(problem, deadline));
        phases = problem.automaton().length();
        threads = problem.threads().size();
        copies = WORKING_COPIES + threads * phases;
        factory = JFactory.init(INITIAL_NODES + 4 * bits() * copies, INITIAL_NODES / 4);
        silence();
        factory.setCacheRatio(4);
        factory.setMaxIncrease(1 << 22);
        factory.setVarNum(Math.max(1, bits() * copies));
    }

    private int numberBits(LockNesting nesting) {
        int next = 0;
        for (int member : nesting.outermostFirst()) {
            own[member] = next;
            membership[member][member] = next + 2;
            next += 4;
            for (int lock = 0; lock < locks; lock++) {
                if (nesting.canEnclose(lock, member)) {
                    membership[lock][member] = next;
                    next += 2;
                } else if (lock != member) {
                    membership[lock][member] = ABSENT;
                }
            }
        }
        return next;
    }

    /** Without a callback, the library reports each collection and each resizing on the console. */
    private void silence() {
        try {
            java.lang.reflect.Method harmless = Object.class.getMethod("hashCode");
            factory.registerGCCallback(this, harmless);
            factory.registerResizeCallback(this, harmless);
        } catch (NoSuchMethodException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    BDDFactory factory() {
        return factory;
    }

    int locks() {
        return locks;
    }

    int bits() {
        return bits;
    }

    int finished(int thread, int phase) {
        return WORKING_COPIES + phase * threads + thread;
    }

    boolean isOfPhase(int copy, int phase) {
        return copy >= finished(0, phase) && copy < finished(0, phase + 1);
    }

    int heldThroughout(int lock) {
        return own[lock];
    }

    int used(int lock) {
        return own[lock] + 1;
    }

    /** The bit that says whether {@code member} is in the acquisition history of {@code lock}. */
    int acquisition(int lock, int member) {
        return membership[lock][member];
    }

    /** The bit that says whether {@code member} is in the release history of {@code lock}. */
    int release(int lock, int member) {
        return membership[lock][member] == ABSENT ? ABSENT : membership[lock][member] + 1;
    }

    BDD bit(int copy, int bit) {
        return bit == ABSENT ? factory.zero() : factory.ithVar(variable(copy, bit));
    }

    /** Whether a lock is held at the end of the history. */
    BDD finallyHeld(int copy, int lock) {
        return bit(copy, acquisition(lock, lock)).orWith(bit(copy, heldThroughout(lock)));
    }

    /** The relation in which each bit of a copy has the given value. */
    BDD defining(int copy, IntFunction<BDD> value) {
        BDD relation = factory.one();
        for (int bit = bits() - 1; bit >= 0; bit--) {
            relation.andWith(bit(copy, bit).biimpWith(value.apply(bit)));
        }
        return relation;
    }

    BDDVarSet setOf(IntPredicate copy) {
        return factory.makeSet(IntStream.range(0, copies)
                .filter(copy)
                .flatMap(each -> IntStream.range(0, bits()).map(bit -> variable(each, bit)))
                .sorted()
                .toArray());
    }

    BDDVarSet setOf(int copy, Collection<Integer> someBits) {
        return factory.makeSet(
                someBits.stream().mapToInt(bit -> variable(copy, bit)).sorted().toArray());
    }

    BDDPairing renaming(int from, int to) {
        BDDPairing pairing = factory.makePair();
        for (int bit = 0; bit < bits(); bit++) {
            pairing.set(variable(from, bit), variable(to, bit));
        }
        return pairing;
    }

    /** The variables that are true in one member of a relation that is not empty. */
    BitSet anyMember(BDD relation) {
        BitSet truths = new BitSet();
        for (BDD node = relation; !node.isOne(); ) {
            boolean high = node.low().isZero();
            truths.set(node.var(), high);
            node = high ? node.high() : node.low();
        }
        return truths;
    }

    LockHistory history(BitSet truths, int copy) {
        return new LockHistory(
                IntStream.range(0, locks)
                        .mapToObj(lock -> lockSet(truths, copy, member -> release(lock, member)))
                        .toList(),
                lockSet(truths, copy, this::used),
                IntStream.range(0, locks)
                        .mapToObj(lock -> lockSet(truths, copy, member -> acquisition(lock, member)))
                        .toList(),
                lockSet(truths, copy, this::heldThroughout));
    }

    private long lockSet(BitSet truths, int copy, IntUnaryOperator bitOfLock) {
        return IntStream.range(0, locks)
                .filter(lock -> bitOfLock.applyAsInt(lock) != ABSENT)
                .filter(lock -> truths.get(variable(copy, bitOfLock.applyAsInt(lock))))
                .mapToLong(lock -> 1L << lock)
                .sum();
    }

    private int variable(int copy, int bit) {
        if (copy < WORKING_COPIES) {
            return bit * WORKING_COPIES + copy;
        }
        int finished = copy - WORKING_COPIES;
        int laterPhases = phases - 1 - finished / threads;
        return (WORKING_COPIES + laterPhases * threads) * bits + bit * threads + finished % threads;
    }
}
