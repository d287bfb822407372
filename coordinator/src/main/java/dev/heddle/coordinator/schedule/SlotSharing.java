package dev.heddle.coordinator.schedule;

import com.google.common.math.IntMath;
import dev.heddle.worker.external.Declared;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** How batches and their tasks share a cluster's slots. It knows no worker and no clock, so a simulation can drive it. */
final class SlotSharing {
    private SlotSharing() {}

    /** The job for a free slot. The batch that holds the fewest goes first, so a small one does not wait for a large one. */
    static Optional<ReadyJob> next(Collection<ActiveBatch> batches, Set<Declared> external, int slots) {
        List<ActiveBatch> order = new ArrayList<>(batches);
        order.sort(Comparator.comparingInt(ActiveBatch::runningJobs));
        for (ActiveBatch batch : order) {
            Optional<ReadyJob> job = batch.next(external, ofEachBatch(batches, slots));
            if (job.isPresent()) {
                return job;
            }
        }
        return Optional.empty();
    }

    /** Lets each task extend the slices of its running jobs, and offers the idle slots evenly to those that can split. */
    static void review(Collection<ActiveBatch> batches, int slots, int idleSlots) {
        List<ActiveTask> tasks =
                batches.stream().flatMap(batch -> batch.startedTasks().stream()).toList();
        int takers = (int) tasks.stream().filter(ActiveTask::takesSpareSlots).count();
        int idle = idleSlots;
        for (ActiveTask task : tasks) {
            int offer = task.takesSpareSlots() ? IntMath.divide(idle, takers--, RoundingMode.CEILING) : 0;
            idle -= offer;
            task.review(ofEachBatch(batches, slots), offer);
        }
    }

    private static int ofEachBatch(Collection<ActiveBatch> batches, int slots) {
        return Math.max(1, slots / batches.size());
    }
}
