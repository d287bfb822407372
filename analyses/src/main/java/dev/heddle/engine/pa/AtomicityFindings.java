package dev.heddle.engine.pa;

import dev.heddle.engine.Counter;
import dev.heddle.engine.Counters;
import dev.heddle.engine.Evidence;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the answers to a task's queries together. */
final class AtomicityFindings {
    private AtomicityFindings() {}

    /** {@code known} is the task's result if every query holds. */
    static Result merge(Result known, List<Result> answers, List<Counter> described) {
        Counters counters = new Counters(described);
        answers.forEach(answer -> answer.stats().forEach(counters::record));
        List<Result> open =
                answers.stream().filter(answer -> !answer.decisive()).toList();
        List<Evidence.Finding> findings = grouped(answers.stream()
                .flatMap(answer -> answer.evidence().findings().stream())
                .toList());
        counters.record("queries", answers.size());
        counters.record("queriesDecided", answers.size() - open.size());
        counters.record(
                "queriesViolated",
                answers.stream()
                        .filter(answer -> answer.verdict() == Verdict.VIOLATED)
                        .count());
        List<String> notes = new ArrayList<>(known.evidence().notes());
        Result result = known;
        if (!findings.isEmpty()) {
            result = Result.violated(findings.get(0).trace());
            notes.add(0, "The schedule was replayed on a model without data: values may rule it out.");
            open.stream()
                    .findFirst()
                    .ifPresent(first -> notes.add(
                            open.size() + " of " + answers.size() + " queries are undecided: " + first.detail()));
            if (!known.decisive()) {
                notes.add("There may be further findings: " + known.detail());
            }
        } else if (!open.isEmpty() && known.decisive()) {
            result = Result.unknown(
                    Objects.requireNonNull(open.get(0).reason()), open.get(0).detail());
        }
        return result.withEvidence(Evidence.NONE.withNotes(notes).withFindings(findings))
                .plusStats(counters.values());
    }

    /** One missing lock shows in many patterns and units, so reports that share a unit or a field are one finding. */
    private static List<Evidence.Finding> grouped(List<Evidence.Finding> reports) {
        List<List<Evidence.Finding>> groups = new ArrayList<>();
        for (Evidence.Finding report : reports) {
            List<List<Evidence.Finding>> related = groups.stream()
                    .filter(group -> group.stream().anyMatch(other -> areRelated(report, other)))
                    .toList();
            int place = related.isEmpty() ? groups.size() : groups.indexOf(related.get(0));
            groups.removeAll(related);
            groups.add(
                    place,
                    Stream.concat(related.stream().flatMap(List::stream), Stream.of(report))
                            .toList());
        }
        return groups.stream().map(AtomicityFindings::summary).toList();
    }

    private static boolean areRelated(Evidence.Finding one, Evidence.Finding other) {
        return one.unit().equals(other.unit()) || !Collections.disjoint(one.fields(), other.fields());
    }

    private static Evidence.Finding summary(List<Evidence.Finding> group) {
        List<String> order =
                AccessPattern.BUILT_IN.stream().map(AccessPattern::name).toList();
        Evidence.Finding simplest = Collections.min(
                group,
                Comparator.comparingInt((Evidence.Finding report) ->
                                order.indexOf(report.patterns().get(0)))
                        .thenComparingInt(report -> report.trace().steps().size()));
        return new Evidence.Finding(
                Stream.concat(Stream.of(simplest), group.stream())
                        .map(Evidence.Finding::unit)
                        .distinct()
                        .collect(Collectors.joining(", ")),
                group.stream()
                        .flatMap(report -> report.patterns().stream())
                        .distinct()
                        .sorted(Comparator.comparingInt(order::indexOf))
                        .toList(),
                group.stream()
                        .flatMap(report -> report.fields().stream())
                        .distinct()
                        .sorted()
                        .toList(),
                simplest.trace());
    }
}
