package dev.heddle.engine.pa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.model.Program;
import dev.heddle.testing.JavaPrograms;
import dev.heddle.testing.Programs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Seeded programs, in C and in Java, whose two threads only run units of work. One oracle looks for each pattern's text
 * in every interleaving. The other knows no patterns, and confirms that a violation is a cycle of conflicts.
 */
class RandomProgramsTest {
    /** A read, write, lock or unlock ({@code rwlu}) of a variable or lock, in the unit of that number. */
    private record Op(char kind, int subject, int unit) {
        boolean conflictsWith(Op other) {
            return subject == other.subject && ("" + kind + other.kind).matches("rw|wr|ww");
        }
    }

    /** Unit {@code before} of a thread has come first in a conflict with unit {@code after} of the other. */
    private record Conflict(int thread, int before, int after) {}

    private record Event(int thread, Op op, List<Op> theirs) {}

    private record State<S>(int first, int second, S seen) {}

    @Test
    void agreeWithAnExhaustiveSearch() {
        int first = Integer.getInteger("heddle.firstSeed", 0);
        Set<Verdict> verdicts = new HashSet<>();
        for (int seed = first; seed < first + Integer.getInteger("heddle.seeds", 24); seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<List<Op>> threads = List.of(thread(random), thread(random));
            List<String> patterns = AccessPattern.BUILT_IN.stream()
                    .map(AccessPattern::name)
                    .filter(name -> hasPattern(threads, name))
                    .toList();
            Verdict expected = patterns.isEmpty() ? Verdict.HOLDS : Verdict.VIOLATED;
            assertThat(patterns.isEmpty() || hasCycle(threads))
                    .as("a cycle, seed %d", seed)
                    .isTrue();
            boolean java = seed % 3 == 0;
            String text = java ? java(threads) : c(threads);
            Program program = java ? JavaPrograms.ofMembers(text) : Programs.ofText(text);
            for (String engine : List.of("pa", "pa-explicit", "cpds")) {
                Result result = JavaPrograms.check(
                        program, engine, java ? List.of() : List.of("u00", "u01", "u10", "u11"), null);
                assertThat(result.verdict())
                        .as("%s, seed %d: %s%n%s", engine, seed, result.detail(), text)
                        .isEqualTo(expected);
                assertThat(result.evidence().findings().stream()
                                .flatMap(finding -> finding.patterns().stream())
                                .distinct())
                        .as("%s, seed %d%n%s", engine, seed, text)
                        .containsExactlyInAnyOrderElementsOf(patterns);
            }
            verdicts.add(expected);
        }
        assertThat(verdicts).hasSize(2);
    }

    private static List<Op> thread(Random random) {
        List<Op> ops = new ArrayList<>();
        block(random, 0, 0, Set.of(), ops);
        block(random, 1, 0, Set.of(), ops);
        return ops;
    }

    private static void block(Random random, int unit, int depth, Set<Integer> held, List<Op> ops) {
        for (int count = depth == 0 && random.nextInt(4) > 0 ? 1 : 1 + random.nextInt(2); count > 0; count--) {
            int subject = random.nextInt(5) < 3 ? 0 : 1;
            if (!held.contains(subject) && random.nextInt(10) < (depth == 0 ? 9 : 5)) {
                ops.add(new Op('l', subject, unit));
                block(random, unit, depth + 1, held.isEmpty() ? Set.of(subject) : Set.of(0, 1), ops);
                ops.add(new Op('u', subject, unit));
            } else {
                ops.add(new Op(random.nextBoolean() ? 'r' : 'w', random.nextInt(2), unit));
            }
        }
    }

    /** Tries every interleaving, with an observer that can be in several states. */
    private static <S> boolean reaches(
            List<List<Op>> threads, S start, BiFunction<S, Event, Stream<S>> observer, Predicate<S> goal) {
        Set<State<S>> seen = new HashSet<>();
        Deque<State<S>> open = new ArrayDeque<>(List.of(new State<>(0, 0, start)));
        while (!open.isEmpty() && !goal.test(open.peek().seen())) {
            State<S> state = open.pop();
            List<Integer> done = List.of(state.first(), state.second());
            for (int thread : seen.add(state) ? List.of(0, 1) : List.<Integer>of()) {
                List<Op> theirs = threads.get(1 - thread).subList(0, done.get(1 - thread));
                threads.get(thread).stream()
                        .skip(done.get(thread))
                        .limit(1)
                        .filter(op -> op.kind() != 'l' || !holds(theirs, op.subject()))
                        .flatMap(op -> observer.apply(state.seen(), new Event(thread, op, theirs)))
                        .forEach(next ->
                                open.push(new State<>(state.first() + 1 - thread, state.second() + thread, next)));
            }
        }
        return !open.isEmpty();
    }

