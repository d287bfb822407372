package dev.heddle.cli.input;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One of the programs that an entry stands for.
 *
 * @param name what the table shows unless the entry gives a name
 * @param matched whether a pattern or a set found it, rather than the entry naming it
 * @param values the variables that it gives the rest of its entry
 * @param text present if it is generated
 */
record SuiteProgram(
        String name,
        List<String> paths,
        boolean matched,
        Map<String, String> values,
        Map<String, String> tags,
        @Nullable String text) {}
