package dev.heddle.engine.causal.proof;

import dev.heddle.terms.integer.Expression;
import java.util.List;
import java.util.Map;

/** What a tableau does with the trace of a vertex: a causal transition, or the reason why it is a leaf. */
public sealed interface TableauStep {
    /** Nothing yet. */
    record Open() implements TableauStep {}

    record Contradiction() implements TableauStep {}

    /**
     * The trace is forgetfully included in that of the vertex with this number.
     *
     * @param morphism from the actions of that vertex to those of this one
     */
    record Covering(int target, Map<Integer, Integer> morphism) implements TableauStep {}

    /** The first child has the actions in this order, the second in the other. */
    record OrderSplit(int first, int second) implements TableauStep {}

    /** There is a child for each formula, which is true at the action's start, or else at its end. */
    record ActionSplit(int action, boolean atEnd, List<Expression> cases) implements TableauStep {}

    /** The only child spells out something that the trace implies. */
    public enum Inference implements TableauStep {
        ACTION_RESTRICTION,
        EDGE_RESTRICTION,
        TRANSITIVITY
    }

    /**
     * Some step lies in the gap, and there is a child for each thing that it can be.
     *
     * @param fresh its name, unless it is an action that the trace has
     */
    record Insertion(Kind kind, Gap gap, int fresh, List<Candidate> cases) implements TableauStep {}

    /** One action ends in the region {@code left}, and a later one starts in {@code entered}, which is apart from it. */
    record Gap(int from, List<Expression> left, int to, List<Expression> entered) {}

    /** An action and its transition. */
    record Candidate(int action, SystemStep transition) {}

    /** Which step of a gap is meant. */
    enum Kind {
        /** Any that enters the second region. */
        NECESSARY_ACTION,
        /** The first that leaves the first region. */
        FIRST_NECESSARY_ACTION,
        /** The last that enters the second region. */
        LAST_NECESSARY_ACTION,
        /** The first of all. */
        FORWARD_UNROLLING,
        /** The last of all. */
        BACKWARD_UNROLLING
    }
}
