package dev.heddle.worker.task;

import com.google.common.math.IntMath;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Grant;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** The jobs of a task that are running, with the time that each holds and the idle slots that each has been offered. */
final class RunningJobs {
    private static final class Entry {
        final long startMillis;
        final boolean takesSpareSlots;
        Allowance allowance;
        int spareSlots;

        Entry(long startMillis, boolean takesSpareSlots, Allowance allowance) {
            this.startMillis = startMillis;
            this.takesSpareSlots = takesSpareSlots;
            this.allowance = allowance;
        }
    }

    private final Budget budget;
    /** By their numbers; the one that has run longest comes first. */
    private final Map<Integer, Entry> entries = new LinkedHashMap<>();

    RunningJobs(Budget budget) {
        this.budget = budget;
    }

    int size() {
        return entries.size();
    }

    void add(int job, Allowance allowance, boolean takesSpareSlots) {
        budget.reserve(allowance);
        entries.put(job, new Entry(budget.elapsedMillis(), takesSpareSlots, allowance));
    }

    JobSpan remove(int job) {
        JobSpan span = span(job);
        budget.release(Objects.requireNonNull(entries.remove(job)).allowance);
        return span;
    }

    /** From its start until now. */
    JobSpan span(int job) {
        Entry entry = Objects.requireNonNull(entries.get(job), "the job is not running");
        return JobSpan.ofMillis(entry.startMillis, budget.elapsedMillis());
    }

    boolean takeSpareSlots() {
        return entries.values().stream().anyMatch(entry -> entry.takesSpareSlots);
    }

    /** Extends the slices that near their end, shares out idle slots, and tells each job whose grant has changed. */
    void review(Budget.Demand demand, int idleSlots, BiConsumer<Integer, Grant> changed) {
        long now = budget.elapsedMillis();
        long used = entries.values().stream()
                .mapToLong(entry -> Math.min(now - entry.startMillis, entry.allowance.cpuMillis()))
                .sum();
        int spare = (int) Math.max(0, Math.min(idleSlots, budget.affordableSlots(used) - size()));
        Predicate<Entry> maySplit = entry -> entry.takesSpareSlots && budget.canRepeat(now - entry.startMillis);
        int takers = (int) entries.values().stream().filter(maySplit).count();
        for (Map.Entry<Integer, Entry> job : entries.entrySet()) {
            Entry entry = job.getValue();
            int offer = maySplit.test(entry) ? IntMath.divide(spare, takers--, RoundingMode.CEILING) : 0;
            spare -= offer;
            // Jobs that fill spare slots give way to waiting ones by themselves.
            Allowance grown = budget.extend(
                    entry.allowance, now - entry.startMillis, entry.takesSpareSlots ? demand.withoutWaiting() : demand);
            if (offer != entry.spareSlots || !grown.equals(entry.allowance)) {
                entry.allowance = grown;
                entry.spareSlots = offer;
                changed.accept(job.getKey(), new Grant(grown.cpuMillis(), offer));
            }
        }
    }
}
