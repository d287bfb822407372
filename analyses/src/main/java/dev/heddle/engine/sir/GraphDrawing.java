package dev.heddle.engine.sir;

import dev.heddle.engine.sir.TransactionGraph.Edge;
import dev.heddle.engine.sir.TransactionGraph.State;
import dev.heddle.facts.numeric.Arithmetic;
import dev.heddle.numeric.Interval;
import dev.heddle.unroll.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes a transaction graph in Graphviz's DOT language. What the reduced graph leaves out is dotted. */
final class GraphDrawing {
    private GraphDrawing() {}

    static String of(Sensitivity sensitivity) {
        TransactionGraph graph = sensitivity.graph();
        Map<State, List<Edge>> reduced = sensitivity.reducedGraph();
        StringBuilder text = new StringBuilder("digraph transactions {\n  node [shape=box];\n");
        for (State state : graph.states()) {
            List<Edge> kept = reduced.get(state);
            text.append("  %s [label=\"%s\"%s];\n"
                    .formatted(name(state.positions()), label(graph.stepper(), state), style(kept != null)));
            for (Edge edge : state.edges()) {
                text.append("  %s -> %s [label=\"T%d\"%s];\n"
                        .formatted(
                                name(state.positions()),
                                name(edge.target()),
                                edge.thread(),
                                style(kept != null && kept.contains(edge))));
            }
        }
        return text.append("}\n").toString();
    }

    private static String label(AbstractStepper stepper, State state) {
        List<String> lines = new ArrayList<>();
        for (int thread = 0; thread < state.positions().size(); thread++) {
            int position = state.positions().get(thread);
            lines.add("T" + thread + ": "
                    + (stepper.hasEnded(thread, position)
                            ? "done"
                            : "line "
                                    + stepper.stepAt(thread, position)
                                            .point()
                                            .statement()
                                            .position()
                                            .line()));
        }
        for (Cell cell : stepper.variables().cells()) {
            Interval range = state.cells().range(stepper.variables().of(cell));
            if (cell.space() == Cell.Space.DATA
                    && !range.equals(Arithmetic.any(cell.initial().bits()))) {
                lines.add(cell.name() + (range.isExact() ? " = " : " in ") + range);
            }
        }
        return lines.stream()
                .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\""))
                .collect(Collectors.joining("\\n"));
    }

    private static String name(List<Integer> positions) {
        return positions.stream().map(String::valueOf).collect(Collectors.joining("_", "s", ""));
    }

    private static String style(boolean kept) {
        return kept ? "" : ", style=dotted";
    }
}
