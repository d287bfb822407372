package dev.heddle.engine.causal;

import java.util.List;

/** A causal trace tableau with its abstract labels. The root has number 0, and a child a higher one than its parent. */
record Tableau(List<Node> vertices) {
    /** A vertex; its children are in the order of the step's cases. */
    record Node(List<Fact> trace, TableauStep step, List<Integer> children) {}

    long coverings() {
        return vertices.stream()
                .filter(vertex -> vertex.step() instanceof TableauStep.Covering)
                .count();
    }
}
