package dev.heddle.engine.auto.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Property;
import dev.heddle.engine.auto.memory.Memory;
import dev.heddle.engine.auto.memory.SequentialConsistency;
import dev.heddle.engine.auto.search.PlainRun;
import dev.heddle.facts.Facts;
import dev.heddle.model.DataModel;
import dev.heddle.model.Effect;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.RandomPrograms;
import dev.heddle.testing.RandomPrograms.Feature;
import dev.heddle.testing.Tasks;
import dev.heddle.trace.Access;
import dev.heddle.trace.Deadlocks;
import dev.heddle.trace.Fingerprint;
import dev.heddle.trace.Interpreter;
import dev.heddle.trace.State;
import dev.heddle.trace.StepResult;
import dev.heddle.trace.StuckException;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the machine to the interpreter: both make the same random runs, and must agree after every step. */
class MachineTest {
    private static final int MAX_STEPS = 20_000;

    static Stream<Arguments> selfCheckingPrograms() throws IOException, URISyntaxException {
        try (Stream<Path> files =
                Files.list(Path.of(MachineTest.class.getResource("/c-semantics").toURI()))) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".c"))
                    .sorted()
                    .map(Arguments::of)
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("selfCheckingPrograms")
    void agreesOnSelfCheckingPrograms(String name) {
        compare(Programs.ofResource("c-semantics/" + name), name, 4);
    }

    @Test
    void agreesOnRandomPrograms() {
        for (int seed = 0; seed < 60; seed++) {
            String text = RandomPrograms.text(seed, EnumSet.allOf(Feature.class));
            compare(Programs.ofText(text, seed % 2 == 0 ? DataModel.LP64 : DataModel.ILP32), text, 10);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "char *p = malloc(16); p[7] = 1; long v = *(long *)(p + 3); if (v != *(long *)(p + 3) || p[7] != 1 || p[8] > 0) abort(); free(p);",
                "char *p = calloc(9000, 1); *(long *)(p + 4093) = -2; if (p[4093] != -2 || p[4100] != -1 || p[4101]) abort(); p[9000] = 1;",
                "int *p = malloc(4); free(p); free(p);",
                "int *p = malloc(4); free(p); return *p;",
                "int x; free(&x);",
                "free(malloc(0)); free(malloc(-1));",
                "pthread_mutex_t m; pthread_mutex_unlock(&m);",
                "pthread_mutex_lock(0);",
                "pthread_join(9, 0);",
                "void (*f)(void) = 0; f();",
                "int i = 0; while (i < 3000) i++; assert(i != 3000);",
                "return main();"
            })
    void agreesOnCorners(String body) {
        compare(Programs.ofText("int main(void) { " + body + " }"), body, 6);
    }

    @Test
    void theMemoryModelSeesEachActionAndAnswersIt() {
        Program program = Programs.ofText("""
        int x; pthread_mutex_t m;
        int main(void) { pthread_mutex_lock(&m); x = 1; pthread_mutex_unlock(&m); assert(x == 1); }""");
        List<Effect> told = new ArrayList<>();
        Memory.Model losingStores = (objects, cells, abstracts) -> {
            Memory sequential = SequentialConsistency.MODEL.of(objects, cells, abstracts);
            return (Memory) Proxy.newProxyInstance(
                    Memory.class.getClassLoader(), new Class<?>[] {Memory.class}, (proxy, method, arguments) -> {
                        if (method.getName().equals("synchronize")) {
                            told.add((Effect) arguments[1]);
                        }
                        return method.getName().equals("store") ? null : method.invoke(sequential, arguments);
                    });
        };
        MachineSpec sequential = Machines.of(program, Facts.of(program, Tasks.ampleTime()), Property.ASSERTION);

        assertThat(new PlainRun(sequential).run(Tasks.ampleTime())).isEmpty();
        assertThat(new PlainRun(new MachineSpec(sequential.routines(), losingStores, sequential.heapBytes()))
                        .run(Tasks.ampleTime()))
                .isPresent();
        assertThat(told).containsSubsequence(Effect.ACQUIRE, Effect.RELEASE);
    }

    /** The runs share one machine, so each but the first also shows that undoing restores all. */
    private static void compare(Program program, String story, int runs) {
        Machine machine = new Machine(
                Machines.of(program, Facts.of(program, Tasks.ampleTime()), Property.DEADLOCK),
                Property.DEADLOCK,
                Machine.Purpose.RANDOM_RUNS);
        Machine.Mark start = machine.mark();
        Interpreter interpreter = new Interpreter(program, true);
        Map<List<Long>, Fingerprint> seen = new HashMap<>();
        SplittableRandom random = new SplittableRandom(story.hashCode());
        for (int run = 0; run < runs; run++) {
            machine.undo(start);
            State state = interpreter.initialState();
            for (int steps = 0, idle = 0; steps < MAX_STEPS && idle < 30; steps++) {
                assertThat(seen.computeIfAbsent(List.of(machine.high(), machine.low()), of(state)))
                        .as("states that the machine takes for one in %s", story)
                        .isEqualTo(state.fingerprint());
                State after = step(machine, interpreter, state, random, story);
                idle = after == null ? idle + 1 : 0;
                state = after == null ? state : after;
            }
        }
    }

    private static Function<List<Long>, Fingerprint> of(State state) {
        return unused -> state.fingerprint();
    }

    /** Gives the interpreter's next state, or null if the chosen thread could not move. */
    private static @Nullable State step(
            Machine machine, Interpreter interpreter, State state, SplittableRandom random, String story) {
        Stepper stepper = new Stepper(machine);
        assertThat(machine.threadCount()).as(story).isEqualTo(state.threadCount());
        assertThat(Waits.isDeadlock(machine, stepper))
                .as(story)
                .isEqualTo(!Deadlocks.find(interpreter, state).isEmpty());
        int thread = random.nextInt(state.threadCount());
        assertThat(machine.canBeScheduled(thread)).as(story).isEqualTo(state.canBeScheduled(thread));
        if (!state.canBeScheduled(thread)) {
            return null;
        }
        stepper.begin(thread);
        Op op = stepper.next();
        assertThat(op.site).as(story).isEqualTo(state.next(thread));
        int count = interpreter.inputs(state, thread).orElse(Memory.COUNTLESS);
        assertThat(stepper.inputs(op, stepper.registers(), thread)).as(story).isEqualTo(count);
        long input = count == Memory.COUNTLESS ? random.nextLong() : random.nextInt(count);
        StepResult expected = interpreter.step(state, thread, input);
        if (expected instanceof StepResult.Failed) {
            return null;
        }
        try {
            assertThat(stepper.step(input) ? StepResult.Moved.class : StepResult.Blocked.class)
                    .as(story)
                    .isEqualTo(expected.getClass());
        } catch (StuckException stuck) {
            assertThat(new StepResult.Stuck(stuck.deadEnd)).as(story).isEqualTo(expected);
        }
        if (!(expected instanceof StepResult.Moved moved)) {
            return null;
        }
        stepper.end();
        Access access = moved.access();
        assertThat(stepper.accessedBytes).as(story).isEqualTo(access == null ? 0 : access.bytes());
        if (access != null) {
            assertThat(List.of(stepper.accessed, stepper.wrote))
                    .as(story)
                    .isEqualTo(List.of(access.address(), access.writes()));
        }
        return moved.state();
    }
}
