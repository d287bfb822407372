package dev.heddle.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplayTest {
    private static final Program PROGRAM = Programs.ofText("""
            int x;
            void *setter(void *arg) { x = 7; return 0; }
            int main(void) {
              pthread_t t;
              pthread_create(&t, 0, setter, 0);
              int seen = x;
              assert(seen != 7);
            }""");

    private static List<Move> moves(int... threads) {
        return Arrays.stream(threads).mapToObj(thread -> new Move(thread, 0)).toList();
    }

    @Test
    void tellsWhoDidWhatOnWhichLine() {
        Trace trace = Replay.of(PROGRAM, new Witness.OfFailure(moves(0, 0, 1, 0, 0)), Tasks.ampleTime());

        assertThat(trace.threads()).containsExactly("main", "setter #1");
        assertThat(trace.violation()).contains("seen != 7", "test.c:7");
        assertThat(trace.steps())
                .extracting(
                        Trace.Step::thread,
                        Trace.Step::line,
                        step -> step.events().get(0))
                .containsSubsequence(
                        tuple(0, 5, new Event.Start("setter #1", 1, "setter")),
                        tuple(1, 2, new Event.Write("x", "7")),
                        tuple(0, 6, new Event.Read("x", "7")));
        assertThat(trace.steps().get(trace.steps().size() - 1).source()).isEqualTo("assert(seen != 7);");
    }

    @Test
    void acceptsARaceOnlyWhileBothAccessesAreEnabled() {
        assertThat(Replay.of(PROGRAM, new Witness.OfRace(moves(0, 0, 1), 0), Tasks.ampleTime())
                        .violation())
                .isEqualTo("data race: setter #1 writes x at test.c:2 while main reads x at test.c:6");
        assertThatThrownBy(() -> Replay.of(PROGRAM, new Witness.OfRace(moves(0, 0, 0, 1), 0), Tasks.ampleTime()))
                .isInstanceOf(ReplayException.class);
    }

    @Test
    void aScheduleThatShowsNothingIsAnInternalError() {
        for (Witness wrong : List.of(
                new Witness.OfFailure(moves(0, 0, 0, 1)),
                new Witness.OfFailure(moves(1)),
                new Witness.OfFailure(moves()),
                new Witness.OfDeadlock(moves(0, 0)))) {
            Result result = Result.replayed(PROGRAM, wrong, Tasks.ampleTime());

            assertThat(result.reason()).isEqualTo(Reason.CRASH);
            assertThat(result.detail()).startsWith("internal error");
        }
    }
}
