package dev.heddle.engine.mat;

import dev.heddle.facts.Facts;
import dev.heddle.limits.Deadline;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import dev.heddle.unroll.Bounds;
import dev.heddle.unroll.UnrolledProgram;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Programs without inputs that are small enough to list their runs. Their variables are s.x, s.y and s.z. */
final class SmallPrograms {
    private final Random random;

    SmallPrograms(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** Main starts one thread for each body, joins them all, and reads a variable. */
    static String ofThreads(String... bodies) {
        String main =
                IntStream.range(0, bodies.length).mapToObj(SmallPrograms::start).collect(Collectors.joining())
                        + IntStream.range(0, bodies.length)
                                .mapToObj(SmallPrograms::join)
                                .collect(Collectors.joining());
        return withMain(main + "r = s.x;", bodies);
    }

    /** The bodies are the routines t0, t1 and so on. */
    static String withMain(String main, String... bodies) {
        StringBuilder text = new StringBuilder("struct { int x, y, z; } s; pthread_mutex_t a, b; pthread_cond_t c;\n");
        for (int index = bodies.length - 1; index >= 0; index--) {
            text.append("void *t%d(void *arg) { int r = 0; pthread_t h[4]; %s return 0; }\n"
                    .formatted(index, bodies[index]));
        }
        return text.append("int main(void) { int r = 0; pthread_t h[4]; ")
                .append(main)
                .append(" }")
                .toString();
    }

    static String start(int routine) {
        return "pthread_create(&h[%1$d], 0, t%1$d, 0); ".formatted(routine);
    }

    static String join(int routine) {
        return "pthread_join(h[%d], 0); ".formatted(routine);
    }

    static String locked(String lock, String body) {
        return "pthread_mutex_lock(&%1$s); %2$s pthread_mutex_unlock(&%1$s); ".formatted(lock, body);
    }

    static Dependencies dependencies(String text) {
        Deadline deadline = Tasks.ampleTime();
        return new Dependencies(
                UnrolledProgram.of(Facts.of(Programs.ofText(text), deadline), Bounds.FIRST, deadline), deadline);
    }

    String straightLine(int threads, int minAccesses, int maxAccesses) {
        return ofThreads(Stream.generate(
                        () -> repeat(minAccesses + random.nextInt(maxAccesses - minAccesses + 1), this::access))
                .limit(threads)
                .toArray(String[]::new));
    }

    /** Has branches, locks, early stops, a nested thread, accesses in main, and joins that are early, late or missing. */
    String tangled(int threads) {
        String[] bodies = Stream.generate(() -> repeat(threads > 3 ? 1 : 1 + random.nextInt(2), () -> statement(1)))
                .limit(threads)
                .toArray(String[]::new);
        int startedByMain = random.nextInt(4) == 0 ? threads - 1 : threads;
        if (startedByMain < threads) {
            bodies[0] = start(threads - 1) + bodies[0] + perhapsJoin(threads - 1);
        }
        StringBuilder starts = new StringBuilder();
        StringBuilder joins = new StringBuilder();
        for (int thread = 0; thread < startedByMain; thread++) {
            starts.append(start(thread)).append(random.nextInt(8) == 0 ? access() : "");
            (random.nextInt(8) == 0 ? starts : joins).append(perhapsJoin(thread));
        }
        return withMain(starts + joins.toString() + access(), bodies);
    }

    private String perhapsJoin(int routine) {
        return switch (random.nextInt(8)) {
            case 0 -> "";
            case 1 -> "if (" + variable() + ") " + join(routine);
            default -> join(routine);
        };
    }

    private String statement(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(10)) {
            case 3 -> "if (" + variable() + ") { " + statement(depth - 1) + "} else { " + access() + "} ";
            case 4, 5 -> locked(random.nextInt(4) == 0 ? "b" : "a", access());
            case 6 ->
                (random.nextBoolean()
                        ? locked("a", locked("b", "") + access())
                        : locked("b", locked("a", "") + access()));
            case 7 -> "if (" + variable() + ") abort(); " + access();
            case 8 -> (random.nextBoolean() ? "assert(!" : "__VERIFIER_assume(") + variable() + "); " + access();
            case 9 -> "if (" + variable() + ") pthread_mutex_lock(&a); " + access();
            default -> access();
        };
    }

    private String access() {
        return (random.nextBoolean() ? "r = %s; " : "%s = 1; ").formatted(variable());
    }

    private String variable() {
        return List.of("s.x", "s.y", "s.z").get(random.nextInt(3));
    }

    private static String repeat(int count, Supplier<String> statement) {
        return Stream.generate(statement).limit(count).collect(Collectors.joining());
    }
}
