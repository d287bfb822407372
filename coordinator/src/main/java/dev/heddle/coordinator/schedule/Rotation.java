package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.engine.Options;
import dev.heddle.worker.task.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/** The order in which tasks start. Neighbours on one program take turns to go first, so that no engine always does. */
public final class Rotation {
    /** What tells rivals apart. Tasks that differ only in their property keep their order. */
    private record Method(String engine, Options options, Map<String, String> tags) {
        static Method of(Task task) {
            return new Method(task.query().engine(), task.query().options(), task.tags());
        }
    }

    private Rotation() {}

    /** A batch's id is its record of the seed, so a restart keeps it and a rerun gets another. */
    public static int seedOf(String batch) {
        return batch.hashCode() & Integer.MAX_VALUE;
    }

    /** Takes tasks by their numbers. If {@code more} follow, the last program is left for them, unless it is the only one. */
    static List<BatchReader.OpenTask> of(List<BatchReader.OpenTask> tasks, boolean more, int seed) {
        List<BatchReader.OpenTask> order = new ArrayList<>();
        for (int first = 0, end = 0; first < tasks.size(); first = end) {
            while (end < tasks.size()
                    && areRivals(tasks.get(first).task(), tasks.get(end).task())) {
                end++;
            }
            if (more && first > 0 && end == tasks.size()) {
                break;
            }
            List<BatchReader.OpenTask> group = new ArrayList<>(tasks.subList(first, end));
            if (group.stream().map(open -> Method.of(open.task())).distinct().count() > 1) {
                Collections.rotate(group, Math.floorMod(turn(group.get(0).task(), seed), group.size()));
            }
            order.addAll(group);
        }
        return order;
    }

    /** It is drawn for each program, and goes up by one with each round. */
    private static int turn(Task task, int seed) {
        return new SplittableRandom(((long) seed << Integer.SIZE) ^ task.name().hashCode()).nextInt(1 << 30)
                + Objects.requireNonNullElse(task.repetition(), 1);
    }

    private static boolean areRivals(Task one, Task other) {
        return one.source().equals(other.source()) && Objects.equals(one.repetition(), other.repetition());
    }
}
