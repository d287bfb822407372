package dev.heddle.frontend.c;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.model.DataModel;
import dev.heddle.model.Expr;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.model.Position;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import dev.heddle.model.Statement;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The shape of the model, on which the engines rely. */
class LoweringTest {
    @Test
    void onlyWhatMainReachesIsLowered() {
        Program program = CPrograms.load("""
                int used, unused;
                void dead(void) { unused = 1; }
                void live(void) { used = 1; }
                int main(void) { live(); if (0) dead(); return 0; dead(); }
                """);
        assertThat(program.procedures()).extracting(Procedure::name).containsExactly("main", "live", "<start>");
        assertThat(program.globals()).extracting(Global::name).containsExactly("used");
        assertThat(CPrograms.statements(program, Instruction.Branch.class)).isEmpty();
    }

    @Test
    void onlyVariablesWhoseAddressEscapesLiveInMemory() {
        Program program = CPrograms.load("""
                #include <pthread.h>
                void *run(void *argument) { int array[2]; array[0] = 1; return 0; }
                int main(void) {
                  pthread_t handle; void *result; int shared = 0;
                  pthread_create(&handle, 0, run, &shared);
                  return pthread_join(handle, &result);
                }
                """);
        assertThat(CPrograms.statements(program, Instruction.Allocate.class))
                .extracting(Statement::subject)
                .containsExactly("shared", "array");
        assertThat(CPrograms.statements(program, Instruction.Free.class))
                .extracting(free -> free.position().line())
                .containsExactly(2);
    }

    @Test
    void onlyVariablesThatMayBeReadFirstAreChosen() {
        Program program = CPrograms.load("""
                int flag;
                int main(void) { int always, sometimes, never; always = 1; if (flag) sometimes = 1; return always + sometimes; }
                """);
        assertThat(CPrograms.statements(program, Instruction.Choose.class))
                .extracting(Statement::subject)
                .containsExactly("sometimes");
    }

    @Test
    void accessesCarryTheirTextAndPhysicalLine() {
        Program program = CPrograms.load("""
                # 500 "elsewhere.c"
                struct account { int balance; } *a; int rates[3], \\
                  k;
                #define RATE rates[k]
                int main(void) {
                  a->balance =
                    RATE;
                }
                """);
        assertThat(CPrograms.statements(program, Instruction.MemoryAccess.class))
                .extracting(access -> access.position().line() + " " + access.subject())
                .containsExactly("6 a", "7 k", "7 rates[k]", "6 a->balance");
    }

    @Test
    void aLoopHasOneBackwardJump() {
        Procedure main = CPrograms.load("""
                        int g;
                        int main(void) { while (g) { if (g == 1) continue; do { g--; } while (0); } }
                        """).procedure(0);
        assertThat(IntStream.range(0, main.statements().size())
                        .filter(index -> main.instruction(index).successors(index).stream()
                                .anyMatch(next -> next <= index))
                        .mapToObj(main::instruction))
                .containsExactly(new Instruction.Jump(0));
    }

    @Test
    void onlyTrueArraysStateTheirLength() {
        Program program = CPrograms.load("""
                struct { int first[3], one[1], last[4]; } s; int *p;
                int main(void) { int i = *p; s.first[i] = s.one[i] = s.last[i] = p[i] = 0; }
                """);
        assertThat(CPrograms.statements(program, Instruction.Store.class))
                .extracting(store -> ((Expr.Offset) ((Instruction.Store) store.instruction()).address()).length())
                .containsExactly(-1L, -1L, -1L, 3L);
    }

    @Test
    void aMutexThatOnlyItsInitializerWritesTouchesNoMemory() {
        Program program = CPrograms.load("""
                #include <pthread.h>
                pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
                int main(void) { pthread_mutex_lock(&m); }
                """);
        assertThat(CPrograms.statements(program, Instruction.MemoryAccess.class))
                .isEmpty();
        assertThat(CPrograms.statements(program, Instruction.Acquire.class))
                .containsExactly(new Statement(
                        new Instruction.Acquire(
                                new Expr.GlobalAddress(0, DataModel.LP64.pointer()), LockMode.EXCLUSIVE),
                        new Position("a.c", 3),
                        "m"));
    }

    @Test
    void blocksAreCopiedMemberByMember() {
        Program program = CPrograms.load(
                "struct { long n; char *p; } a, b; int main(void) { __builtin_memcpy(&a, &b, sizeof a); }");
        assertThat(CPrograms.statements(program, Instruction.Store.class))
                .extracting(store -> store.subject() + " " + ((Instruction.Store) store.instruction()).type())
                .containsExactly("a.n i64", "a.p p64");
    }

    @Test
    void unitsShareExternalNamesAndKeepStaticOnes() {
        Program program = CFrontEnd.load(
                CPrograms.source(DataModel.LP64, "a.c", "b.c"),
                CPrograms.files(Map.of(
                        "a.c",
                                "static int own; int common; extern int table[]; int main(void) { own = common = table[1]; f(); }",
                        "b.c", "static char own; int common = 3; int table[4]; int f(void) { return own + common; }")));
        assertThat(program.globals())
                .extracting(global -> global.name() + " " + global.size() + " "
                        + global.initializers().size())
                .containsExactly("own 4 0", "common 4 1", "table 16 0", "own 1 0");
        assertThat(CPrograms.statements(program, Instruction.Unsupported.class)).isEmpty();
    }
}
