package dev.heddle.coordinator.compare;

import dev.heddle.worker.job.Platform;
import dev.heddle.worker.task.Task;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Compares the tasks that two batches, or two engines, share. */
final class BatchComparison {
    private final BatchRuns base;
    private final BatchRuns candidate;
    private final Thresholds thresholds;
    private final Matching matching;
    private final List<Pair> pairs;
    private final List<Pair> measured;
    private final Trials trials;

    BatchComparison(BatchRuns base, BatchRuns candidate, Thresholds thresholds) {
        this.base = base;
        this.candidate = candidate;
        this.thresholds = thresholds;
        this.matching = new Matching(base.tasks(), candidate.tasks());
        this.pairs = matching.matches().stream()
                .filter(match -> match.base().ran() && match.candidate().ran())
                .map(Pair::of)
                .toList();
        this.measured = pairs.stream().filter(Pair::measurable).toList();
        this.trials = new Trials(
                measured,
                !Set.copyOf(base.platforms(Platform::cpu)).equals(Set.copyOf(candidate.platforms(Platform::cpu))),
                thresholds);
    }

    List<Matching.Match> matches() {
        return matching.matches();
    }

    /** The numbers in the candidate of the tasks that measure the machine's pace. */
    List<Integer> references() {
        return measured.stream()
                .filter(trials::isReference)
                .map(pair -> Objects.requireNonNull(pair.subject().candidateTask()))
                .toList();
    }

    Comparison between(Comparison.Side baseSide, Comparison.Side candidateSide) {
        Draft draft = new Draft(baseSide, candidateSide, thresholds);
        warnOfSetUp(draft);
        warnOfSettings(draft);
        warnOfRuns(draft);
        warnOfPace(draft);
        addUnmatched(draft);
        for (Pair pair : pairs) {
            new VerdictChange(pair.base(), pair.candidate(), thresholds).addTo(draft, pair.subject());
            if (pair.newlyCut()) {
                draft.add(trials.lowerBound(pair));
            }
        }
        for (Pair pair : measured) {
            trials.of(pair).forEach(draft::add);
            // One name can count different things in two engines.
            if (sameEngines()) {
                addCounters(pair, draft);
                trials.ofValues(pair).forEach(draft::add);
            }
        }
        if (!pairs.isEmpty()
                && pairs.stream().allMatch(pair -> !pair.either(runs -> runs.any(run -> !Run.isLimit(run.reason()))))) {
            draft.miss(Cause.NOTHING_FINISHED);
        }
        Stream.of(Measure.CPU, Measure.SOLVER, Measure.MEMORY).forEach(draft::summarize);
        if (trials.references().ratio().isEmpty() && measured.stream().noneMatch(Pair::inTurn)) {
            draft.suspectMachine();
        }
        return draft.finish(pairs.size(), base.reruns() + candidate.reruns());
    }

    private boolean sameEngines() {
        return base.hasToolOf(candidate);
    }

    private void addUnmatched(Draft draft) {
        for (Matching.Match match : matching.matches()) {
            TaskRuns before = match.base();
            TaskRuns after = match.candidate();
            if ((before.cancelled() && !before.ran()) || (after.cancelled() && after.looks() == 0)) {
                draft.miss(Cause.CANCELLED, match.subject());
            } else if (!before.ran() || !after.ran()) {
                draft.miss(Cause.STALLED, match.subject());
            }
        }
        for (Matching.Single gone : matching.onlyInBase()) {
            draft.onlyInBase(new Comparison.Subject(gone.title(), gone.task().number(), null));
        }
        for (Matching.Single added : matching.onlyInCandidate()) {
            TaskRuns task = added.task();
            Comparison.Subject subject = new Comparison.Subject(added.title(), null, task.number());
            draft.onlyInCandidate(subject);
            if (task.cancelled()) {
                draft.miss(Cause.CANCELLED, subject);
            } else if (task.ran() && task.runs().any(run -> run.failed() || run.wrong())) {
                draft.miss(Cause.NEW_AND_FAILED, subject);
            }
        }
    }

