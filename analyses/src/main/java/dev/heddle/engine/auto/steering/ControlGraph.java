package dev.heddle.engine.auto.steering;

import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.model.Effect;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** The statements that runs can reach, numbered over all procedures, with the ways between them. */
final class ControlGraph {
    static final int FAR = Integer.MAX_VALUE / 4;

    final Program program;
    /** The statements that start a thread. */
    final BitSet starts = new BitSet();

    private final int[] firsts;
    private final Edges within;
    /** From a call or a start to the first statement of a procedure. */
    private final Edges into;

    /** For each statement, the fewest steps to the return of its procedure. */
    private final int[] toReturn;

    private static final class Edges {
        private final List<List<Integer>> sources = new ArrayList<>();

        Edges(int size) {
            sources.addAll(Collections.nCopies(size, List.of()));
        }

        void add(int from, int to) {
            if (sources.get(to).isEmpty()) {
                sources.set(to, new ArrayList<>(1));
            }
            if (!sources.get(to).contains(from)) {
                sources.get(to).add(from);
            }
        }
    }

    ControlGraph(Program program, PointsTo pointsTo) {
        this.program = program;
        firsts = new int[program.procedures().size() + 1];
        for (int index = 0; index < program.procedures().size(); index++) {
            firsts[index + 1] =
                    firsts[index] + program.procedure(index).statements().size();
        }
        within = new Edges(size());
        into = new Edges(size());
        BitSet returns = new BitSet();
        pointsTo.points().filter(point -> isFollowed(point.instruction())).forEach(point -> {
            int here = numberOf(point.site());
            pointsTo.successors(point).forEach(next -> within.add(here, here - point.index() + next));
            point.entered().forEach(callee -> into.add(here, firsts[callee.procedureIndex()]));
            if (point.instruction().effect() == Effect.RETURN) {
                returns.set(here);
            } else if (point.instruction().effect() == Effect.START) {
                starts.set(here);
            }
        });
        toReturn = search(returns, List.of(within));
    }

    /** No run goes on past a dead end. */
    private static boolean isFollowed(Instruction instruction) {
        return instruction.effect() != Effect.DEAD_END;
    }

    int size() {
        return firsts[firsts.length - 1];
    }

    int numberOf(Site site) {
        return firsts[site.procedure()] + site.index();
    }

    int toReturn(int statement) {
        return toReturn[statement];
    }

    /** For each statement, the fewest steps to one of the targets without a return from its procedure. A whole call is one step. */
    int[] distancesTo(BitSet targets) {
        return search(targets, List.of(within, into));
    }

    private int[] search(BitSet targets, List<Edges> kinds) {
        int[] distances = new int[size()];
        Arrays.fill(distances, FAR);
        int[] queue = Arrays.copyOf(targets.stream().toArray(), size());
        int end = targets.cardinality();
        targets.stream().forEach(target -> distances[target] = 0);
        for (int next = 0; next < end; next++) {
            for (Edges edges : kinds) {
                for (int source : edges.sources.get(queue[next])) {
                    if (distances[source] == FAR) {
                        distances[source] = distances[queue[next]] + 1;
                        queue[end++] = source;
                    }
                }
            }
        }
        return distances;
    }
}
