package dev.heddle.cli.input;

import dev.heddle.frontend.task.FileNames;
import dev.heddle.frontend.task.YamlNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in a suite's {@code ${name}}s: from the command line if it gives them, or else from the suite. */
final class Variables {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]*)}");

    private final Map<String, String> given;
    private final Map<String, String> declared = new HashMap<>();
    private final Set<String> known = new HashSet<>();

    Variables(Map<String, String> given, Map<String, YamlNode> declarations) {
        this.given = given;
        declarations.forEach((name, value) -> declared.put(name, value.text()));
        known.addAll(declared.keySet());
    }

    String text(YamlNode node) {
        return REFERENCE.matcher(node.text()).replaceAll(reference -> {
            String name = reference.group(1);
            String value = given.getOrDefault(name, declared.get(name));
            if (value == null) {
                throw node.error("the variable " + name + " has no value; give one with --set " + name + "=VALUE");
            }
            known.add(name);
            return Matcher.quoteReplacement(value);
        });
    }

    /** A path is relative to {@code folder}, unless it starts with a value that the user typed in another place. */
    String path(YamlNode node, String folder) {
        Matcher start = REFERENCE.matcher(node.text());
        boolean typed = start.lookingAt() && given.containsKey(start.group(1));
        return FileNames.resolve(typed ? "" : folder, text(node).replace('\\', '/'));
    }

    Set<String> known() {
        return Set.copyOf(known);
    }
}
