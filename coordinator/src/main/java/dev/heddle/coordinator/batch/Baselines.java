package dev.heddle.coordinator.batch;

import org.jspecify.annotations.Nullable;

/** What batches and JMH runs are compared with unless something else is named. */
public record Baselines(
        @Nullable BatchStatus batch, @Nullable JmhRun jmh) {
    public enum Kind {
        BATCH,
        JMH;

        public static Kind of(String id) {
            return JmhRun.isId(id) ? JMH : BATCH;
        }
    }
}