    private static boolean hasCycle(List<List<Op>> threads) {
        return reaches(
                threads,
                Set.<Conflict>of(),
                (known, event) -> Stream.of(Stream.concat(
                                known.stream(),
                                event.theirs().stream()
                                        .filter(event.op()::conflictsWith)
                                        .map(earlier -> new Conflict(
                                                1 - event.thread(),
                                                earlier.unit(),
                                                event.op().unit())))
                        .collect(Collectors.toSet())),
                known -> known.stream()
                        .anyMatch(out -> known.stream()
                                .anyMatch(back -> back.thread() != out.thread()
                                        && back.after() == out.before()
                                        && back.before() >= out.after())));
    }

    /** Tries both threads as the interrupted one, and both variables as {@code a}. */
    private static boolean hasPattern(List<List<Op>> threads, String name) {
        List<String> accesses = List.of(name.substring(name.indexOf(' ') + 1).split(" ", -1));
        boolean primedAreOneUnit = name.matches("(7|8|10|12|13|14):.*");
        return IntStream.range(0, 4)
                .anyMatch(choice -> reaches(
                        threads,
                        List.<Integer>of(),
                        (units, event) -> {
                            String access =
                                    (event.op().kind() == 'r' ? "R" : event.op().kind() == 'w' ? "W" : "")
                                            + (event.thread() == choice / 2 ? "" : "'")
                                            + (event.op().subject() == choice % 2 ? "(a)" : "(b)");
                            boolean primed = access.contains("'");
                            boolean matches = accesses.get(units.size()).equals(access)
                                    && ((primed && !primedAreOneUnit)
                                            || units.size() < (primed ? 2 : 1)
                                            || units.get(primed ? 1 : 0)
                                                    == event.op().unit());
                            return matches
                                    ? Stream.of(
                                            units,
                                            Stream.concat(
                                                            units.stream(),
                                                            Stream.of(event.op().unit()))
                                                    .toList())
                                    : Stream.of(units);
                        },
                        units -> units.size() == accesses.size()));
    }

    private static boolean holds(List<Op> done, int lock) {
        return done.stream()
                                .filter(op -> op.subject() == lock && (op.kind() == 'l' || op.kind() == 'u'))
                                .count()
                        % 2
                == 1;
    }

    private static String c(List<List<Op>> threads) {
        return "int v0, v1; pthread_mutex_t m0, m1;\n"
                + units(
                        threads,
                        "void u%d%d(void) { int seen; %s }\n",
                        "pthread_mutex_lock(&m%d);",
                        "pthread_mutex_unlock(&m%d);")
                + "void *other(void *unused) { u10(); u11(); return 0; }\n"
                + "int main(void) { pthread_t t; pthread_create(&t, 0, other, 0); u00(); u01(); }";
    }

    private static String java(List<List<Op>> threads) {
        return "int v0, v1; final Object m0 = new Object(), m1 = new Object();\n"
                + units(threads, "void u%d%d() { int seen; %s }\n", "synchronized (m%d) {", "} /* m%d */")
                + "main { Case c = new Case(); new Thread(() -> { c.u00(); c.u01(); }).start(); new Thread(() -> { c.u10(); c.u11(); }).start(); }";
    }

    private static String units(List<List<Op>> threads, String frame, String lock, String unlock) {
        Map<Character, String> forms = Map.of('r', "seen = v%d;", 'w', "v%d = 1;", 'l', lock, 'u', unlock);
        return IntStream.range(0, 4)
                .mapToObj(index -> frame.formatted(
                        index / 2,
                        index % 2,
                        threads.get(index / 2).stream()
                                .filter(op -> op.unit() == index % 2)
                                .map(op -> forms.get(op.kind()).formatted(op.subject()))
                                .collect(Collectors.joining(" "))))
                .collect(Collectors.joining());
    }
}
