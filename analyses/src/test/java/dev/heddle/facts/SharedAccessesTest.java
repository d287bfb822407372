package dev.heddle.facts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Verdict;
import dev.heddle.model.Program;
import dev.heddle.testing.AllRaces;
import dev.heddle.testing.Decided;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SharedAccessesTest {
    private static final String TWICE =
            "int main(void) { pthread_t a, b; pthread_create(&a, 0, work, 0); pthread_create(&b, 0, work, 0); }";

    private static final String JOBS = """
            struct job { int x, *data; };
            void *work(void *arg) { struct job *j = arg; j->x++; ++*j->data; free(j->data); return j; }
            int main(void) {
              int *common = calloc(1, 4);
              for (pthread_t t;;) {
                struct job *j = calloc(1, sizeof *j);
                j->data = calloc(1, 4);
                if (pthread_create(&t, 0, work, j)) free(j);
              }
            }
            """;

    private static final String ACCOUNTS = """
            struct account { pthread_mutex_t m; int balance; } accounts[100];
            void move(struct account *from, struct account *to) {
              struct account *x = from < to ? from : to, *y = from < to ? to : from;
              pthread_mutex_lock(&x->m); pthread_mutex_lock(&y->m);
              from->balance--; to->balance++;
              pthread_mutex_unlock(&y->m); pthread_mutex_unlock(&x->m);
            }
            void *work(void *arg) { int i = rand() % 100, k = rand() % 100; if (i != k) move(&accounts[i], &accounts[k]); return 0; }
            """ + TWICE;

    private static final String POOL = """
            struct part { pthread_t t; int sum; };
            int n, total;
            void *work(void *arg) { struct part *p = arg; p->sum += n; return 0; }
            int main(void) {
              n = __VERIFIER_nondet_int();
              __VERIFIER_assume(n > 0 && n < 100000);
              struct part *parts = malloc(n * sizeof *parts);
              for (int i = 0; i < n; i++) { parts[i].sum = 0; pthread_create(&parts[i].t, 0, work, &parts[i]); }
              for (int k = 0; k < n; k++) { pthread_join(parts[k].t, 0); total += parts[k].sum; }
              free(parts);
            }
            """;

    /** Each program is race-free, and has a race once the first text in it is replaced by the second. */
    static Stream<Arguments> idioms() {
        return Stream.of(
                arguments("a node before it is linked", """
                        struct node { int key; struct node *next; } *head; pthread_mutex_t m;
                        void *work(void *arg) {
                          struct node *n = malloc(sizeof *n); n->key = 1;
                          pthread_mutex_lock(&m); n->next = head; head = n; int sum = n->next ? n->next->key : 0; pthread_mutex_unlock(&m);
                          return 0;
                        }
                        int main(void) { for (pthread_t t;;) pthread_create(&t, 0, work, 0); }
                        """, "return 0;", "n->key = 2; return 0;"),
                arguments("a job that its thread is given", JOBS, "free(j);", "{} else j->x = 1;"),
                arguments("a buffer that only the job points to", JOBS, "j->data = calloc(1, 4);", "j->data = common;"),
                arguments(
                        "a result that a join takes over",
                        """
                        int *_Atomic last;
                        void *work(void *arg) { int *r = malloc(4); *r = 1; return r; }
                        int main(void) {
                          for (pthread_t s, t;;) {
                            void *r; pthread_create(&s, 0, work, 0); pthread_create(&t, 0, work, 0);
                            pthread_join(s, &r); ++*(int *) r;
                          }
                        }
                        """,
                        "return r;",
                        "int *old = last; last = r; if (old) *old = 2; return r;"),
                arguments("two accounts, locked in order", ACCOUNTS, "to->balance++;", "accounts[0].balance++;"),
                arguments("a lock for every eighth counter", """
                        int counts[64]; pthread_mutex_t locks[8];
                        void *work(void *arg) { int i = rand() % 64; pthread_mutex_lock(&locks[i % 8]); counts[i]++; pthread_mutex_unlock(&locks[i % 8]); return 0; }
                        """ + TWICE, "counts[i]++;", "counts[i / 2]++;"),
                arguments("a part for each of a pool", POOL, "work, &parts[i]", "work, &parts[i / 2]"),
                arguments(
                        "a part that is filled before its start",
                        POOL,
                        "&parts[i]); }",
                        "&parts[i]); parts[i].sum = 0; }"),
                arguments(
                        "a part that is read after its join",
                        POOL,
                        "total += parts[k].sum",
                        "total += parts[n - 1].sum"),
                arguments(
                        "a pool whose loops can be left early",
                        POOL.replace("parts[i].sum = 0;", "if (rand()) { parts[i].sum = 1; abort(); }")
                                .replace("total +=", "if (rand()) { parts[k].sum = 1; exit(0); } total +="),
                        "exit(0);",
                        "break;"),
                arguments(
                        "a pool whose loop can skip a join",
                        POOL.replace("total +=", "if (rand()) continue; total +="),
                        "pthread_join(",
                        "if (rand()) continue; pthread_join("),
                arguments(
                        "a pool whose loop is entered twice",
                        POOL.replace("for (int i", "again: for (int i"),
                        "for (int k",
                        "if (rand()) goto again; for (int k"),
                arguments("a pool that is joined", POOL, "int k = 0", "int k = 1"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("idioms")
    void hasNoWarningForAnIdiomAndFindsTheRaceOfItsBrokenForm(String name, String text, String sound, String broken) {
        assertThat(pairsOf(Programs.ofText(text))).isEmpty();

        Program faulty = Programs.ofText(text.replace(sound, broken));
        Query firstRace = new Query(Property.RACE, false, "auto", new Options(null, true));

        assertThat(pairsOf(faulty)).isNotEmpty();
        assertThat(Tasks.check(faulty, firstRace, Tasks.AMPLE).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    static Stream<Arguments> generators() {
        return Stream.of(
                arguments("hand-overs", (LongFunction<String>) RandomIdioms::handOvers),
                arguments("element locks", (LongFunction<String>) RandomIdioms::elementLocks),
                arguments("pools", (LongFunction<String>) RandomIdioms::pools));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("generators")
    void warnsOfEveryRace(String name, LongFunction<String> generator) {
        Decided racy = new Decided("programs with a race");
        Decided proved = new Decided("programs without a warning");
        for (int seed = 0; seed < Integer.getInteger("heddle.seeds", 60); seed++) {
            String text = generator.apply(seed);
            Program program = Programs.ofText(text);
            Set<SitePair> races = AllRaces.of(program);
            List<SitePair> warned = pairsOf(program);

            assertThat(races).as("seed %d%n%s", seed, text).allMatch(warned::contains);
            racy.count(!races.isEmpty());
            proved.count(warned.isEmpty());
        }
        racy.requirePercent(40);
        proved.requirePercent(5);
    }

    @Test
    void autoNumbersTheWarningsAsEveryEngineDoes() {
        Program program = Programs.ofText("""
                int counts[2], total; pthread_mutex_t locks[2];
                void *work(void *arg) {
                  int i = __VERIFIER_nondet_bool();
                  pthread_mutex_lock(&locks[i]); counts[i]++; pthread_mutex_unlock(&locks[i]);
                  total++;
                  return 0;
                }
                """ + TWICE);

        for (String engine : List.of("auto", "sir")) {
            assertThat(Tasks.check(program, Property.RACE, engine).warnings())
                    .extracting(warning -> warning.id() + " " + warning.variable() + " " + warning.verdict())
                    .containsExactly("1 counts holds", "2 total violated");
        }
    }

    @Test
    void provesNothingAboutAJoinOfAComputedHandle() {
        Program program = Programs.ofText("""
                int x;
                void *idle(void *arg) { return 0; }
                void *work(void *arg) { x = 1; return 0; }
                int main(void) {
                  pthread_t s, t;
                  pthread_create(&s, 0, idle, 0); pthread_create(&t, 0, work, 0);
                  pthread_join(t - 1, 0);
                  x = 2;
                }
                """);

        assertThat(Tasks.check(program, Property.RACE, "auto").verdict()).isNotEqualTo(Verdict.HOLDS);
        assertThat(Tasks.check(program, Property.RACE, "mpor").verdict()).isNotEqualTo(Verdict.HOLDS);
    }

    private static List<SitePair> pairsOf(Program program) {
        return Facts.of(program, Tasks.ampleTime())
                .sharpened(Tasks.ampleTime())
                .raceWarnings(Tasks.ampleTime())
                .stream()
                .flatMap(warning -> warning.pairs().stream())
                .toList();
    }
}
