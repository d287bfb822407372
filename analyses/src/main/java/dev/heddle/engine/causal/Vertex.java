package dev.heddle.engine.causal;

import dev.heddle.engine.causal.Decision.Production;
import dev.heddle.engine.causal.proof.Fact;
import dev.heddle.engine.causal.proof.Prover;
import dev.heddle.engine.causal.proof.TableauStep;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A vertex of a tableau that is being built. */
final class Vertex {
    private static final TableauStep OPEN = new TableauStep.Open();

    private final @Nullable Vertex parent;
    private final List<Fact> context;
    private final Production production;
    private final List<Vertex> covered = new ArrayList<>();
    private List<Fact> abstractLabel = List.of();
    private TableauStep step = OPEN;
    private List<Vertex> children = List.of();
    private @Nullable Cover cover;
    private boolean discarded;

    /** A covering, before the vertices have numbers. */
    record Cover(Vertex target, Map<Integer, Integer> morphism) {}

    Vertex(@Nullable Vertex parent, List<Fact> context, Production production) {
        this.parent = parent;
        this.context = context;
        this.production = production;
    }

    @Nullable
    Vertex parent() {
        return parent;
    }

    ConcurrentTrace concreteLabel(Prover prover) {
        List<Fact> facts = new ArrayList<>(context);
        facts.addAll(production.added());
        return new ConcurrentTrace(facts, prover);
    }

    /** Facts that the concrete label entails, and that are enough to repeat everything below this vertex. */
    List<Fact> abstractLabel() {
        return abstractLabel;
    }

    /** For a vertex that adds an action, whether its own trace has this one; actions are numbered in the order in which they come in. */
    boolean hasAction(int action) {
        return step instanceof TableauStep.Insertion insertion && action < insertion.fresh();
    }

    boolean descendsFrom(Vertex other) {
        Vertex ancestor = parent;
        while (ancestor != null && !ancestor.equals(other)) {
            ancestor = ancestor.parent;
        }
        return ancestor != null;
    }

    TableauStep step() {
        return step;
    }

    List<Vertex> children() {
        return children;
    }

    @Nullable
    Cover cover() {
        return cover;
    }

    boolean isOpen() {
        return !discarded && step instanceof TableauStep.Open && cover == null;
    }

    /** The vertices that it covers now. */
    List<Vertex> covered() {
        covered.removeIf(leaf -> leaf.cover == null || !leaf.cover.target().equals(this));
        return covered.stream().distinct().toList();
    }

    void expand(Decision.Derivation derivation) {
        step = derivation.step();
        children = derivation.productions().stream()
                .map(child -> new Vertex(this, derivation.context(), child))
                .toList();
    }

    void coverBy(Vertex target, Map<Integer, Integer> morphism) {
        cover = new Cover(target, morphism);
        target.covered.add(this);
    }

    void reopen() {
        step = OPEN;
        children = List.of();
        cover = null;
        abstractLabel = List.of();
    }

    void discard() {
        reopen();
        discarded = true;
    }

    /** Adds to the abstract label, and gives what was new. */
    List<Fact> strengthen(Collection<Fact> facts) {
        List<Fact> label = new ArrayList<>(abstractLabel);
        for (Fact fact : facts) {
            if (!label.contains(fact)) {
                label.add(fact);
            }
        }
        List<Fact> added = label.subList(abstractLabel.size(), label.size());
        if (!added.isEmpty()) {
            abstractLabel = List.copyOf(label);
        }
        return added;
    }

    /** What the parent's trace must have for its causal transition to give this vertex these facts. */
    List<Fact> pullback(List<Fact> facts, Prover prover) {
        List<Fact> needed = new ArrayList<>();
        if (parent == null) {
            return needed;
        }
        List<Fact> implied = new ArrayList<>();
        for (Fact fact : facts) {
            if (production.added().contains(fact) || parent.abstractLabel.contains(fact) || context.contains(fact)) {
                needed.addAll(origin(fact));
            } else {
                implied.add(fact);
            }
        }
        if (!implied.isEmpty()) {
            ConcurrentTrace above = parent.concreteLabel(prover);
            ConcurrentTrace own = concreteLabel(prover);
            for (Fact fact : implied) {
                if (above.entails(fact)) {
                    needed.add(fact);
                } else {
                    own.reasonsFor(fact).forEach(reason -> needed.addAll(origin(reason)));
                }
            }
        }
        return needed;
    }

    private List<Fact> origin(Fact fact) {
        return production.added().contains(fact) ? production.reasons().getOrDefault(fact, List.of()) : List.of(fact);
    }
}
