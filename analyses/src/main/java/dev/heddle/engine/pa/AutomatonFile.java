package dev.heddle.engine.pa;

import dev.heddle.engine.pa.decide.RuleLabel;
import dev.heddle.frontend.task.YamlNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads a user's phase automaton. */
final class AutomatonFile {
    /** Engines get the text alone, so errors name the option. */
    static final String FILE = "--automaton";

    private static final int MAX_PHASES = 12;
    private static final int MAX_THREADS = 4;
    private static final int MAX_LOCATIONS = 3;
    private static final Map<String, RuleLabel.Kind> ACTIONS = Map.of(
            "read",
            RuleLabel.Kind.READ,
            "write",
            RuleLabel.Kind.WRITE,
            "begin",
            RuleLabel.Kind.BEGIN,
            "end",
            RuleLabel.Kind.END);

    private final List<String> variables = new ArrayList<>();

    private AutomatonFile() {}

    static AccessPattern read(String text) {
        return new AutomatonFile().pattern(YamlNode.parse(FILE, text.getBytes(StandardCharsets.UTF_8)));
    }

    private AccessPattern pattern(YamlNode root) {
        root.allowOnly(List.of("name", "locations", "phases"));
        YamlNode phases = root.get("phases");
        if (phases.items().isEmpty() || phases.items().size() > MAX_PHASES) {
            throw phases.error("an automaton has 1 to " + MAX_PHASES + " phases");
        }
        List<AccessPattern.Event> triggers =
                phases.items().stream().map(phase -> event(phase, true)).toList();
        Set<Integer> roles = triggers.stream().map(AccessPattern.Event::role).collect(Collectors.toSet());
        if (Collections.max(roles) >= roles.size()) {
            throw phases.error("the threads that end phases must be numbered from 1 without a gap");
        } else if (variables.isEmpty() || variables.size() > MAX_LOCATIONS) {
            throw phases.error("the phases must read or write 1 to " + MAX_LOCATIONS + " locations");
        }
        List<AccessPattern.Step> steps = new ArrayList<>();
        for (YamlNode phase : phases.items()) {
            List<AccessPattern.Event> forbidden = new ArrayList<>();
            for (YamlNode item : phase.find("forbid").map(YamlNode::items).orElse(List.of())) {
                AccessPattern.Event event = event(item, false);
                if (!roles.contains(event.role())) {
                    throw item.error("thread " + (event.role() + 1) + " ends no phase");
                }
                forbidden.add(event);
            }
            steps.add(new AccessPattern.Step(triggers.get(steps.size()), forbidden));
        }
        List<String> names = new ArrayList<>(Collections.nCopies(variables.size(), ""));
        root.find("locations")
                .ifPresent(bound ->
                        bound.entries().forEach((variable, name) -> names.set(variable(variable, name), name.text())));
        return new AccessPattern(root.find("name").map(YamlNode::text).orElse("the automaton"), steps, names, false);
    }

    private AccessPattern.Event event(YamlNode node, boolean trigger) {
        node.allowOnly(
                trigger
                        ? List.of("thread", "action", "location", "unit", "forbid")
                        : List.of("thread", "action", "location", "unit"));
        String thread = node.get("thread").text();
        if (!thread.matches("[1-" + MAX_THREADS + "]")) {
            throw node.get("thread").error("'thread' must be a number from 1 to " + MAX_THREADS);
        }
        RuleLabel.Kind kind = ACTIONS.get(node.get("action").text());
        if (kind == null) {
            throw node.get("action").error("'action' must be read, write, begin or end");
        }
        String unit = node.find("unit").map(YamlNode::text).orElse("false");
        if (!unit.matches("true|false")) {
            throw node.get("unit").error("'unit' must be true or false");
        }
        int variable = AccessPattern.NO_LOCATION;
        if (kind == RuleLabel.Kind.READ || kind == RuleLabel.Kind.WRITE) {
            YamlNode location = node.get("location");
            if (trigger && !variables.contains(location.text())) {
                variables.add(location.text());
            }
            variable = variable(location.text(), location);
        } else if (node.find("location").isPresent()) {
            throw node.get("location").error("only read and write have a location");
        }
        return new AccessPattern.Event(Integer.parseInt(thread) - 1, kind, variable, unit.equals("true"));
    }

    private int variable(String name, YamlNode place) {
        if (!variables.contains(name)) {
            throw place.error("no phase ends with an access of '" + name + "'");
        }
        return variables.indexOf(name);
    }
}
