package dev.heddle.engine.causal.proof;

import java.util.List;

/** A causal trace tableau with its abstract labels. The root has number 0, and a child a higher one than its parent. */
public record Tableau(List<Node> vertices) {
    /** A vertex; its children are in the order of the step's cases. */
    public record Node(List<Fact> trace, TableauStep step, List<Integer> children) {}

    public long coverings() {
        return vertices.stream()
                .filter(vertex -> vertex.step() instanceof TableauStep.Covering)
                .count();
    }
}
