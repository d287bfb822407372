package dev.heddle.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Property;
import dev.heddle.engine.Result;
import dev.heddle.engine.WarningResult;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecorderTest {
    private static final String TYPES = """
            #include <semaphore.h>
            #include <stdlib.h>
            struct account { pthread_mutex_t lock; int balance; struct account *next; };
            typedef struct { int size; short data[]; } buffer;
            struct bank { int id; struct account accounts[3]; struct { int hidden; }; union { int i; char c; } u; sem_t s; } bank;
            int grid[2][3]; _Thread_local int own;
            void set(int *p) { *p = 1; }
            void take(pthread_mutex_t *m) { pthread_mutex_lock(m); }
            void post(sem_t *s) { sem_post(s); }
            void *untyped(size_t size) { return malloc(size); }
            """;

    private static Result check(String text, Property property) {
        return Tasks.check(Programs.ofText(text), property, "explicit");
    }

    private static List<Event> events(String main) {
        return check(TYPES + "int main(void) { " + main + "\nassert(0); }", Property.ASSERTION).trace().steps().stream()
                .flatMap(step -> step.events().stream())
                .toList();
    }

    private static List<Event> marked(Trace trace) {
        return trace.fault().at().stream()
                .map(at -> trace.steps().get(at.step()).events().get(at.event()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set(&bank.accounts[2].balance);                                         | bank.accounts[2].balance
            set(&bank.id);                                                          | bank.id
            set(&bank.hidden);                                                      | bank.hidden
            set(&grid[1][2]);                                                       | grid[1][2]
            set(&own);                                                              | own
            struct account local[2]; set(&local[1].balance);                        | local[1].balance
            int n = 3; int some[n]; set(some + 2);                                  | some[2]
            struct account *a = malloc(sizeof *a); set(&a->balance);                | account#1.balance
            struct account *a = malloc(sizeof *a); a = malloc(sizeof *a); set(&a->balance); | account#2.balance
            struct account *a = calloc(4, sizeof *a); set(&a[3].balance);           | account#1[3].balance
            struct account *a = realloc(0, sizeof *a); set(&a->balance);            | account#1.balance
            buffer *b = malloc(sizeof *b + 8); b->data[3] = 1;                      | buffer#1.data[3]
            int *p = malloc(8); set(p + 1);                                         | heap#1[1]
            struct account *a = untyped(sizeof *a); a->balance = 1;                 | a->balance
            bank.u.c = 1;                                                           | bank.u.c
            """)
    void namesMemoryByItsObjectAndMemberOrElseAsTheSourceDoes(String main, String name) {
        assertThat(events(main)).contains(new Event.Write(name, "1"));
    }

    @Test
    void namesTheLibrarysObjectsAsAWhole() {
        assertThat(events("take(&bank.accounts[1].lock); sem_init(&bank.s, 0, 0); post(&bank.s);"))
                .contains(new Event.Lock("bank.accounts[1].lock", Event.Hold.EXCLUSIVE))
                .anyMatch(event ->
                        event instanceof Event.Update update && update.object().equals("bank.s"));
    }

    @Test
    void namesWhatALoadReadsAlthoughItOverwritesItsPointer() {
        assertThat(events("struct account *a = bank.accounts; a->next = malloc(sizeof *a); a = a->next; free(a);"))
                .containsSubsequence(
                        new Event.Read("bank.accounts[0].next", "&account#1"), new Event.Free("account#1"));
    }

    @Test
    void aRaceOnTheHeapIsNamedByItsField() {
        Result result = check(TYPES + """
                void *pay(void *a) { ((struct account *) a)->balance = 1; return 0; }
                int main(void) { struct account *a = malloc(sizeof *a); pthread_t t; pthread_create(&t, 0, pay, a); a->balance = 2; }
                """, Property.RACE);

        assertThat(marked(result.trace()))
                .map(event -> ((Event.Access) event).object())
                .containsExactly("account#1.balance", "account#1.balance");
        assertThat(result.warnings())
                .map(WarningResult::memory)
                .singleElement()
                .asString()
                .endsWith("->balance");
    }

    @Test
    void aRaceWithTheStoreOfAThreadsHandleHasBothAccesses() {
        Program program = Programs.ofText("""
                pthread_t second;
                void *idle(void *unused) { return 0; }
                void *peek(void *unused) { return (void *) second; }
                int main(void) { pthread_t first; pthread_create(&first, 0, peek, 0); pthread_create(&second, 0, idle, 0); }
                """);
        Witness race = new Witness.OfRace(Collections.nCopies(4, new Move(0, 0)), 1);

        assertThat(marked(Replay.of(program, race, Tasks.ampleTime())))
                .containsExactly(new Event.Write("second", "3"), new Event.Pending("second", false));
    }

    @Test
    void aStepKeepsTheInnermostCallsOfADeepRecursion() {
        Trace trace = check(
                        "void down(int n) { if (n) down(n - 1);\n else assert(0); }\nint main(void) { down(500); }",
                        Property.ASSERTION)
                .trace();

        assertThat(trace.steps().get(trace.fault().at().get(0).step()).calls())
                .hasSize(12)
                .startsWith(new Trace.Call("down", "test.c", 2), new Trace.Call("down", "test.c", 1));
    }
}
