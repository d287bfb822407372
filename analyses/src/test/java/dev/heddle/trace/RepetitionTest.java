package dev.heddle.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Result;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class RepetitionTest {
    private static Result replay(String main, int loopStart, int moves) {
        Program program =
                Programs.ofText("pthread_mutex_t m; pthread_cond_t c; int x; int main(void) { " + main + " }");
        return Result.replayed(
                program, new Witness.OfLasso(Collections.nCopies(moves, new Move(0, 0)), loopStart), Tasks.ampleTime());
    }

    @Test
    void acceptsALoopThatComesBackToItsState() {
        Trace trace = replay("x = 1; while (x) {}", 1, 2).trace();

        assertThat(trace.steps())
                .extracting(step -> step.events().get(0))
                .containsExactly(new Event.Write("x", "1"), new Event.Read("x", "1"));
        assertThat(trace.fault()).isEqualTo(new Violation.Lasso(List.of(new Violation.At(1, 1)), 1, List.of()));
    }

    @Test
    void rejectsALoopThatEndsOrNeverRepeats() {
        assertThat(replay("while (x < 50) x++;", 0, 3).detail()).contains("does not replay");
        assertThat(replay("while (x < 50000) x++;", 0, 3).detail()).contains("does not come back");
    }

    @Test
    void rejectsALoopThatLivesOnSpuriousWakeUps() {
        assertThat(replay("pthread_mutex_lock(&m); while (1) pthread_cond_wait(&c, &m);", 1, 5)
                        .detail())
                .contains("spurious");
    }
}
