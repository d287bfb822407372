package dev.heddle.cli.input;

import dev.heddle.frontend.task.YamlNode;
import java.util.List;
import java.util.function.Supplier;

/** Checks of a suite's values that report at the value's line. */
final class Places {
    private Places() {}

    /** Runs code that refuses a user's values with {@link IllegalArgumentException}. */
    static <T> T at(YamlNode place, Supplier<T> code) {
        try {
            return code.get();
        } catch (IllegalArgumentException refused) {
            throw place.error(String.valueOf(refused.getMessage()));
        }
    }

    /** An empty list would silently leave no task. */
    static List<YamlNode> someItems(YamlNode list) {
        if (list.items().isEmpty()) {
            throw list.error("the list is empty");
        }
        return list.items();
    }

    static int number(YamlNode node, String text, String name, int least, int most) {
        if (!text.matches("-?\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw node.error("'" + name + "' must be a whole number from " + least + " to " + most + ", not " + text);
        }
        return Integer.parseInt(text);
    }
}
