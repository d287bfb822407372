package dev.heddle.bench.redcomp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.limits.Deadline;
import dev.heddle.model.DataModel;
import dev.heddle.model.Program;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockedUpdatesTest {
    private static Verdict check(String text, Property property) {
        Program program = Analyses.load(
                new ProgramSource(List.of("p.c"), List.of(), List.of(), DataModel.LP64),
                path -> Optional.of(text.getBytes(StandardCharsets.UTF_8)).filter(bytes -> path.equals("p.c")));
        Job job = Job.whole(new Query(property, false, "explicit", Options.DEFAULT));
        return ((Result) Analyses.run(job, program, new JobContext(Deadline.after(Duration.ofMinutes(1))))).verdict();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void isSafeOnlyBecauseOfItsLockAndRacesOnlyAsP2(boolean racy) {
        String text = new LockedUpdates("p", racy).program(List.of(2, 1));

        assertThat(check(text, Property.ASSERTION)).isEqualTo(Verdict.HOLDS);
        assertThat(check(text.replaceAll("pthread_mutex_\\w+\\(&mx\\);", ""), Property.ASSERTION))
                .isEqualTo(Verdict.VIOLATED);
        assertThat(check(text, Property.RACE)).isEqualTo(racy ? Verdict.VIOLATED : Verdict.HOLDS);
    }
}
