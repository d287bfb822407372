package dev.heddle.engine.pa;

import dev.heddle.engine.pa.decide.PhaseAutomaton;
import dev.heddle.engine.pa.decide.RuleLabel;
import dev.heddle.model.skeleton.AtomicSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The phase automata of a pattern for a choice of threads. Where one of them starts another, the start is a phase
 * transition too, and there is one automaton for each place that it can have.
 */
record Automata(
        AccessPattern pattern, List<Integer> cast, Map<Integer, AtomicSet.Location> locations, ThreadOrder order) {
    private static final int NOBODY = -1;

    /** A phase, which ends with a step of the pattern, or before that step with the start of a role. */
    private record Draft(int actor, int step, int started) {}

    /**
     * The automata.
     *
     * @param knownUnits units of work that role 0 is to leave out
     * @param certain whether no thread may pass a doubtful place
     */
    List<PhaseAutomaton> all(Set<String> knownUnits, boolean certain) {
        List<List<Draft>> drafts = List.of(IntStream.range(0, pattern.steps().size())
                .mapToObj(step -> new Draft(pattern.steps().get(step).event().role(), step, NOBODY))
                .toList());
        // Descendants first: a start is one of the things that a thread does only after its own.
        for (int role : IntStream.range(0, cast.size())
                .boxed()
                .sorted(Comparator.comparingInt(this::depth).reversed())
                .toList()) {
            drafts = drafts.stream().flatMap(draft -> withStartOf(role, draft)).toList();
        }
        return drafts.stream()
                .map(draft -> new PhaseAutomaton(IntStream.range(0, draft.size())
                        .mapToObj(index -> phase(draft, index, Set.copyOf(knownUnits), certain))
                        .toList()))
                .toList();
    }

    private Stream<List<Draft>> withStartOf(int role, List<Draft> draft) {
        int starter = starter(role);
        if (starter == NOBODY) {
            return Stream.of(draft);
        }
        return IntStream.rangeClosed(0, roles(draft).indexOf(role)).mapToObj(index -> {
            List<Draft> longer = new ArrayList<>(draft);
            longer.add(index, new Draft(starter, draft.get(index).step(), role));
            return longer;
        });
    }

    private PhaseAutomaton.Phase phase(List<Draft> drafts, int index, Set<String> knownUnits, boolean certain) {
        Draft draft = drafts.get(index);
        AccessPattern.Step step = pattern.steps().get(draft.step());
        boolean mayBeUnpublished = RoleAssignments.mayBeUnpublished(pattern, draft.step(), locations);
        Predicate<RuleLabel> trigger = draft.started() != NOBODY
                ? RuleLabel.of(RuleLabel.Kind.START, child(draft.actor(), draft.started()))::equals
                : action -> step.event().matches(action)
                        && (mayBeUnpublished || !action.unpublished())
                        && (draft.actor() != 0 || !knownUnits.contains(action.unit()));
        List<Set<RuleLabel>> earlyJoins = IntStream.range(0, cast.size())
                .mapToObj(role -> earlyJoins(drafts, index, role))
                .toList();
        return new PhaseAutomaton.Phase(
                draft.actor(),
                trigger,
                (role, action) -> (certain && action.kind() == RuleLabel.Kind.DOUBT)
                        || earlyJoins.get(role).contains(action)
                        || step.forbidden().stream().anyMatch(event -> event.role() == role && event.matches(action)),
                drafts.stream()
                        .skip(index)
                        .map(Draft::started)
                        .filter(role -> role != NOBODY)
                        .collect(Collectors.toSet()));
    }

    /** The joins that a role cannot pass in a phase, because the thread still has something to do. */
    private Set<RuleLabel> earlyJoins(List<Draft> drafts, int index, int role) {
        Set<RuleLabel> joins = new HashSet<>();
        List<Integer> roles = roles(drafts);
        for (int other = 0; other < cast.size(); other++) {
            if (starter(other) == role && order.endsWith(cast.get(other), child(role, other))) {
                int start = drafts.stream().map(Draft::started).toList().indexOf(other);
                // A thread that is started and joined between two accesses of a unit of work is a part of that work.
                boolean helper = pattern.builtIn() && role == 0 && start > 0;
                if (index > start && index <= (helper ? roles.size() : roles.lastIndexOf(other))) {
                    joins.add(RuleLabel.of(RuleLabel.Kind.JOIN, child(role, other)));
                }
            } else if (other != role
                    && index <= roles.lastIndexOf(other)
                    && order.isJoinableBy(cast.get(other), cast.get(role))) {
                joins.add(RuleLabel.of(RuleLabel.Kind.JOIN, cast.get(other)));
            }
        }
        return joins;
    }

    /** The role of the nearest ancestor. */
    private int starter(int role) {
        return ancestors(role).boxed().max(Comparator.comparingInt(this::depth)).orElse(NOBODY);
    }

    private int depth(int role) {
        return (int) ancestors(role).count();
    }

    private IntStream ancestors(int role) {
        return IntStream.range(0, cast.size())
                .filter(other ->
                        order.childToward(cast.get(other), cast.get(role)).isPresent());
    }

    private int child(int starter, int role) {
        return order.childToward(cast.get(starter), cast.get(role)).orElseThrow();
    }

    private static List<Integer> roles(List<Draft> drafts) {
        return drafts.stream().map(Draft::actor).toList();
    }
}
