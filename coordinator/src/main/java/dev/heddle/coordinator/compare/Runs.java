package dev.heddle.coordinator.compare;

import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.RunnerUse;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The repetitions of one task in one batch, at least one, in their order. */
record Runs(List<Run> all) {
    /** With fewer, an interval is too wide to give up a run. */
    private static final int MIN_RUNS_TO_DROP_ONE = 4;

    Run first() {
        return all.get(0);
    }

    boolean any(Predicate<Run> condition) {
        return all.stream().anyMatch(condition);
    }

    boolean each(Predicate<Run> condition) {
        return all.stream().allMatch(condition);
    }

    boolean warm() {
        return first().runner() == RunnerUse.WARM;
    }

    /** Every outcome that occurs. */
    String outcome() {
        return all.stream().map(Run::outcome).distinct().sorted().collect(Collectors.joining(", "));
    }

    /** On a warm runner a batch's first repetition meets the least compiled code, and is left out. Reruns all count. */
    List<Run> settled() {
        long own = all.stream().filter(run -> !run.round().confirming()).count();
        return warm() && own >= MIN_RUNS_TO_DROP_ONE ? all.subList(1, all.size()) : all;
    }

    double decidedShare() {
        return (double) all.stream().filter(Run::decided).count() / all.size();
    }

    /** The race warnings that some repetition has given this verdict. */
    Set<String> warnings(Verdict verdict) {
        return all.stream()
                .flatMap(run -> run.warnings().entrySet().stream())
                .filter(warning -> warning.getValue() == verdict)
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The counters that every repetition has with one value. */
    SortedMap<String, Long> counters() {
        SortedMap<String, Long> agreed = new TreeMap<>(first().counters());
        all.forEach(run -> agreed.entrySet().retainAll(run.counters().entrySet()));
        return agreed;
    }
}
