package dev.heddle.facts;

import java.util.Random;
import java.util.SplittableRandom;

/** Seeded random programs with handed-over objects, locks in elements, and pools: most nearly right, and some right. */
final class RandomIdioms {
    private final Random random;

    private RandomIdioms(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    static String handOvers(long seed) {
        RandomIdioms idioms = new RandomIdioms(seed);
        return """
                struct job { int x; int *data; };
                struct job *_Atomic seen; int *_Atomic spare; int common;
                struct job *same(struct job *j) { return j; }
                struct job *deep(struct job *j, int n) { return n ? deep(j, n - 1) : j; }
                void show(struct job *j) { seen = j; }
                struct job *make(void) { struct job *j = calloc(1, sizeof *j); %s return j; }
                void *work(void *arg) { struct job *j = arg, *k = j; int *d; %s %s return %s; }
                int main(void) {
                  pthread_t t[2]; struct job *j, *k = 0; int *d = 0; void *r;
                  for (int i = 0; i < 2; i++) { %s %s pthread_create(&t[i], 0, work, %s); %s }
                  pthread_join(t[0], &r); j = r; if (j) { %s }
                }
                """.formatted(
                        idioms.pick(
                                "j->data = calloc(1, 4);",
                                "j->data = calloc(1, 4);",
                                "j->data = &common;",
                                "j->data = calloc(1, 4); spare = j->data;",
                                "if (!spare) spare = calloc(1, 4); j->data = spare;"),
                        idioms.useOfJob(),
                        idioms.useOfJob(),
                        idioms.pick("0", "j", "k", "seen"),
                        idioms.pick(
                                "j = make();",
                                "j = make();",
                                "j = make();",
                                "if (!k) k = make(); j = k;",
                                "j = make(); if (!k) k = j;"),
                        idioms.useOfJob(),
                        idioms.pick("j", "j", "same(j)", "k ? k : j", "(void *) (long) j"),
                        idioms.pick(
                                "",
                                "",
                                "",
                                "",
                                "j->x = 1;",
                                "k = j;",
                                "if (k) k->x = 1;",
                                "if (d) *d = 1;",
                                "show(j);",
                                "k = deep(j, 1); k->x = 1;"),
                        idioms.useOfJob());
    }

    static String elementLocks(long seed) {
        RandomIdioms idioms = new RandomIdioms(seed);
        return """
                struct cell { int before; pthread_mutex_t m, other; int after[2]; } cells[3], *all[3];
                pthread_mutex_t locks[3]; int counts[3]; pthread_rwlock_t shelves[3];
                struct cell *at(int i) { return &cells[i]; }
                void take(struct cell *c) { pthread_mutex_lock(&c->m); }
                void *one(void *arg) { %s return 0; }
                void *two(void *arg) { %s return 0; }
                int main(void) {
                  pthread_t s, t;
                  for (int i = 0; i < 3; i++) all[i] = calloc(1, sizeof cells[0]);
                  pthread_create(&s, 0, one, 0); pthread_create(&t, 0, two, 0);
                }
                """.formatted(idioms.lockedUpdate(seed), idioms.lockedUpdate(seed));
    }

    static String pools(long seed) {
        RandomIdioms idioms = new RandomIdioms(seed);
        String bound = idioms.pick("2", "n", "size");
        boolean byNumber = idioms.random.nextBoolean();
        return """
                struct part { int x; pthread_t t; int ys[2]; } parts[4];
                int size, total, sums[8]; pthread_t t[4];
                void bump(struct part *p) { p->x++; }
                void *work(void *arg) { %s %s return 0; }
                int main(void) {
                  int n = 1 + __VERIFIER_nondet_bool(), i; size = n;
                  for (i = 0; i < %s; i++) { %s pthread_create(&%s, 0, work, %s); %s }
                  %s
                  for (i = %s; i < %s; i++) { %s %s pthread_join(%s, 0); %s }
                  %s
                }
                """.formatted(
                        byNumber
                                ? "int id = (long) arg; struct part *p = &parts[id];"
                                : "struct part *p = arg; int id = p - parts;",
                        idioms.pick(
                                "bump(p);",
                                "p->ys[total] = 1;",
                                "p->x = total;",
                                "p[1].x = p->x;",
                                "sums[id] = p->x;",
                                "sums[id] = sums[id + 1];",
                                "id /= 2; sums[id]++;",
                                "((char *) sums)[id] = sums[id];",
                                "p = parts; bump(p);"),
                        bound,
                        idioms.mostly("parts[i].x = i;", "parts[0].x = 1;", "sums[i] = 1;", "bump(&parts[i]);"),
                        seed % 2 == 0 ? "t[i]" : "parts[i].t",
                        byNumber
                                ? idioms.mostly("(void *) (long) i", "(void *) (long) (i / 2)")
                                : idioms.mostly("&parts[i]", "parts"),
                        idioms.mostly("", "parts[i].x = 2;", "if (n == 1) break;"),
                        idioms.mostly("", "n = 1;", "size = 1;", "t[1] = t[0]; parts[1].t = parts[0].t;"),
                        idioms.mostly("0", "1"),
                        idioms.mostly(bound, "1", "n", "size"),
                        idioms.mostly("", "parts[i].x = 3;", "if (i) break;", "if (i) continue;"),
                        idioms.mostly("", "if (!i)"),
                        seed % 2 == 0 ? "t[i]" : "parts[i].t",
                        idioms.mostly("sums[i] = parts[i].x;", "", "parts[i + 1].x = 4;", "parts[1].x = 4;"),
                        idioms.pick("", "total = 1;", "parts[1].x = 5; sums[1] = 5;"));
    }

    private String useOfJob() {
        return pick(
                "",
                "j->x++;",
                "j->x++;",
                "++*j->data;",
                "d = j->data; *d = 2;",
                "show(j);",
                "show(j); j->x++;",
                "k = same(j); k->x++;",
                "k = deep(j, 1); show(k); j->x++;",
                "k = seen; if (k) k->x++;",
                "k = seen; if (k) ++*k->data;",
                "d = spare; if (d) ++*d;",
                "spare = j->data; ++*j->data;",
                "k = make(); k->data = j->data; show(k); ++*j->data;",
                "k = seen; if (k) j = k; j->x++;");
    }

    /** Both threads of a program use the same kind of lock. */
    private String lockedUpdate(long seed) {
        String start = "int i = __VERIFIER_nondet_bool(), k = __VERIFIER_nondet_bool(); ";
        String moves = mostly("", "i = k;", "i = !i;");
        if (seed % 4 == 0) {
            return start + "pthread_mutex_t *l = &locks[" + mostly("i", "k", "i + 1", "i / 2")
                    + "]; pthread_mutex_lock(l); " + moves
                    + mostly(
                            "counts[i]++;",
                            "counts[i + 1]++;",
                            "((char *) counts)[i]++;",
                            "cells[i].before++; counts[k]++;")
                    + " pthread_mutex_unlock(l);";
        } else if (seed % 4 == 1) {
            return start + "pthread_rwlock_t *l = &shelves[i]; pthread_rwlock_" + pick("rd", "wr") + "lock(l); " + moves
                    + pick("counts[i]++;", "k = counts[i];") + " pthread_rwlock_unlock(l);";
        }
        String cell = seed % 4 == 2 ? pick("&cells[i]", "at(i)", "cells + i") : "all[i]";
        return start + "struct cell *c = " + cell + ", *d = " + cell.replace('i', 'k') + ", *held = c; "
                + pick(
                        "take(c); " + mostly("", "c = d;", "if (k) c = d;") + field("c")
                                + " pthread_mutex_unlock(&held->m);",
                        "pthread_mutex_t *l = &c->" + mostly("m", "other") + "; pthread_mutex_lock(l); "
                                + field(mostly("c", "d")) + " pthread_mutex_unlock(l);",
                        "take(c); pthread_mutex_unlock(&held->m); " + mostly("take(c);", "", "take(d);") + field("c"),
                        "take(c); if (c == d) pthread_mutex_unlock(&d->m); " + field("c"),
                        "if (c != d) { struct cell *x = i < k ? c : d, *y = i < k ? " + mostly("d : c", "d : all[2]")
                                + "; take(x); take(y); " + field("c") + field("d") + " }");
    }

    private String field(String cell) {
        return mostly(
                cell + "->before++;",
                cell + "->after[k]++;",
                cell + "->after[1]++; " + cell + "->before++;",
                "cells[1].before++;");
    }

    private String mostly(String usual, String... others) {
        return random.nextInt(4) > 0 ? usual : pick(others);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
