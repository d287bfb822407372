package dev.heddle.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Seeded random C programs with finitely many runs and no undefined behaviour. Shared values flow into conditions,
 * indices, pointers and the choice of a lock; threads can block, abort or be left running.
 */
public final class RandomPrograms {
    private final Random random;
    private final Set<Feature> features;
    private int loops;

    /** What a program can have besides scalars, branches, one mutex, starts and joins. */
    public enum Feature {
        LOOPS,
        ARRAYS,
        POINTERS,
        HEAP,
        CALLS,
        LOCK_CHOICE,
        TRY_LOCK,
        READ_WRITE_LOCK,
        CONDITIONS,
        ATOMICS,
        ATOMIC_SECTIONS,
        INPUTS,
        EARLY_STOPS,
        NESTED_THREADS
    }

    private RandomPrograms(long seed, Set<Feature> allowed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        features = EnumSet.noneOf(Feature.class);
        Arrays.stream(Feature.values())
                .filter(feature -> random.nextInt(3) == 0 && allowed.contains(feature))
                .forEach(features::add);
    }

    /** The text of a program, for {@link Programs#ofText}, with a random third of the allowed features. */
    public static String text(long seed, Set<Feature> allowed) {
        return new RandomPrograms(seed, allowed).program();
    }

    private String program() {
        int threads = random.nextInt(4) == 0 ? 3 : 2;
        StringBuilder text = new StringBuilder("""
                pthread_mutex_t m[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
                pthread_rwlock_t rw = PTHREAD_RWLOCK_INITIALIZER;
                pthread_cond_t c = PTHREAD_COND_INITIALIZER;
                int x, y = 1, z, a[2], *p = &x;
                struct pair { int first; char second; } *h;
                static int add(int *to, int amount) { *to += amount; return *to; }
                """);
        boolean guarded = random.nextInt(3) == 0;
        if (features.contains(Feature.NESTED_THREADS)) {
            text.append(routine("inner", guarded ? locked(assignment()) : assignment()));
        }
        for (int thread = 0; thread < threads; thread++) {
            StringBuilder body = new StringBuilder();
            for (int count = threads == 3 ? 1 : 1 + random.nextInt(2); count > 0; count--) {
                body.append(guarded && random.nextInt(8) > 0 ? locked(statement(1, true)) : statement(2, false));
            }
            if (thread == 0 && features.contains(Feature.NESTED_THREADS)) {
                body.insert(0, "pthread_t t; pthread_create(&t, 0, inner, 0);\n")
                        .append(pick("pthread_join(t, 0);\n", ""));
            }
            text.append(routine("t" + thread, body.toString()));
        }
        text.append("int main(void) {\nint r = 0; pthread_t t[3];\n");
        if (features.contains(Feature.HEAP)) {
            text.append("h = calloc(1, sizeof *h);\n");
        }
        for (int thread = 0; thread < threads; thread++) {
            text.append("pthread_create(&t[%d], 0, t%d, 0);\n".formatted(thread, thread));
            text.append(random.nextInt(10) == 0 ? assignment() : "");
        }
        for (int thread = 0; thread < threads; thread++) {
            text.append(random.nextInt(10) == 0 ? "" : "pthread_join(t[%d], 0);\n".formatted(thread));
        }
        return text.append(assertion()).append("return 0;\n}\n").toString();
    }

    private static String routine(String name, String body) {
        return "void *" + name + "(void *arg) {\nint r = 0;\n" + body + "return 0;\n}\n";
    }

