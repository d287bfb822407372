package dev.heddle.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Compares {@code --fair} with the definition of strong fairness, on random programs of a small language. The oracle has its own
 * states and steps, and tries each set of threads as those that move for ever.
 */
class RandomFairnessTest {
    private static final int THREADS = 3;
    private static final int VARIABLES = 2;

    private enum Op {
        SET,
        FLIP,
        JUMP_IF,
        JUMP_OR_NOT,
        LOCK,
        UNLOCK,
        JOIN
    }

    /** {@code operand} is a variable, a mutex or a thread. The mutexes are the bits after the variables. */
    private record Step(Op op, int operand, int value, int target) {
        String inC() {
            return switch (op) {
                case SET -> "v%d = %d;".formatted(operand, value);
                case FLIP -> "v%d ^= 1;".formatted(operand);
                case JUMP_IF -> "if (v%d == %d) goto l%d;".formatted(operand, value, target);
                case JUMP_OR_NOT -> "if (__VERIFIER_nondet_bool()) goto l%d;".formatted(target);
                case LOCK -> "pthread_mutex_lock(&m%d);".formatted(operand);
                case UNLOCK -> "pthread_mutex_unlock(&m%d);".formatted(operand);
                case JOIN -> "pthread_join(t%d, 0);".formatted(operand);
            };
        }
    }

    private record State(List<Integer> next, int bits) {
        int bit(int index) {
            return (bits >> index) & 1;
        }

        State moved(int thread, int to, int newBits) {
            List<Integer> after = new ArrayList<>(next);
            after.set(thread, to);
            return new State(after, newBits);
        }
    }

    private record Edge(State from, int thread, State to) {}

    private enum Truth {
        ALWAYS_ENDS,
        ENDS_IF_WEAKLY_FAIR,
        ENDS_IF_STRONGLY_FAIR,
        FAIR_LOOP,
        DEADLOCK
    }

    @Test
    void agreesWithTheDefinition() {
        Multiset<Truth> seen = HashMultiset.create();
        // Some kinds are rare, so programs are drawn until there are as many of each.
        int each = Integer.getInteger("heddle.seeds", 20) / Truth.values().length;
        for (int seed = 0; seen.size() < each * Truth.values().length; seed++) {
            Random random = new Random(seed * 7919L);
            List<List<Step>> threads = IntStream.range(0, THREADS)
                    .mapToObj(thread -> generate(thread, random))
                    .toList();
            Truth truth = truthOf(threads);
            if (seen.count(truth) == each) {
                continue;
            }
            seen.add(truth);
            String text = inC(threads);
            Result result = Tasks.check(
                    Programs.ofText(text),
                    new Query(Property.TERMINATION, false, "auto", Options.DEFAULT.withFairness()),
                    Tasks.AMPLE);
            assertThat(result.verdict())
                    .as("%s, but %s:%n%s", truth, result.detail(), text)
                    .isEqualTo(truth == Truth.FAIR_LOOP || truth == Truth.DEADLOCK ? Verdict.VIOLATED : Verdict.HOLDS);
        }
    }

    /** No jump enters or leaves a critical section, so the mutexes are used rightly. */
    private static List<Step> generate(int thread, Random random) {
        List<Step> steps = new ArrayList<>();
        addBlock(steps, Set.of(0, 1), random);
        if (thread == 0 && random.nextInt(3) > 0) {
            steps.add(new Step(Op.JOIN, 1 + random.nextInt(THREADS - 1), 0, 0));
        }
        return steps;
    }

    private static void addBlock(List<Step> steps, Set<Integer> freeMutexes, Random random) {
        List<Integer> starts = new ArrayList<>();
        for (int left = 1 + random.nextInt(freeMutexes.size() + 1); left > 0; left--) {
            starts.add(steps.size());
            int back = starts.get(random.nextInt(starts.size()));
            int variable = random.nextInt(VARIABLES);
            int mutex = random.nextInt(4) / 3;
            int kind = random.nextInt(20);
            if (kind < 8 && freeMutexes.contains(mutex)) {
                steps.add(new Step(Op.LOCK, mutex, 0, 0));
                addBlock(steps, Sets.difference(freeMutexes, Set.of(mutex)), random);
                steps.add(new Step(Op.UNLOCK, mutex, 0, 0));
            } else if (kind < 13 || (kind < 17 && freeMutexes.size() < 2)) {
                steps.add(new Step(kind % 4 == 0 ? Op.FLIP : Op.SET, variable, random.nextInt(4) > 0 ? 1 : 0, 0));
            } else {
                steps.add(new Step(
                        kind == 19 && random.nextBoolean() ? Op.JUMP_OR_NOT : Op.JUMP_IF,
                        variable,
                        random.nextInt(4) / 3,
                        back));
            }
        }
    }

