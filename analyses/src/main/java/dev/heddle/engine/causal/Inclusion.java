package dev.heddle.engine.causal;

import dev.heddle.engine.causal.proof.Fact;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * That every run of one trace has a more general one, which ends earlier or begins later.
 *
 * @param morphism from the general trace's actions to the other's
 * @param premise what of the included trace this rests on
 */
record Inclusion(Map<Integer, Integer> morphism, List<Fact> premise) {
    /** The search for a morphism is exponential, and a covering that is missed costs only work. */
    private static final int MAX_TRIALS = 200;

    /**
     * Only {@code forgettable} actions count as forgotten. The image has the trace's newest action, and then the newest
     * that fit: what a covering uses goes into the labels of all ancestors that have it, even if it is undone later.
     */
    static Optional<Inclusion> forgetful(ConcurrentTrace trace, List<Fact> general, IntPredicate forgettable) {
        SortedSet<Integer> actions = Fact.actionsOf(general);
        if (actions.isEmpty() || actions.size() >= trace.actions().size()) {
            return Optional.empty();
        }
        List<Integer> newestFirst = new ArrayList<>(trace.actions());
        Collections.reverse(newestFirst);
        Map<Integer, List<Integer>> images = new LinkedHashMap<>();
        for (int action : actions) {
            images.put(action, new ArrayList<>(newestFirst));
        }
        // Formulas come last, because they can need a solver.
        for (boolean formulas : new boolean[] {false, true}) {
            for (Fact fact : general) {
                if (fact instanceof Fact.OfAction && (fact instanceof Fact.Is) != formulas) {
                    List<Integer> possible = Objects.requireNonNull(images.get(fact.from()));
                    possible.removeIf(image -> !trace.entails(fact.renamed(unused -> image)));
                    if (possible.isEmpty()) {
                        return Optional.empty();
                    }
                }
            }
        }
        if (images.values().stream().noneMatch(possible -> possible.contains(newestFirst.get(0)))) {
            return Optional.empty();
        }
        return new Matcher(trace, general, images, forgettable).extend();
    }

    /** Chooses among the images whose labels fit, so that the edges do too. */
    private static final class Matcher {
        private final ConcurrentTrace trace;
        private final List<Fact> general;
        private final List<Map.Entry<Integer, List<Integer>>> images;
        private final List<Integer> forgettable;
        private final Map<Integer, Integer> morphism = new TreeMap<>();
        private int trials;

        Matcher(
                ConcurrentTrace trace,
                List<Fact> general,
                Map<Integer, List<Integer>> images,
                IntPredicate forgettable) {
            this.trace = trace;
            this.general = general;
            this.images = new ArrayList<>(images.entrySet());
            this.images.sort(Comparator.comparingInt(entry -> entry.getValue().size()));
            this.forgettable = trace.actions().stream()
                    .filter(forgettable::test)
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }

        Optional<Inclusion> extend() {
            Optional<List<Fact>> forgetting = edgesToForgotten(true).or(() -> edgesToForgotten(false));
            if (forgetting.isEmpty() || morphism.size() == images.size()) {
                return forgetting
                        .filter(unused -> morphism.containsValue(trace.actions().last()))
                        .map(premise -> {
                            general.forEach(fact -> premise.add(image(fact)));
                            return new Inclusion(Map.copyOf(morphism), premise);
                        });
            }
            Map.Entry<Integer, List<Integer>> next = images.get(morphism.size());
            for (int image : next.getValue()) {
                if (morphism.containsValue(image) || trials++ > MAX_TRIALS) {
                    continue;
                }
                morphism.put(next.getKey(), image);
                Optional<Inclusion> found = edgesFit(next.getKey()) ? extend() : Optional.empty();
                if (found.isPresent()) {
                    return found;
                }
                morphism.remove(next.getKey());
            }
            return Optional.empty();
        }

        private boolean edgesFit(int action) {
            for (Fact fact : general) {
                if ((fact.from() == action) != (fact.to() == action)
                        && morphism.containsKey(fact.from())
                        && morphism.containsKey(fact.to())
                        && !trace.entails(image(fact))) {
                    return false;
                }
            }
            return true;
        }

        private Fact image(Fact fact) {
            return fact.renamed(action -> Objects.requireNonNull(morphism.get(action)));
        }

        /** For each action of the image so far an edge to one outside it, all on the one side. */
        private Optional<List<Fact>> edgesToForgotten(boolean onTheRight) {
            List<Fact> edges = new ArrayList<>();
            for (int kept : morphism.values()) {
                Optional<Integer> forgotten = forgettable.stream()
                        .filter(other -> (onTheRight ? trace.precedes(kept, other) : trace.precedes(other, kept))
                                && !morphism.containsValue(other))
                        .findFirst();
                if (forgotten.isEmpty()) {
                    return Optional.empty();
                }
                edges.add(onTheRight ? new Fact.Order(kept, forgotten.get()) : new Fact.Order(forgotten.get(), kept));
            }
            return Optional.of(edges);
        }
    }
}
