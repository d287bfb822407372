package dev.heddle.engine.modular;

import java.util.Random;
import java.util.SplittableRandom;

/** Seeded random programs that start threads in loops, with the idioms that thread-modular proofs keep track of. */
final class RandomPools {
    private final Random random;

    private RandomPools(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    static String text(long seed) {
        return new RandomPools(seed).program();
    }

    /** Threads that share only what they read. */
    static String independent(long seed) {
        RandomPools pools = new RandomPools(seed);
        return """
                int a[3], b[3], n, x, y;
                void *one(void *arg) { %s return 0; }
                void *two(void *arg) { %s return 0; }
                int main(void) {
                  pthread_t s, t;
                  n = 2 + __VERIFIER_nondet_bool();
                  for (int i = 0; i < n; i++) a[i] = __VERIFIER_nondet_bool();
                  pthread_create(&s, 0, one, 0);
                  %s
                  pthread_create(&t, 0, two, 0);
                  pthread_join(t, 0);
                  %s
                }
                """.formatted(
                        pools.fold("x", "x += a[i];"),
                        pools.fold(
                                "y",
                                pools.pick(
                                        "y += a[i];",
                                        "b[i] = a[i]; y += b[i];",
                                        "b[i] = a[i]; b[0] = 1; y += b[i];",
                                        "y += a[n - 1 - i];")),
                        pools.pick("", "", "if (a[0]) { pthread_join(s, 0); assert(x > 0); return 0; }"),
                        pools.pick(
                                "pthread_join(s, 0); assert(x == y);",
                                "pthread_join(s, 0); assert(x == y);",
                                "assert(y < 3);"));
    }

    private String fold(String sum, String body) {
        return pick(
                        "",
                        "",
                        "",
                        "while (a[1]) {}",
                        "__VERIFIER_atomic_begin(); __VERIFIER_assume(a[1]); __VERIFIER_atomic_end();")
                + "for (int i = " + pick("0", "0", "0", "1") + "; i < n; i++) { "
                + pick(body, body, body, "if (" + sum + " < 2) { " + body + " }") + " }";
    }

    private String program() {
        String count = pick("2", "2", "1 + __VERIFIER_nondet_bool()");
        return """
                pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
                int x, y, flag, next, alive, data[12], own[12];
                _Thread_local int mine;
                static void take(void) { __VERIFIER_atomic_begin(); __VERIFIER_assume(flag == 0); flag = 1; __VERIFIER_atomic_end(); }
                static void give(void) { __VERIFIER_atomic_begin(); flag = 0; __VERIFIER_atomic_end(); }
                void *work(void *arg) {
                  int r = 0, *slot = arg;
                  %s
                  %s
                  return 0;
                }
                int main(void) {
                  static pthread_t t[12], last;
                  int n = %s;
                  %s
                  %s
                  return 0;
                }
                """.formatted(action(), pick("", action(), guarded("alive--;")), count, startsAndJoins(), ending());
    }

    private String startsAndJoins() {
        String start = "for (int i = 0; i < n; i++) { " + pick("", "", guarded("alive++;"), "own[i] = 1;");
        String argument = pick("&own[i]", "&own[i]", "&own[i / 2]", "&own[0]");
        return pick(
                start + "pthread_create(&last, 0, work, " + argument + "); "
                        + pick("pthread_join(last, 0); }", "} pthread_join(last, 0);", "}"),
                start + "pthread_create(&t[" + pick("i", "i", "i", "0") + "], 0, work, " + argument + "); } "
                        + pick("", "", "", "t[1] = 0;")
                        + "for (int i = " + pick("0", "0", "0", "1") + "; i < " + pick("1", "n", "n", "n")
                        + "; i++) if (t[i]) pthread_join(t[i], 0);");
    }

    private String ending() {
        return pick("", "", "pthread_mutex_lock(&m); __VERIFIER_assume(alive == 0); pthread_mutex_unlock(&m);")
                + pick(
                        "",
                        "x = 5;",
                        "assert(x < 2);",
                        guarded("assert(y == 0);"),
                        "own[0] = 7;",
                        "assert(data[0] != 2);");
    }

    private String action() {
        return pick(
                guarded("x++;"),
                guarded("y++; " + pick("", "", "give(); take();") + " y--;"),
                guarded("y = 1; y = 0;") + guarded("assert(y == 0);"),
                guarded("r = next; next = r + " + pick("1", "2", "2", "0") + ";") + "data[r] = 1; data[r + "
                        + pick("0", "1") + "] = 2; assert(data[r" + pick("] != 0);", "] == 1);", " + 1] != 1);"),
                "*slot = 2; " + pick("", "assert(*slot == 2);", "slot[1] = 3;"),
                "mine++; assert(mine < " + pick("2", "3") + ");",
                "if (__sync_bool_compare_and_swap(&flag, 0, 1)) { x = 1; x = 0; "
                        + pick("", "__sync_fetch_and_sub(&flag, 1);") + " }");
    }

    private String guarded(String body) {
        String locked = "pthread_mutex_lock(&m); " + body + " pthread_mutex_unlock(&m); ";
        return pick(locked, locked, locked, "take(); " + body + " give(); ", "take(); " + body + " give(); ", body);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
