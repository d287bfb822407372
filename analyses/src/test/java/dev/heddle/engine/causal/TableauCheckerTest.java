package dev.heddle.engine.causal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.causal.proof.Fact;
import dev.heddle.engine.causal.proof.SafetyProblem;
import dev.heddle.engine.causal.proof.Tableau;
import dev.heddle.engine.causal.proof.Tableau.Node;
import dev.heddle.engine.causal.proof.TableauStep;
import dev.heddle.terms.integer.Logic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TableauCheckerTest {
    private static final SafetyProblem PROBLEM = Examples.problem(Examples.THREE_THREADS);
    private static final Tableau PROOF = Examples.proof(PROBLEM);

    private static Tableau with(int number, Node replacement) {
        List<Node> vertices = new ArrayList<>(PROOF.vertices());
        vertices.set(number, replacement);
        return new Tableau(vertices);
    }

    private static List<Integer> numbersOf(Class<? extends TableauStep> kind) {
        List<Integer> numbers = IntStream.range(0, PROOF.vertices().size())
                .filter(number -> kind.isInstance(PROOF.vertices().get(number).step()))
                .boxed()
                .toList();
        assertThat(numbers).isNotEmpty();
        return numbers;
    }

    private static void assertRejected(Tableau tableau, String fault) {
        assertThat(Examples.fault(PROBLEM, tableau).orElse("accepted")).contains(fault);
    }

    @Test
    void acceptsTheProof() {
        assertThat(Examples.fault(PROBLEM, PROOF)).isEmpty();
    }

    /** Without that test, this would prove any program. */
    @Test
    void rejectsACoveringThatIsNotForgetful() {
        List<Fact> root = PROBLEM.initialAbstraction();

        Tableau circular = new Tableau(List.of(
                new Node(root, TableauStep.Inference.ACTION_RESTRICTION, List.of(1)),
                new Node(root, new TableauStep.Covering(0, Map.of(0, 0, 1, 1)), List.of())));

        assertRejected(circular, "vertex 1 has a covering that is not forgetful");
    }

    @Test
    void rejectsACoveringWhoseForgottenActionsAreOnNoOneSide() {
        for (int number : numbersOf(TableauStep.Covering.class)) {
            Node leaf = PROOF.vertices().get(number);
            TableauStep.Covering covering = (TableauStep.Covering) leaf.step();
            List<Fact> image = PROOF.vertices().get(covering.target()).trace().stream()
                    .map(fact -> fact.renamed(action -> covering.morphism().getOrDefault(action, -1)))
                    .toList();
            // Facts about the forgotten actions stay, unless they order them.
            List<Fact> unordered = leaf.trace().stream()
                    .filter(fact -> image.contains(fact) || !(fact instanceof Fact.OfEdge))
                    .toList();

            assertRejected(with(number, new Node(unordered, covering, List.of())), "not forgetful");
        }
    }

    @Test
    void rejectsACoveringByAnEmptyTrace() {
        Tableau vacuous = new Tableau(List.of(
                new Node(List.of(), TableauStep.Inference.TRANSITIVITY, List.of(1)),
                new Node(List.of(), new TableauStep.Covering(0, Map.of()), List.of())));

        assertRejected(vacuous, "is not included");
    }

    @Test
    void rejectsACoveringWithoutInclusion() {
        int number = numbersOf(TableauStep.Covering.class).get(0);
        Node leaf = PROOF.vertices().get(number);
        List<Fact> edges =
                leaf.trace().stream().filter(Fact.Order.class::isInstance).toList();

        assertRejected(with(number, new Node(edges, leaf.step(), List.of())), "is not included");
    }

    @Test
    void rejectsOpenLeavesAndFalseContradictions() {
        int number = numbersOf(TableauStep.OrderSplit.class).get(0);
        List<Fact> trace = PROOF.vertices().get(number).trace();

        assertRejected(with(number, new Node(trace, new TableauStep.Open(), List.of())), "is an open leaf");
        assertRejected(
                with(number, new Node(trace, new TableauStep.Contradiction(), List.of())), "is not contradictory");
    }

    @Test
    void rejectsEachNecessaryActionThatLeavesOutATransition() {
        for (int number : numbersOf(TableauStep.Insertion.class)) {
            Node vertex = PROOF.vertices().get(number);
            TableauStep.Insertion step = (TableauStep.Insertion) vertex.step();
            int kept = step.cases().size() - 1;
            TableauStep fewer = new TableauStep.Insertion(
                    step.kind(), step.gap(), step.fresh(), step.cases().subList(0, kept));

            assertRejected(
                    with(
                            number,
                            new Node(vertex.trace(), fewer, vertex.children().subList(0, kept))),
                    "leaves out a case");
        }
    }

    @Test
    void rejectsSplitsThatLeaveOutACase() {
        int number = numbersOf(TableauStep.OrderSplit.class).get(0);
        Node split = PROOF.vertices().get(number);
        TableauStep noError = new TableauStep.ActionSplit(SafetyProblem.ERROR, false, List.of());

        assertRejected(
                with(
                        number,
                        new Node(split.trace(), split.step(), split.children().subList(0, 1))),
                "a child for each case");
        assertRejected(with(0, new Node(PROBLEM.initialAbstraction(), noError, List.of())), "leaves out a case");
    }

    @Test
    void rejectsAFactThatComesFromNowhere() {
        int number = numbersOf(TableauStep.Covering.class).get(0);
        Node closed = new Node(
                List.of(new Fact.Before(SafetyProblem.INITIAL, Logic.FALSE)),
                new TableauStep.Contradiction(),
                List.of());

        assertRejected(with(number, closed), "does not lead to its child " + number);
        assertRejected(with(0, closed), "the root");
    }

    @Test
    void rejectsACycleOfChildren() {
        assertRejected(
                new Tableau(List.of(
                        new Node(PROBLEM.initialAbstraction(), TableauStep.Inference.TRANSITIVITY, List.of(0)))),
                "does not lead to its child 0");
    }
}
