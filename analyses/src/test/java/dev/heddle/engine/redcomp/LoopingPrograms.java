package dev.heddle.engine.redcomp;

import java.util.Random;
import java.util.SplittableRandom;

/** Seeded random programs that can run for ever, but have few states. */
final class LoopingPrograms {
    private final Random random;
    private final boolean safety;

    private LoopingPrograms(int seed, boolean safety) {
        random = new Random(new SplittableRandom(seed).nextLong());
        this.safety = safety;
    }

    /** For {@code safety}, threads also assert, abort and wait on semaphores. */
    static String text(int seed, boolean safety) {
        LoopingPrograms maker = new LoopingPrograms(seed, safety);
        return """
                #include <semaphore.h>
                pthread_mutex_t m[2]; sem_t s; int x, y = 1;
                void *first(void *arg) { int r = 0;
                %sreturn 0; }
                void *second(void *arg) { int r = 1;
                %sreturn 0; }
                int main(void) { int r = 2; pthread_t a, b;
                sem_init(&s, 0, 0); pthread_create(&a, 0, first, 0); pthread_create(&b, 0, second, 0);
                %spthread_join(a, 0); pthread_join(b, 0); }
                """.formatted(
                        maker.pair(2, 0),
                        maker.pair(2, 0),
                        safety ? maker.locked(maker.assertion(), maker.random.nextInt(2)) : "");
    }

    private String pair(int depth, int held) {
        return statement(depth, held) + (random.nextBoolean() ? statement(depth - 1, held) : "");
    }

    private String statement(int depth, int held) {
        int lock = random.nextInt(2);
        boolean free = (held >> lock & 1) == 0;
        return switch (random.nextInt(depth > 0 ? 10 : 3)) {
            case 0 -> held == 0 && random.nextInt(3) > 0 ? locked(assignment(), 0) : assignment();
            case 1 -> held == 0 ? "r = 2 - r;\n" : assignment();
            case 2 ->
                safety
                        ? pick(
                                assertion(),
                                "if (r == 1) abort();\n",
                                "while (r == 1) {}\n",
                                "sem_wait(&s);\n",
                                "sem_post(&s); sem_wait(&s);\n")
                        : "if (r > 0) r--;\n";
            case 3 -> "while (" + condition() + ") {\n" + pair(depth - 1, held) + "}\n";
            case 4 -> "while (r > 0) {\nr--;\n" + statement(depth - 1, held) + "}\n";
            case 5 -> "if (" + condition() + ") {\n" + pair(depth - 1, held) + "}\n";
            case 6 ->
                free
                        ? "if (pthread_mutex_trylock(&m[%1$d]) == 0) {\n%2$spthread_mutex_unlock(&m[%1$d]);\n} else r = 0;\n"
                                .formatted(lock, statement(depth - 1, held | 1 << lock))
                        : assignment();
            default -> free ? locked(pair(depth - 1, held | 1 << lock), lock) : assignment();
        };
    }

    private String locked(String body, int lock) {
        return "pthread_mutex_lock(&m[%1$d]);\n%2$spthread_mutex_unlock(&m[%1$d]);\n".formatted(lock, body);
    }

    private String assignment() {
        return pick(
                "x = r;\n",
                "x = 2 - x;\n",
                "y = (y + 1) % 3;\n",
                "r = x;\n",
                "x = y;\n",
                "y = 0;\n",
                "x = 2; x = 0;\n");
    }

    private String assertion() {
        return "assert(" + pick("x != 2", "x != 1", "y != 2", "x <= y", "x + y != 4") + ");\n";
    }

    private String condition() {
        return pick("x", "y", "r") + pick(" == ", " != ", " < ") + random.nextInt(3);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