    private static String inC(List<List<Step>> threads) {
        List<String> bodies = threads.stream()
                .map(steps -> IntStream.range(0, steps.size())
                        .mapToObj(index -> "l" + index + ": " + steps.get(index).inC() + "\n")
                        .collect(Collectors.joining()))
                .toList();
        return """
                _Atomic int v0, v1;
                pthread_mutex_t m0, m1;
                void *first(void *unused) {
                %sreturn 0; }
                void *second(void *unused) {
                %sreturn 0; }
                int main(void) {
                pthread_t t1, t2; pthread_create(&t1, 0, first, 0); pthread_create(&t2, 0, second, 0);
                %sreturn 0; }""".formatted(bodies.get(1), bodies.get(2), bodies.get(0));
    }

    private static Truth truthOf(List<List<Step>> threads) {
        // The program ends with the main thread's last step, so a state after that has no edges and is left out.
        Map<State, List<Edge>> edges = new HashMap<>();
        Deque<State> open = new ArrayDeque<>(List.of(new State(List.of(0, 0, 0), 0)));
        while (!open.isEmpty()) {
            State state = open.remove();
            if (!edges.containsKey(state) && state.next.get(0) <= threads.get(0).size()) {
                List<Edge> out = new ArrayList<>();
                for (int thread = 0; thread < THREADS; thread++) {
                    for (State to : successors(threads, state, thread)) {
                        out.add(new Edge(state, thread, to));
                        open.add(to);
                    }
                }
                edges.put(state, out);
            }
        }
        if (edges.containsValue(List.of())) {
            return Truth.DEADLOCK;
        }
        Truth truth = Truth.ALWAYS_ENDS;
        for (Set<Integer> moving : Sets.powerSet(Set.of(0, 1, 2))) {
            Predicate<State> passesNoneOver =
                    state -> edges.get(state).stream().allMatch(edge -> moving.contains(edge.thread));
            if (!loops(edges, moving, passesNoneOver).isEmpty()) {
                return Truth.FAIR_LOOP;
            }
            for (Set<State> loop : loops(edges, moving, any -> true)) {
                boolean isWeaklyFair = IntStream.range(0, THREADS)
                        .allMatch(thread -> moving.contains(thread)
                                || loop.stream()
                                        .anyMatch(state ->
                                                edges.get(state).stream().noneMatch(edge -> edge.thread == thread)));
                truth = isWeaklyFair || truth == Truth.ENDS_IF_STRONGLY_FAIR
                        ? Truth.ENDS_IF_STRONGLY_FAIR
                        : Truth.ENDS_IF_WEAKLY_FAIR;
            }
        }
        return truth;
    }

    /** The largest sets of allowed states within which exactly these threads can move for ever. */
    private static List<Set<State>> loops(Map<State, List<Edge>> all, Set<Integer> moving, Predicate<State> allowed) {
        List<Edge> edges = all.values().stream()
                .flatMap(List::stream)
                .filter(edge -> moving.contains(edge.thread) && all.containsKey(edge.to))
                .filter(edge -> allowed.test(edge.from) && allowed.test(edge.to))
                .toList();
        MutableGraph<State> graph =
                GraphBuilder.directed().allowsSelfLoops(true).build();
        edges.forEach(edge -> graph.putEdge(edge.from, edge.to));
        Map<State, Set<State>> reach = new HashMap<>();
        graph.nodes().forEach(state -> reach.put(state, Graphs.reachableNodes(graph, state)));
        // Two states are on one cycle exactly if they reach the same states.
        return edges.stream()
                .filter(edge -> reach.get(edge.to).contains(edge.from))
                .collect(Collectors.groupingBy(edge -> reach.get(edge.from)))
                .values()
                .stream()
                .filter(inside -> inside.stream().map(Edge::thread).distinct().count() == moving.size())
                .map(inside -> inside.stream().map(Edge::from).collect(Collectors.toSet()))
                .toList();
    }

    private static List<State> successors(List<List<Step>> threads, State state, int thread) {
        int at = state.next.get(thread);
        List<Step> steps = threads.get(thread);
        State onward = state.moved(thread, at + 1, state.bits);
        if (at >= steps.size()) {
            return at == steps.size() ? List.of(onward) : List.of();
        }
        Step step = steps.get(at);
        State jumped = state.moved(thread, step.target, state.bits);
        int mutex = VARIABLES + step.operand;
        return switch (step.op) {
            case SET ->
                List.of(state.moved(
                        thread, at + 1, (state.bits & ~(1 << step.operand)) | (step.value << step.operand)));
            case FLIP -> List.of(state.moved(thread, at + 1, state.bits ^ (1 << step.operand)));
            case JUMP_IF -> List.of(state.bit(step.operand) == step.value ? jumped : onward);
            case JUMP_OR_NOT -> List.of(jumped, onward);
            case LOCK ->
                state.bit(mutex) == 0 ? List.of(state.moved(thread, at + 1, state.bits | (1 << mutex))) : List.of();
            case UNLOCK -> List.of(state.moved(thread, at + 1, state.bits & ~(1 << mutex)));
            case JOIN ->
                state.next.get(step.operand) > threads.get(step.operand).size() ? List.of(onward) : List.of();
        };
    }
}
