package dev.heddle.trace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Steps that a long trace leaves out, with no more than a witness needs: threads, lines and inputs.
 *
 * @param steps each distinct step once
 * @param order the steps as they were made, as indices into {@code steps}
 */
public record Gap(List<Trace.Step> steps, List<Integer> order) {
    /** A trace that leaves out more keeps none of them: its witness would have tens of megabytes. */
    public static final int MAX_STEPS = 200_000;

    public Gap {
        steps = List.copyOf(steps);
        order = List.copyOf(order);
    }

    static Gap of(List<Trace.Step> run) {
        Map<Trace.Step, Integer> distinct = new LinkedHashMap<>();
        List<Integer> order = new ArrayList<>();
        run.forEach(step -> order.add(distinct.computeIfAbsent(step, unseen -> distinct.size())));
        return new Gap(List.copyOf(distinct.keySet()), order);
    }
}
