package dev.heddle.engine.pa;

import dev.heddle.engine.pa.decide.RuleLabel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A phase automaton whose threads and locations are still to be chosen.
 *
 * @param variables for each location, the name that it must have, or empty for any
 * @param builtIn whether it is one of the fourteen, in which role 0 is interrupted by role 1
 */
record AccessPattern(String name, List<Step> steps, List<String> variables, boolean builtIn) {
    /** The patterns that break atomic-set serializability. A prime marks the other thread. */
    static final List<AccessPattern> BUILT_IN = numbered(
            "R(a) W'(a) W(a)",
            "R(a) W'(a) R(a)",
            "W(a) R'(a) W(a)",
            "W(a) W'(a) R(a)",
            "W(a) W'(a) W(a)",
            "W(a) W'(a) W'(b) W(b)",
            "W(a) W'(b) W'(a) W(b)",
            "W(a) W'(b) W(b) W'(a)",
            "W(a) R'(a) R'(b) W(b)",
            "W(a) R'(b) R'(a) W(b)",
            "R(a) W'(a) W'(b) R(b)",
            "R(a) W'(b) W'(a) R(b)",
            "R(a) W'(b) R(b) W'(a)",
            "W(a) R'(b) W(b) R'(a)");

    static final int NO_LOCATION = -1;

    /**
     * An action of the thread that has a role.
     *
     * @param inUnit whether it must lie in a unit of work
     */
    record Event(int role, RuleLabel.Kind kind, int variable, boolean inUnit) {
        boolean isAccess() {
            return variable != NO_LOCATION;
        }

        /** Whether an action is of this kind, on whatever location. */
        boolean describes(RuleLabel action) {
            return (action.kind() == kind || (isAccess() && action.kind() == RuleLabel.Kind.UPDATE))
                    && (!inUnit || !action.unit().isEmpty());
        }

        boolean matches(RuleLabel action) {
            return describes(action) && (!isAccess() || action.subject() == variable);
        }
    }

    /** The event that ends a phase, and those that must not happen in it. */
    record Step(Event event, List<Event> forbidden) {}

    int roles() {
        return 1 + steps.stream().mapToInt(step -> step.event().role()).max().orElseThrow();
    }

    private static List<AccessPattern> numbered(String... texts) {
        return IntStream.range(0, texts.length)
                .mapToObj(index -> parse(index + 1, texts[index]))
                .toList();
    }

    private static AccessPattern parse(int number, String text) {
        List<String> accesses = List.of(text.split(" ", -1));
        // With b first, the other thread closes the cycle only if its two accesses belong together.
        boolean together = accesses.get(1).contains("b");
        // Where it also comes last, it is interrupted itself, which matters only to a unit of work.
        boolean mutual = accesses.get(accesses.size() - 1).contains("'");
        List<Step> steps = new ArrayList<>();
        for (int index = 0; index < accesses.size(); index++) {
            List<Event> forbidden = new ArrayList<>();
            if (index > 0 && !(mutual && index == accesses.size() - 1)) {
                forbidden.add(new Event(0, RuleLabel.Kind.END, NO_LOCATION, false));
            }
            if (together && index > 1 && (mutual || index == 2)) {
                forbidden.add(new Event(1, RuleLabel.Kind.BEGIN, NO_LOCATION, false));
                forbidden.add(new Event(1, RuleLabel.Kind.END, NO_LOCATION, false));
            }
            String access = accesses.get(index);
            int role = access.contains("'") ? 1 : 0;
            RuleLabel.Kind kind = access.startsWith("R") ? RuleLabel.Kind.READ : RuleLabel.Kind.WRITE;
            steps.add(new Step(new Event(role, kind, access.contains("b") ? 1 : 0, role == 0 || mutual), forbidden));
        }
        return new AccessPattern(
                number + ": " + text, steps, Collections.nCopies(text.contains("b") ? 2 : 1, ""), true);
    }
}
