package dev.heddle.engine.sir;

import java.util.Random;
import java.util.SplittableRandom;

/**
 * Seeded random programs like the paper's Figure 1: counters that mostly grow, thresholds on them, and behind those
 * the accesses that may race. Whether an order matters then depends on how far the threads have come.
 */
final class CounterPrograms {
    private final Random random;

    private CounterPrograms(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    static String text(long seed) {
        return new CounterPrograms(seed).program();
    }

    private String program() {
        int threads = 2 + random.nextInt(2);
        StringBuilder text = new StringBuilder("pthread_mutex_t m[2]; _Atomic int x, y; int u, v, cells[2];\n");
        StringBuilder main = new StringBuilder("int main(void) { pthread_t t[3];\n");
        for (int thread = 0; thread < threads; thread++) {
            text.append("void *t%d(void *arg) {\n".formatted(thread));
            for (int count = 1 + random.nextInt(threads == 2 ? 4 : 2); count > 0; count--) {
                text.append(update());
            }
            text.append("if (%s) {\n%s}\n%sreturn 0; }\n".formatted(threshold(), effect(), pick("", update())));
            main.append("pthread_create(&t[%1$d], 0, t%1$d, 0);\n".formatted(thread));
        }
        return text.append(main)
                .append(pick("", "pthread_join(t[0], 0); pthread_join(t[1], 0);\n" + effect()))
                .append("}\n")
                .toString();
    }

    private String update() {
        String counter = pick("x", "x", "y");
        String add = counter + " += " + (1 + random.nextInt(3)) + ";\n";
        return pick(
                add,
                add,
                add,
                add,
                counter + "--;\n",
                "x = y + 1;\n",
                counter + " = " + random.nextInt(4) + ";\n",
                "pthread_mutex_lock(&m[0]); u++; v++; pthread_mutex_unlock(&m[0]);\n",
                "__VERIFIER_atomic_begin(); x++; y++; __VERIFIER_atomic_end();\n",
                "if (" + threshold() + ") " + add,
                "__VERIFIER_assume(" + threshold() + ");\n");
    }

    private String effect() {
        return pick(
                "cells[0] = 1;\n",
                "cells[0] = 1;\n",
                "cells[x > 3] = 1;\n",
                "assert(" + threshold() + ");\n",
                "pthread_mutex_lock(&m[0]); assert(u == v && u < 2); pthread_mutex_unlock(&m[0]);\n",
                "{ int l = x > 2; pthread_mutex_lock(&m[l]); cells[1] = 2; pthread_mutex_unlock(&m[l]); }\n");
    }

    private String threshold() {
        return pick("x", "x", "x", "y", "x - y") + pick(" >= ", " >= ", " < ", " == ", " != ") + random.nextInt(7);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
