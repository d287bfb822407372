package dev.heddle.engine.auto.singlerun;

import java.util.Random;
import java.util.SplittableRandom;

/** Seeded random programs whose threads mostly do the same under every schedule, with slips that spoil that. */
final class PhasedPrograms {
    private final Random random;

    private PhasedPrograms(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    static String text(long seed) {
        PhasedPrograms programs = new PhasedPrograms(seed);
        return """
                #include <stdatomic.h>
                pthread_mutex_t m, n; pthread_rwlock_t rw; pthread_barrier_t b;
                int sum, most, slots[3]; atomic_int count; union { short whole; char low; } u = {255};
                void *work(void *arg) { int id = (long) arg, t = 0; %s %s %s return 0; }
                int main(void) {
                  pthread_t threads[3]; int id = 2, t = 0;
                  pthread_barrier_init(&b, 0, %s);
                  for (long i = 0; i < 2; i++) pthread_create(&threads[i], 0, work, (void *) i);
                  %s
                  pthread_join(threads[0], 0); %s
                  %s
                }
                """.formatted(
                        programs.action(),
                        programs.pick(
                                "",
                                "pthread_barrier_wait(&b);",
                                "pthread_barrier_wait(&b);",
                                programs.locked("pthread_barrier_wait(&b);"),
                                "if (pthread_barrier_wait(&b)) slots[2] = id;"),
                        programs.action(),
                        programs.pick("2", "2", "2", "2", "1"),
                        programs.pick("", "", "", "", programs.action(), "pthread_barrier_wait(&b);"),
                        programs.pick(
                                "pthread_join(threads[1], 0);",
                                "pthread_join(threads[1], 0);",
                                "pthread_join(threads[1], 0);",
                                programs.locked("pthread_join(threads[1], 0);"),
                                ""),
                        programs.pick(
                                programs.check("sum"),
                                programs.check("sum"),
                                programs.check("count"),
                                programs.check("most"),
                                programs.check("slots[2]"),
                                "assert(u.whole >> 8 == " + programs.pick("0", "1") + ");"));
    }

    private String action() {
        return pick(
                "",
                "slots[id] = id + 1;",
                "t = slots[!id]; " + pick("", check("t")),
                locked(pick("sum++;", "sum += id + 1;", "t = sum; t -= id; sum = t; t = 0;", "sum = id + sum;")),
                locked(pick(
                        "sum = id;",
                        "sum = sum + sum + id;",
                        "sum = id - sum;",
                        "sum *= 2; sum += id;",
                        "t = sum; sum = t + 1; slots[id] = t;",
                        check("sum"))),
                locked("t = sum;") + locked("sum = t + 1;"),
                locked(pick(
                        "if (id + 1 > most) most = id + 1;",
                        "if (!most) most = id + 1; else t = 1;" + check("t"),
                        "if (!most++) t = id; slots[t]++;")),
                locked("if (id) u.low++; else u.whole++;"),
                pick(
                        "count++;",
                        "atomic_fetch_add(&count, id);",
                        "count = count + 1;",
                        "t = count++; " + check("t + id"),
                        "count = id;"),
                "if (__VERIFIER_nondet_bool()) "
                        + pick("slots[id] = 1;", "t = 1;", "slots[2] = 1;", "t = 1; else slots[t] = 2;")
                        + pick("", check("t"), check("slots[id]")),
                "pthread_rwlock_" + pick("rd", "wr") + "lock(&rw); sum++; pthread_rwlock_unlock(&rw);",
                "__VERIFIER_atomic_begin(); sum++; __VERIFIER_atomic_end();",
                "pthread_mutex_lock(id ? &m : &n); pthread_mutex_lock(id ? &n : &m); pthread_mutex_unlock(&m); pthread_mutex_unlock(&n);",
                pick("if (id) pthread_mutex_lock(&m);", "while (id && !count) {}", "if (!id) sum++;"));
    }

    private String check(String value) {
        return "assert(" + value + pick(" == ", " != ", " != ") + random.nextInt(4) + ");";
    }

    private String locked(String body) {
        return " pthread_mutex_lock(&m); " + body + " pthread_mutex_unlock(&m); ";
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
