package dev.heddle.engine.auto.search;

import java.util.SplittableRandom;

/**
 * Seeded random programs on which the static facts know little: threads reach data and locks through their arguments
 * and through indices, mostly keep to their own part, and sometimes do not. Inputs have 8 bits, so that
 * {@code explicit} can try them all.
 */
public final class SharingPrograms {
    private final SplittableRandom random;
    private boolean hasInput;

    private SharingPrograms(long seed) {
        random = new SplittableRandom(seed);
    }

    public static String text(long seed) {
        return new SharingPrograms(seed).program();
    }

    private String program() {
        StringBuilder text = new StringBuilder("""
                #include <semaphore.h>
                extern unsigned char __VERIFIER_nondet_uchar(void);
                pthread_mutex_t m[2]; pthread_rwlock_t rw[2]; pthread_cond_t c; sem_t s[2];
                int a[3], *h[2], flag; pthread_t t[2];
                static void need(int condition) { if (!condition) abort(); }
                void *leaf(void *arg) { a[(long)arg]++; return 0; }
                """);
        for (int thread = 0; thread < 2; thread++) {
            text.append("void *t%d(void *arg) {\nint me = (long)arg, r = 0;\n%s%s%sreturn 0;\n}\n"
                    .formatted(thread, statement(2), statement(1), pick("", "", "", "free(h[" + index() + "]);\n")));
        }
        return text.append("""
                int main(void) {
                int me = 2, r = 0;
                for (int i = 0; i < 2; i++) { h[i] = calloc(1, sizeof(int)); sem_init(&s[i], 0, i); }
                for (long i = 0; i < 2; i++) pthread_create(&t[i], 0, i ? t1 : t0, (void *)i);
                %s%s%s
                assert(a[%d] != %d);
                }
                """.formatted(
                        pick("", "", "a[2] = 1;\n", "flag = 1;\n"),
                        pick("pthread_join(t[0], 0);\n", "pthread_join(t[0], 0);\n", ""),
                        pick("pthread_join(t[1], 0);\n", "pthread_join(t[1], 0);\n", "pthread_join(t[1], 0);\n", ""),
                        random.nextInt(3),
                        1 + random.nextInt(4)))
                .toString();
    }

    private String statement(int depth) {
        return switch (random.nextInt(depth == 0 ? 5 : 15)) {
            case 0, 1 -> "%s = %s + 1;\n".formatted(place(), pick("r", place()));
            case 2 -> "r = " + place() + ";\n";
            case 3 -> "assert(%s != %d || r);\n".formatted(place(), 1 + random.nextInt(3));
            case 4 -> pick("flag = 1;\n", "r = __sync_fetch_and_add(&" + place() + ", 1);\n", "need(r == 0);\n");
            case 5, 6 ->
                "{ int k = %s; pthread_mutex_lock(&m[k]);\n%spthread_mutex_unlock(&m[k]); }\n"
                        .formatted(index(), statement(depth - 1));
            case 7 ->
                "pthread_rwlock_%slock(&rw[me / 2]);\n%spthread_rwlock_unlock(&rw[me / 2]);\n"
                        .formatted(pick("rd", "wr"), statement(0));
            case 8 ->
                "if (%s == %d) {\n%s}\n".formatted(pick("flag", place()), random.nextInt(2), statement(depth - 1));
            case 9 ->
                "__VERIFIER_atomic_begin();\n%s%s__VERIFIER_atomic_end();\n".formatted(statement(0), statement(0));
            case 10 -> pick("while (!flag);\n", "while (!" + place() + ");\n", "if (r) for (;;) a[me] ^= 1;\n");
            case 11 -> "sem_%s(&s[%s]);\n".formatted(pick("wait", "post"), index());
            case 12 ->
                "{ pthread_t u; pthread_create(&u, 0, leaf, (void *)(long)(%s)); %s}\n"
                        .formatted(index(), pick("", "pthread_join(u, 0); "));
            case 13 ->
                "pthread_mutex_lock(&m[0]); %s pthread_mutex_unlock(&m[0]);\n"
                        .formatted(
                                pick("if (!flag) pthread_cond_wait(&c, &m[0]);", "flag = 1; pthread_cond_signal(&c);"));
            default -> input();
        };
    }

    private String input() {
        if (hasInput) {
            return statement(0);
        }
        hasInput = true;
        int least = random.nextInt(254);
        return "{ %s v = __VERIFIER_nondet_uchar(); need(v >= %d && v <= %d); %s }\n"
                .formatted(
                        pick("int", "unsigned char", "signed char"),
                        least,
                        least + 2,
                        pick("a[me] = v - " + least + ";", "if (v == " + (least + 1) + ") " + statement(0)));
    }

    private String place() {
        return pick("a[%s]", "a[%s]", "*h[%s]").formatted(index());
    }

    private String index() {
        return pick("me", "me", "me", "me", "1 - me", "me / 2");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
