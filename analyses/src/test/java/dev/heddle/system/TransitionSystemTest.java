package dev.heddle.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Property;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.facts.Facts;
import dev.heddle.facts.SitePair;
import dev.heddle.model.DataModel;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.numeric.Interval;
import dev.heddle.system.expansion.SystemBuilder;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.MachineArithmetic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import dev.heddle.terms.integer.VariablePool;
import dev.heddle.testing.Programs;
import dev.heddle.testing.RandomPrograms;
import dev.heddle.testing.Tasks;
import dev.heddle.trace.Witness;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransitionSystemTest {
    private static TransitionSystem build(Program program, Extent extent) {
        return SystemBuilder.build(Facts.of(program, Tasks.ampleTime()), extent, Tasks.ampleTime());
    }

    private static boolean reaches(TransitionSystem system, Location.Kind kind) {
        return system.threads().stream()
                .flatMap(thread -> thread.locations().stream())
                .anyMatch(location -> location.kind() == kind);
    }

    @Test
    void unrollsCountedStartsAndResolvesTheirHandlesAndLocks() {
        TransitionSystem system = build(Programs.ofText("""
                pthread_mutex_t m[64]; int count;
                void *work(void *arg) {
                  while (1) { pthread_mutex_lock(&m[(long) arg]); count = 1; pthread_mutex_unlock(&m[(long) arg]); }
                }
                int main(void) {
                  pthread_t t[64];
                  for (long i = 0; i < 64; i++) pthread_create(&t[i], 0, work, (void *) (i / 2));
                  for (int i = 0; i < 64; i++) pthread_join(t[i], 0);
                }"""), Extent.FIRST);

        assertThat(system.threads()).hasSize(65);
        assertThat(system.thread(7).locations()).hasSize(3);
        assertThat(system.variables()).hasSize(64 + 32);
        assertThat(reaches(system, Location.Kind.BOUND) || reaches(system, Location.Kind.UNSUPPORTED))
                .isFalse();
    }

    @Test
    void stopsAfterTheRoundsOfAnEndlessStartLoop() {
        Program program = Programs.ofText("""
                void *work(void *arg) { return 0; }
                int main(void) { pthread_t t; while (1) pthread_create(&t, 0, work, 0); }""");

        assertThat(build(program, Extent.FIRST).threads()).hasSize(3);
        assertThat(build(program, Extent.FIRST.deeper()).threads()).hasSize(5);
        assertThat(reaches(build(program, Extent.FIRST), Location.Kind.BOUND)).isTrue();
    }

    @Test
    void computesAsTheMachineDoes() {
        Random random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            int bits = List.of(1, 8, 16, 32, 64).get(random.nextInt(5));
            ScalarType type = bits > 1 && random.nextBoolean() ? ScalarType.signed(bits) : ScalarType.unsigned(bits);
            ScalarType other = random.nextBoolean()
                    ? ScalarType.signed(8 << random.nextInt(4))
                    : ScalarType.unsigned(8 << random.nextInt(4));
            Operator operator = List.of(Operator.values()).get(random.nextInt(Operator.values().length));
            long left = type.wrap(random.nextLong() >> random.nextInt(64));
            long right = type.wrap(random.nextLong() >> random.nextInt(64));
            VariablePool pool = new VariablePool();
            Variable x = pool.state("x", Interval.of(type));
            Variable y = pool.state("y", Interval.of(type));
            Substitution values = Substitution.evaluating(Map.of(
                    x,
                    MachineArithmetic.constant(type, left).number(),
                    y,
                    MachineArithmetic.constant(type, right).number()));
            List<Expression> inexact = new ArrayList<>();
            MachineArithmetic arithmetic = new MachineArithmetic(pool, false, (when, cause) -> inexact.add(when));
            Expression result = arithmetic.convert(
                    arithmetic.apply(operator, type, x.value(), round % 4 == 0 ? y.value() : values.apply(y.value())),
                    operator.resultType(type),
                    other);
            boolean overflows = operator == Operator.DIVIDE && type.isSigned() && right == -1;
            if (values.apply(Logic.any(inexact)).isFalse() && !overflows) {
                assertThat(values.apply(result))
                        .as("(%s) (%d %s %d) in %s", other, left, operator, right, type)
                        .isEqualTo(MachineArithmetic.constant(other, operator.apply(type, left, right)));
            }
        }
    }

    /** A search of the system's states finds a violation exactly if {@code explicit} does, and that one replays. */
    @Test
    void hasTheViolationsOfRandomPrograms() {
        for (int seed = 0; seed < Integer.getInteger("heddle.seeds", 15); seed++) {
            String text = RandomPrograms.text(seed, EnumSet.allOf(RandomPrograms.Feature.class));
            Program program = Programs.ofText(text, seed % 2 == 0 ? DataModel.LP64 : DataModel.ILP32);
            assertAgrees(program, Property.ASSERTION, List.of(), text);
            Program withoutFailures = program.mapInstructions((site, instruction) ->
                    instruction instanceof Instruction.Fail ? new Instruction.Skip() : instruction);
            List<SitePair> pairs = Facts.of(withoutFailures, Tasks.ampleTime()).raceWarnings(Tasks.ampleTime()).stream()
                    .flatMap(warning -> warning.pairs().stream())
                    .toList();
            assertAgrees(withoutFailures, Property.RACE, pairs, text);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "union { int whole; short half[2]; char byte[4]; } u; void *f(void *a) { u.byte[1] = -2; u.half[1] = -3; return 0; } int g(void) { return u.whole == -131584; }",
                "struct s { int a, b; } one = {1, -2}, two; void *f(void *a) { two = one; return 0; } int g(void) { return two.b == -2; }",
                "int r(int n) { return n ? n + r(n - 1) : 0; } int x; void *f(void *a) { x = r(2); return 0; } int g(void) { return x == 3; }",
                "_Thread_local int own = 4; int *p; void *f(void *a) { own++; p = &own; while (1) {} } int g(void) { return p && *p == own + 1; }",
                "int x; void one(void) { x = 1; } void two(void) { x = 2; } void (*h)(void) = one; void *f(void *a) { h(); return 0; } int g(void) { h = two; return x == 2; }",
                "int x; void *f(void *a) { __VERIFIER_atomic_begin(); for (int i = 0; i < 3; i++) x++; __VERIFIER_atomic_end(); return 0; } int g(void) { return x == 3; }"
            })
    void reachesWhatTheProgramDoes(String definitions) {
        Program program = Programs.ofText(
                definitions + " int main(void) { pthread_t t; pthread_create(&t, 0, f, 0); assert(!g()); }");

        Witness witness = search(build(program, Extent.FIRST), List.of()).orElseThrow();

        assertThat(Result.replayed(program, witness, Tasks.ampleTime()).verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    private static void assertAgrees(Program program, Property property, List<SitePair> pairs, String text) {
        TransitionSystem system = build(program, Extent.FIRST.watching(pairs));
        Result found = search(system, system.races(pairs))
                .map(witness -> Result.replayed(program, witness, Tasks.ampleTime()))
                .orElse(Result.holds(""));
        assertThat(found.verdict())
                .as("%s: %s%n%s%n%s", property, found.detail(), text, system)
                .isNotEqualTo(Verdict.UNKNOWN)
                .isEqualTo(Tasks.check(program, property, "explicit").verdict());
    }

    private record Firing(Edge edge, Map<Variable, BigInteger> inputs) {}

    private static Optional<Witness> search(TransitionSystem system, List<RaceCondition> races) {
        Set<String> seen = new HashSet<>();
        Deque<List<Firing>> open = new ArrayDeque<>(List.of(List.of()));
        while (!open.isEmpty()) {
            List<Firing> path = open.pop();
            SystemRun run = new SystemRun(system);
            if (!path.stream().allMatch(firing -> run.take(firing.edge(), firing.inputs()))
                    || !seen.add(new TreeMap<>(run.values()).values() + " "
                            + system.threads().stream()
                                    .map(thread -> run.location(thread.index()))
                                    .toList())) {
                continue;
            }
            assertThat(run.stop()).isEmpty();
            if (run.failure().isPresent()) {
                return run.failure();
            }
            for (RaceCondition race : races) {
                if (Stream.of(race.waiting(), race.moving())
                        .allMatch(side -> run.location(side.thread()) == side.location())) {
                    for (Map<Variable, BigInteger> values : choices(race.when().variables())) {
                        values.putAll(run.values());
                        if (Substitution.evaluating(values).apply(race.when()).isTrue()) {
                            return Optional.of(run.endIn(race, values));
                        }
                    }
                }
            }
            system.threads()
                    .forEach(thread -> thread.from(run.location(thread.index()))
                            .forEach(edge -> choices(edge.inputs())
                                    .forEach(inputs ->
                                            open.push(Stream.concat(path.stream(), Stream.of(new Firing(edge, inputs)))
                                                    .toList()))));
        }
        return Optional.empty();
    }

    private static List<Map<Variable, BigInteger>> choices(Set<Variable> variables) {
        List<Variable> inputs = variables.stream().filter(Variable::input).toList();
        return IntStream.range(0, 1 << inputs.size())
                .<Map<Variable, BigInteger>>mapToObj(bits -> new HashMap<>(inputs.stream()
                        .collect(Collectors.toMap(
                                input -> input, input -> BigInteger.valueOf(bits >> inputs.indexOf(input) & 1)))))
                .toList();
    }
}
