package dev.heddle.engine.pa;

import dev.heddle.engine.pa.decide.RuleLabel;
import dev.heddle.engine.pa.threads.Footprint;
import dev.heddle.limits.Deadline;
import dev.heddle.model.skeleton.AtomicSet;
import dev.heddle.model.skeleton.ThreadKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the threads that could take the roles of a pattern, from what they access and when they live. */
final class RoleAssignments {
    private record Viewpoint(int thread, Set<String> unitOwners) {}

    private final AtomicityTask task;
    private final ThreadOrder order;
    private final Deadline deadline;
    private final Map<Viewpoint, Footprint> footprints = new HashMap<>();

    RoleAssignments(AtomicityTask task, ThreadOrder order, Deadline deadline) {
        this.task = task;
        this.order = order;
        this.deadline = deadline;
    }

    /**
     * Whether a step can access an object that no other thread has seen. It cannot after another thread's access.
     *
     * @param locations by variable
     */
    static boolean mayBeUnpublished(AccessPattern pattern, int step, Map<Integer, AtomicSet.Location> locations) {
        AccessPattern.Event event = pattern.steps().get(step).event();
        return pattern.steps().stream()
                .limit(step)
                .map(AccessPattern.Step::event)
                .filter(earlier -> earlier.role() != event.role() && earlier.isAccess())
                .noneMatch(earlier -> earlier.variable() == event.variable()
                        || (isInstanceField(locations.get(earlier.variable()))
                                && isInstanceField(locations.get(event.variable()))));
    }

    private static boolean isInstanceField(AtomicSet.@Nullable Location location) {
        return location != null && location.isolated() && location.extent() == AtomicSet.Extent.ONE;
    }

    /** Each choice of a thread for each role. Steps on a variable without a location rule out nobody. */
    Stream<List<Integer>> casts(AccessPattern pattern, AtomicSet set, Map<Integer, AtomicSet.Location> locations) {
        Stream<List<Integer>> casts = Stream.of(List.of());
        for (int next = 0; next < pattern.roles(); next++) {
            int role = next;
            List<Integer> able = IntStream.range(0, threads().size())
                    .filter(thread -> canPlay(pattern, role, thread, set, locations))
                    .boxed()
                    .toList();
            casts = casts.flatMap(cast -> able.stream()
                    .map(thread ->
                            Stream.concat(cast.stream(), Stream.of(thread)).toList())
                    .filter(longer -> IntStream.range(0, role)
                            .allMatch(earlier -> fit(pattern, longer, earlier, role, set, locations))));
        }
        return casts;
    }

    /** The units of work in which a thread can make the first access of role 0. */
    Set<String> unitsAtRisk(
            AccessPattern pattern, int thread, AtomicSet set, Map<Integer, AtomicSet.Location> locations) {
        return pattern.steps().stream()
                .map(AccessPattern.Step::event)
                .filter(event -> event.role() == 0 && event.isAccess())
                .findFirst()
                .map(event -> accesses(thread, set, Objects.requireNonNull(locations.get(event.variable())))
                        .filter(event::describes)
                        .map(RuleLabel::unit)
                        .collect(Collectors.toSet()))
                .orElse(Set.of(""));
    }

    Stream<RuleLabel> accesses(int thread, AtomicSet set, AtomicSet.Location location) {
        return location.cells().stream().flatMap(cell -> footprint(thread, set).on(cell).stream());
    }

    private boolean canPlay(
            AccessPattern pattern, int role, int thread, AtomicSet set, Map<Integer, AtomicSet.Location> locations) {
        deadline.check();
        return IntStream.range(0, pattern.steps().size()).allMatch(step -> {
            AccessPattern.Event event = pattern.steps().get(step).event();
            AtomicSet.Location location = locations.get(event.variable());
            return event.role() != role
                    || location == null
                    || accesses(thread, set, location)
                            .anyMatch(access -> event.describes(access)
                                    && (!access.unpublished() || mayBeUnpublished(pattern, step, locations)));
        });
    }

    private boolean fit(
            AccessPattern pattern,
            List<Integer> cast,
            int one,
            int other,
            AtomicSet set,
            Map<Integer, AtomicSet.Location> locations) {
        int first = cast.get(one);
        int second = cast.get(other);
        if (first == second && !threads().get(first).repeated()) {
            return false;
        }
        Set<Integer> unshared = first == second ? threads().get(first).privateObjects() : Set.of();
        for (Map.Entry<Integer, AtomicSet.Location> location : locations.entrySet()) {
            boolean usedByBoth = uses(pattern, one, location.getKey()) && uses(pattern, other, location.getKey());
            if (usedByBoth
                    && location.getValue().cells().stream()
                            .allMatch(cell -> unshared.contains(cell.object())
                                    || footprint(first, set).on(cell).isEmpty()
                                    || footprint(second, set).on(cell).isEmpty())) {
                return false;
            }
        }
        return isInOrder(pattern, cast, one, other, order);
    }

    /** Whether starts and joins let all the threads take their roles. */
    static boolean isInOrder(AccessPattern pattern, List<Integer> cast, ThreadOrder order) {
        return IntStream.range(0, cast.size())
                .allMatch(other ->
                        IntStream.range(0, other).allMatch(one -> isInOrder(pattern, cast, one, other, order)));
    }

    private static boolean isInOrder(AccessPattern pattern, List<Integer> cast, int one, int other, ThreadOrder order) {
        int first = cast.get(one);
        int second = cast.get(other);
        List<Integer> roles =
                pattern.steps().stream().map(step -> step.event().role()).toList();
        if (roles.lastIndexOf(one) < roles.indexOf(other)) {
            return order.mayPrecede(first, second);
        }
        return roles.lastIndexOf(other) < roles.indexOf(one)
                ? order.mayPrecede(second, first)
                : order.mayOverlap(first, second);
    }

    private static boolean uses(AccessPattern pattern, int role, int variable) {
        return pattern.steps().stream()
                .anyMatch(step -> step.event().role() == role && step.event().variable() == variable);
    }

    private Footprint footprint(int thread, AtomicSet set) {
        return footprints.computeIfAbsent(
                new Viewpoint(thread, set.unitOwners()),
                unused -> new Footprint(task.skeleton(), thread, task.focus(set, List.of())));
    }

    private List<ThreadKind> threads() {
        return task.skeleton().threads();
    }
}
