package dev.heddle.engine.causal;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.heddle.engine.causal.proof.SafetyProblem;
import dev.heddle.engine.causal.proof.TableauStep;
import dev.heddle.terms.integer.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the inner vertices that may cover a trace, by up to two locations at which one of their actions starts. */
final class CoveringIndex {
    private final SafetyProblem problem;
    private final SetMultimap<List<Expression>, Vertex> byLocations = LinkedHashMultimap.create();
    private final Map<Vertex, List<Expression>> keys = new HashMap<>();

    CoveringIndex(SafetyProblem problem) {
        this.problem = problem;
    }

    /** Only a vertex that adds an action is worth trying: another's first label says next to nothing. */
    void add(Vertex vertex) {
        if (vertex.step() instanceof TableauStep.Insertion insertion) {
            List<Expression> locations = locations(insertion.gap().entered());
            List<Expression> key = List.copyOf(locations.subList(0, Math.min(2, locations.size())));
            keys.put(vertex, key);
            byLocations.put(key, vertex);
        }
    }

    void remove(Vertex vertex) {
        byLocations.remove(keys.remove(vertex), vertex);
    }

    /** The most specific come first. */
    List<Vertex> candidates(ConcurrentTrace trace) {
        Set<List<Expression>> lookups = new LinkedHashSet<>();
        for (int action : trace.actions()) {
            List<Expression> locations = locations(trace.preconditions(action));
            for (int first = 0; first < locations.size(); first++) {
                for (int second = first + 1; second < locations.size(); second++) {
                    lookups.add(List.of(locations.get(first), locations.get(second)));
                }
            }
            locations.forEach(location -> lookups.add(List.of(location)));
        }
        lookups.add(List.of());
        List<Vertex> found = new ArrayList<>();
        lookups.forEach(key -> found.addAll(byLocations.get(key)));
        return found;
    }

    private List<Expression> locations(List<Expression> literals) {
        return literals.stream().filter(problem::isLocation).sorted().toList();
    }
}
