package dev.heddle.engine.causal.proof;

import dev.heddle.terms.integer.Expression;
import java.util.Collection;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;

/**
 * One conjunct of the label of an action or an edge; a concurrent trace is a set of them. An action is a number that
 * stands for a position in a run, and a run has the trace if some positions make all its facts true.
 */
public sealed interface Fact {
    /** The source of the edge, or the action. */
    int from();

    /** The target of the edge, or the action. */
    int to();

    Fact renamed(IntUnaryOperator names);

    static SortedSet<Integer> actionsOf(Collection<Fact> facts) {
        SortedSet<Integer> actions = new TreeSet<>();
        for (Fact fact : facts) {
            actions.add(fact.from());
            actions.add(fact.to());
        }
        return actions;
    }

    /** A part of an action's label. */
    public sealed interface OfAction extends Fact {
        int action();

        @Override
        default int from() {
            return action();
        }

        @Override
        default int to() {
            return action();
        }
    }

    /** An edge, which puts its source strictly before its target. */
    public sealed interface OfEdge extends Fact {}

    /** The action is a step of this transition. */
    record Is(int action, SystemStep transition) implements OfAction {
        @Override
        public Fact renamed(IntUnaryOperator names) {
            return new Is(names.applyAsInt(action), transition);
        }
    }

    /** The action starts in a state where the formula is true. */
    record Before(int action, Expression formula) implements OfAction {
        @Override
        public Fact renamed(IntUnaryOperator names) {
            return new Before(names.applyAsInt(action), formula);
        }
    }

    /** The action ends in a state where the formula is true. */
    record After(int action, Expression formula) implements OfAction {
        @Override
        public Fact renamed(IntUnaryOperator names) {
            return new After(names.applyAsInt(action), formula);
        }
    }

    /** An edge labelled true. */
    record Order(int from, int to) implements OfEdge {
        @Override
        public Fact renamed(IntUnaryOperator names) {
            return new Order(names.applyAsInt(from), names.applyAsInt(to));
        }
    }

    /** The formula is true in every state from the end of one action to the start of the other. */
    record Keeps(int from, int to, Expression formula) implements OfEdge {
        @Override
        public Fact renamed(IntUnaryOperator names) {
            return new Keeps(names.applyAsInt(from), names.applyAsInt(to), formula);
        }
    }

    /** An edge labelled false: nothing happens in between. */
    record Adjacent(int from, int to) implements OfEdge {
        @Override
        public Fact renamed(IntUnaryOperator names) {
            return new Adjacent(names.applyAsInt(from), names.applyAsInt(to));
        }
    }

    /** The actions are two steps of the run, in either order. */
    record Distinct(int from, int to) implements Fact {
        @Override
        public Fact renamed(IntUnaryOperator names) {
            return new Distinct(names.applyAsInt(from), names.applyAsInt(to));
        }
    }
}
