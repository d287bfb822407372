package dev.heddle.coordinator.compare;

import dev.heddle.coordinator.store.ConfirmationStore;
import dev.heddle.coordinator.store.OpenBatch;
import dev.heddle.worker.task.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Lays out a plan's reruns as one batch. */
record ConfirmingBatch(Sides sides, List<RerunPlan.Rerun> reruns, ConfirmationStore confirmations) {
    private record Source(ConfirmationStore.Original original, Task task, Task candidate, int rounds) {}

    OpenBatch store() {
        ConfirmationStore.Files files = confirmations.files(
                reruns.stream().anyMatch(RerunPlan.Rerun::withBase)
                        ? sides.base().id()
                        : sides.candidate().id(),
                sides.candidate().id());
        List<List<Source>> tasks =
                reruns.stream().map(rerun -> sources(rerun, files)).toList();
        int rounds = reruns.stream().mapToInt(RerunPlan.Rerun::rounds).max().orElseThrow();
        List<ConfirmationStore.Entry> entries = new ArrayList<>();
        for (int round = 1; round <= rounds; round++) {
            for (List<Source> task : tasks) {
                for (Source source : task) {
                    if (round <= source.rounds()) {
                        String side = source.original().inBase() ? "base" : "candidate";
                        entries.add(new ConfirmationStore.Entry(
                                Definitions.rerun(source.task(), source.candidate(), side, round), source.original()));
                    }
                }
                // Neither side always goes first, or always to the same slot.
                Collections.reverse(task);
            }
        }
        return confirmations.create(sides.key(), name(), sides.candidate(), files, entries);
    }

    private List<Source> sources(RerunPlan.Rerun rerun, ConfirmationStore.Files files) {
        Task candidate = confirmations.task(sides.candidate().id(), rerun.candidateTask());
        List<Source> sources = new ArrayList<>();
        if (rerun.withBase()) {
            sources.add(new Source(
                    new ConfirmationStore.Original(true, rerun.baseTask()),
                    Definitions.moved(confirmations.task(sides.base().id(), rerun.baseTask()), files::ofBase),
                    candidate,
                    rerun.rounds()));
        }
        sources.add(new Source(
                new ConfirmationStore.Original(false, rerun.candidateTask()),
                Definitions.moved(candidate, files::ofCandidate),
                candidate,
                rerun.rounds()));
        return sources;
    }

    private String name() {
        return sides.engines().isEmpty()
                ? "confirms " + sides.candidate().id() + " against "
                        + sides.base().id()
                : "confirms " + sides.engines().get(1) + " against "
                        + sides.engines().get(0) + " in " + sides.candidate().id();
    }
}