    private String statement(int depth, boolean inCriticalSection) {
        List<Supplier<String>> kinds = new ArrayList<>(List.of(
                this::assignment, this::assignment, () -> "r = " + shared() + ";\n" + shared() + " = r + 1;\n"));
        Supplier<String> inner = () -> statement(depth - 1, inCriticalSection);
        Supplier<String> critical = () -> statement(depth - 1, true);
        kinds.add(() -> random.nextBoolean() ? assertion() : assignment());
        offer(kinds, Feature.POINTERS, () -> "p = " + pick("&x", "&y", "&z") + ";\n");
        offer(kinds, Feature.CALLS, () -> "r = add(&" + shared() + ", " + constant() + ");\n");
        offer(kinds, Feature.INPUTS, () -> shared() + " = __VERIFIER_nondet_bool();\n");
        offer(
                kinds,
                Feature.EARLY_STOPS,
                () -> pick("if (%s) abort();\n", "__VERIFIER_assume(%s);\n").formatted(condition()));
        offer(
                kinds,
                Feature.ATOMICS,
                () -> pick(
                        "r = __sync_fetch_and_add(&z, 1);\n",
                        "r = __sync_bool_compare_and_swap(&z, 0, 2);\n",
                        "y = __atomic_load_n(&z, 5);\n"));
        if (depth > 0) {
            kinds.add(() -> "if (" + condition() + ") {\n" + inner.get() + "}"
                    + (random.nextBoolean() ? " else {\n" + inner.get() + "}\n" : "\n"));
            offer(
                    kinds,
                    Feature.LOOPS,
                    () -> "for (int i%1$d = 0; i%1$d < 2%2$s; i%1$d++) {\n%3$s}\n"
                            .formatted(loops++, random.nextBoolean() ? "" : " && " + condition(), statement(0, true)));
        }
        if (depth > 0 && !inCriticalSection) {
            kinds.add(() -> locked(critical.get()));
            offer(
                    kinds,
                    Feature.LOCK_CHOICE,
                    () -> "{ pthread_mutex_t *l = &m[%s & 1]; pthread_mutex_lock(l);\n%spthread_mutex_unlock(l); }\n"
                            .formatted(shared(), critical.get()));
            offer(
                    kinds,
                    Feature.LOCK_CHOICE,
                    () ->
                            "pthread_mutex_lock(&m[%1$d]); pthread_mutex_lock(&m[1 - %1$d]);\n%2$spthread_mutex_unlock(&m[0]); pthread_mutex_unlock(&m[1]);\n"
                                    .formatted(random.nextInt(2), critical.get()));
            offer(
                    kinds,
                    Feature.TRY_LOCK,
                    () -> "if (pthread_mutex_trylock(&m[0]) == 0) {\n%spthread_mutex_unlock(&m[0]);\n} else {\n%s}\n"
                            .formatted(critical.get(), pick("r++;\n", assignment())));
            offer(
                    kinds,
                    Feature.READ_WRITE_LOCK,
                    () -> "pthread_rwlock_%slock(&rw);\n%spthread_rwlock_unlock(&rw);\n"
                            .formatted(pick("rd", "wr"), critical.get()));
            offer(
                    kinds,
                    Feature.CONDITIONS,
                    () -> locked(pick("if (%s) pthread_cond_wait(&c, &m[0]);\n", "if (%s) pthread_cond_signal(&c);\n")
                                    .formatted(condition())
                            + assignment()));
            offer(
                    kinds,
                    Feature.ATOMIC_SECTIONS,
                    () -> "__VERIFIER_atomic_begin();\n" + critical.get() + assignment()
                            + "__VERIFIER_atomic_end();\n");
        }
        return kinds.get(random.nextInt(kinds.size())).get();
    }

    private void offer(List<Supplier<String>> kinds, Feature feature, Supplier<String> kind) {
        if (features.contains(feature)) {
            kinds.add(kind);
        }
    }

    private static String locked(String body) {
        return "pthread_mutex_lock(&m[0]);\n" + body + "pthread_mutex_unlock(&m[0]);\n";
    }

    private String assignment() {
        return shared() + " = " + pick(constant(), "r + " + constant(), shared() + " + 1", "3 - " + shared()) + ";\n";
    }

    private String assertion() {
        return "assert(" + shared() + " != " + (1 + random.nextInt(3))
                + (random.nextBoolean() ? " || " + condition() : "") + ");\n";
    }

    private String condition() {
        return pick(shared(), shared(), "r") + pick(" == ", " != ", " < ", " >= ") + constant();
    }

    private String shared() {
        List<Supplier<String>> places = new ArrayList<>(List.of(() -> "x", () -> "x", () -> "y", () -> "z"));
        offer(places, Feature.ARRAYS, () -> "a[" + pick("0", "1", "x & 1", "r & 1") + "]");
        offer(places, Feature.POINTERS, () -> "*p");
        offer(places, Feature.HEAP, () -> "h->first");
        return places.get(random.nextInt(places.size())).get();
    }

    private String constant() {
        return Integer.toString(random.nextInt(3));
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
