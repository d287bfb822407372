package dev.heddle.coordinator.compare;

import dev.heddle.worker.job.Usage;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A task that has runs on both sides.
 *
 * @param timed the runs whose time and memory are compared
 * @param looks in how many confirming batches it has run
 */
record Pair(Comparison.Subject subject, Runs base, Runs candidate, Timed timed, int looks) {
    /** Less is noise, and zero has no logarithm. */
    private static final double SMALLEST_AMOUNT = 0.001;

    record Timed(List<Run> base, List<Run> candidate, Samples.Design design) {}

    static Pair of(Matching.Match match) {
        Runs base = match.base().runs();
        Runs candidate = match.candidate().runs();
        return new Pair(
                match.subject(),
                base,
                candidate,
                timed(base, candidate),
                match.candidate().looks());
    }

    /** Runs that took turns met the same machine, so where there are some, the others are left out. */
    private static Timed timed(Runs base, Runs candidate) {
        for (boolean confirming : List.of(true, false)) {
            Map<Round, Run> byRound = base.settled().stream()
                    .filter(run -> run.round().confirming() == confirming)
                    .collect(Collectors.toMap(Run::round, run -> run));
            List<Run> inTurn = candidate.settled().stream()
                    .filter(run -> byRound.containsKey(run.round()))
                    .toList();
            if (inTurn.size() > 1) {
                return new Timed(
                        inTurn.stream().map(Run::round).map(byRound::get).toList(), inTurn, Samples.Design.PAIRED);
            }
        }
        return new Timed(
                base.settled(),
                candidate.settled(),
                candidate.any(run -> run.round().confirming()) ? Samples.Design.POOLED : Samples.Design.SEPARATE);
    }

    boolean either(Predicate<Runs> condition) {
        return condition.test(base) || condition.test(candidate);
    }

    boolean cut() {
        return either(runs -> runs.any(Run::cut));
    }

    /** A reference whose counters changed is none. */
    boolean reference() {
        return base.first().reference() && base.counters().equals(candidate.counters());
    }

    /** Whether both did the whole of the same work. */
    boolean measurable() {
        return !cut() && alike();
    }

    /** Whether the candidate came to the same outcome, but only the base did all the work. */
    boolean newlyCut() {
        return candidate.any(Run::cut) && !base.any(Run::cut) && alike();
    }

    private boolean alike() {
        return !either(runs -> runs.any(Run::failed)) && base.outcome().equals(candidate.outcome());
    }

    /** Whether a side has figures that include a warm runner's compiling and leftovers. */
    boolean chargesWarmUp() {
        return either(runs -> runs.warm() && runs.first().chargesWarmUp());
    }

    boolean inTurn() {
        return timed.design() == Samples.Design.PAIRED;
    }

    boolean rerunInTurn() {
        return inTurn() && timed.base().get(0).round().confirming();
    }

    Samples samples(ToDoubleFunction<Usage> amount) {
        return new Samples(amounts(timed.base(), amount), amounts(timed.candidate(), amount), timed.design());
    }

    /** The names of the noisy values that all runs have. */
    SortedSet<String> sharedValues() {
        SortedSet<String> names = new TreeSet<>(base.first().values().keySet());
        Stream.concat(base.all().stream(), candidate.all().stream())
                .forEach(run -> names.retainAll(run.values().keySet()));
        return names;
    }

    /** Takes one of {@link #sharedValues}, and what it is multiplied by. */
    Samples samples(String value, double factor) {
        Function<List<Run>, List<Double>> amounts = runs -> runs.stream()
                .map(run -> Math.max(SMALLEST_AMOUNT, factor * run.values().getOrDefault(value, 0L)))
                .toList();
        return new Samples(amounts.apply(timed.base()), amounts.apply(timed.candidate()), timed.design());
    }

    /** Of the two batches alone. Empty on a side that has only reruns. */
    Samples firstSamples(ToDoubleFunction<Usage> amount) {
        Predicate<Run> original = run -> !run.round().confirming();
        return new Samples(
                amounts(base.settled().stream().filter(original).toList(), amount),
                amounts(candidate.settled().stream().filter(original).toList(), amount));
    }

    static List<Double> amounts(List<Run> runs, ToDoubleFunction<Usage> amount) {
        return runs.stream().map(run -> amount(run, amount)).toList();
    }

    static double amount(Run run, ToDoubleFunction<Usage> amount) {
        return Math.max(SMALLEST_AMOUNT, amount.applyAsDouble(run.usage()));
    }
}