    private void addCounters(Pair pair, Draft draft) {
        Map<String, Long> later = pair.candidate().counters();
        pair.base().counters().forEach((name, before) -> {
            Long after = later.get(name);
            if (after != null) {
                draft.add(
                        new Comparison.CounterRow(pair.subject(), name, before, after, counterFinding(before, after)));
            }
        });
    }

    private Finding counterFinding(long before, long after) {
        if (before == after) {
            return Finding.SAME;
        }
        if (!thresholds.matters((double) before, (double) after)) {
            return Finding.CHANGED;
        }
        return after > before ? Finding.REGRESSION : Finding.IMPROVEMENT;
    }

    private void warnOfSetUp(Draft draft) {
        warnIfDifferent(draft, "hosts", Platform::host);
        warnIfDifferent(draft, "processors", platform -> platform.cpu() + " with " + platform.cores() + " cores");
        warnIfDifferent(draft, "kernels", Platform::os);
        if (sameEngines()) {
            warnIfDifferent(draft, "JVMs", Platform::jvm);
            warnIfDifferent(draft, "solvers", Platform::solver);
        }
        draft.warn(
                count(
                        measured,
                        pair -> !pair.base()
                                .first()
                                .limits()
                                .equals(pair.candidate().first().limits())),
                "task",
                "ran with other limits or another kind of runner than in the base.");
        draft.warn(
                count(measured, Pair::chargesWarmUp),
                "task",
                "ran on the warm runners of an earlier release, where earlier tasks can hide a change in time or memory.");
    }

    private void warnIfDifferent(Draft draft, String what, Function<Platform, String> aspect) {
        draft.warnIfDifferent(what, base.platforms(aspect), candidate.platforms(aspect));
    }

    private void warnOfSettings(Draft draft) {
        SortedSet<String> names = new TreeSet<>();
        int tasks = 0;
        for (Matching.Match match : matching.matches()) {
            if (match.base().definition() instanceof Task before
                    && match.candidate().definition() instanceof Task after
                    && !(before.source().equals(after.source())
                            && before.query().equals(after.query()))) {
                Set<String> differing = Facets.varying(List.of(Facets.of(before), Facets.of(after)));
                differing.removeAll(Facets.CIRCUMSTANCES);
                names.addAll(differing);
                tasks += differing.isEmpty() ? 0 : 1;
            }
        }
        draft.warn(tasks, "task", "had other settings than in the base: " + Figures.listing(names) + ".");
    }

    private void warnOfRuns(Draft draft) {
        draft.warn(
                count(pairs, pair -> pair.candidate().any(Run::wrong)),
                "task",
                "got a wrong verdict in the candidate.");
        draft.warn(
                count(pairs, pair -> pair.cut() && !pair.newlyCut()),
                "task",
                "reached a limit, so time, memory and counters are lower bounds and were not compared.");
        draft.warn((long) base.cancelled() + candidate.cancelled(), "cancelled run", "did not count.");
        draft.warn((long) base.stalled() + candidate.stalled(), "stalled run", "did not count.");
        draft.warn(
                (long) base.foreignReruns() + candidate.foreignReruns(),
                "rerun",
                "did not count, for another build, version or processor than the batch had.");
        draft.warn(
                count(measured, pair -> pair.timed().design() == Samples.Design.POOLED && !trials.isReference(pair)),
                "task",
                "ran again in the candidate only, so the base's own runs limit what can be told.");
    }

    private void warnOfPace(Draft draft) {
        draft.warn(
                count(pairs, pair -> pair.base().first().reference() && !(pair.measurable() && pair.reference())),
                "reference task",
                "did not do the same work in both, and counted as an ordinary task.");
        References references = trials.references();
        references.ratio().ifPresent(ratio -> {
            draft.warn("Times are corrected for the machine's pace: the reference tasks' CPU time changed by "
                    + Figures.change(ratio) + ".");
            draft.warn(
                    count(measured, pair -> !pair.reference() && !pair.inTurn() && !references.cover(pair)),
                    "task",
                    "ran more often than the reference tasks, and kept uncorrected times.");
        });
    }

    private static long count(List<Pair> among, Predicate<Pair> condition) {
        return among.stream().filter(condition).count();
    }
}
