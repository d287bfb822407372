package dev.heddle.engine.causal;

import dev.heddle.engine.causal.proof.Fact;
import dev.heddle.engine.causal.proof.Tableau;
import dev.heddle.engine.causal.proof.TableauStep;
import java.util.Comparator;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws a tableau in Graphviz's language. */
final class TableauDot {
    private static final int MAX_VERTICES = 5_000;

    private TableauDot() {}

    static String of(Tableau tableau) {
        int shown = Math.min(MAX_VERTICES, tableau.vertices().size());
        StringBuilder dot = new StringBuilder("digraph tableau {\n  node [shape=box, fontname=monospace];\n");
        if (shown < tableau.vertices().size()) {
            dot.append(
                    "  label=\"the first " + shown + " of " + tableau.vertices().size() + " vertices\";\n");
        }
        for (int number = 0; number < shown; number++) {
            Tableau.Node vertex = tableau.vertices().get(number);
            String label = Stream.concat(
                            Stream.of(number + ": " + name(vertex.step())),
                            vertex.trace().stream()
                                    .sorted(Comparator.comparingInt(Fact::from).thenComparingInt(Fact::to))
                                    .map(TableauDot::text))
                    .map(line -> escaped(line) + "\\l")
                    .collect(Collectors.joining());
            dot.append("  v" + number + " [label=\"" + label + "\"];\n");
            for (int index = 0; index < vertex.children().size(); index++) {
                int child = vertex.children().get(index);
                if (child < shown) {
                    dot.append("  v" + number + " -> v" + child + " [label=\"" + escaped(caseOf(vertex.step(), index))
                            + "\"];\n");
                }
            }
            if (vertex.step() instanceof TableauStep.Covering covering && covering.target() < shown) {
                dot.append("  v" + number + " -> v" + covering.target() + " [style=dashed, constraint=false, label=\""
                        + new TreeMap<>(covering.morphism())
                                .entrySet().stream()
                                        .map(pair -> "a" + pair.getKey() + "=a" + pair.getValue())
                                        .collect(Collectors.joining(" "))
                        + "\"];\n");
            }
        }
        return dot.append("}\n").toString();
    }

    static String name(TableauStep step) {
        if (step instanceof TableauStep.Insertion insertion) {
            return words(insertion.kind());
        } else if (step instanceof TableauStep.Inference inference) {
            return words(inference);
        } else if (step instanceof TableauStep.OrderSplit) {
            return "order split";
        } else if (step instanceof TableauStep.ActionSplit) {
            return "action split";
        } else if (step instanceof TableauStep.Covering) {
            return "covered";
        }
        return step instanceof TableauStep.Contradiction ? "contradiction" : "open";
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static String caseOf(TableauStep step, int index) {
        if (step instanceof TableauStep.Insertion insertion) {
            TableauStep.Candidate candidate = insertion.cases().get(index);
            return text(new Fact.Is(candidate.action(), candidate.transition()));
        } else if (step instanceof TableauStep.OrderSplit split) {
            return text(
                    index == 0
                            ? new Fact.Order(split.first(), split.second())
                            : new Fact.Order(split.second(), split.first()));
        }
        return step instanceof TableauStep.ActionSplit split
                ? split.cases().get(index).toString()
                : "";
    }

    private static String text(Fact fact) {
        String action = "a" + fact.from();
        String edge = action + " -> a" + fact.to();
        if (fact instanceof Fact.Is is) {
            return action + " is " + is.transition();
        } else if (fact instanceof Fact.Before before) {
            return action + " starts with " + before.formula();
        } else if (fact instanceof Fact.After after) {
            return action + " ends with " + after.formula();
        } else if (fact instanceof Fact.Keeps keeps) {
            return edge + " keeps " + keeps.formula();
        } else if (fact instanceof Fact.Distinct) {
            return action + " is not a" + fact.to();
        }
        return fact instanceof Fact.Adjacent ? edge + " at once" : edge;
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\\\").replace("\"", "\\\"");
    }
}
