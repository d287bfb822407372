package dev.heddle.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Z3Exception;
import dev.heddle.limits.Deadline;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class AlarmTest {
    @Test
    void goesOnRingingWhenZ3AnswersAnInterruptWithAnError() throws InterruptedException {
        CountDownLatch rings = new CountDownLatch(3);
        Alarm alarm = new Alarm(Deadline.after(Duration.ZERO), () -> {
            rings.countDown();
            throw new Z3Exception("canceled");
        });
        try {
            assertThat(rings.await(1, TimeUnit.MINUTES)).isTrue();
        } finally {
            alarm.cancel();
        }
    }
}
