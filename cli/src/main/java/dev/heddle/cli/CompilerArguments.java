package dev.heddle.cli;

import dev.heddle.frontend.CompilerFlags;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Hands a compiler's flags to {@link TaskOptions}, since they follow another grammar than a command's own options. */
final class CompilerArguments implements CommandLine.IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The interface has a Stack.
    public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
        List<String> arguments = new ArrayList<>();
        List<String> flags = ((TaskOptions)
                        Objects.requireNonNull(command.mixins().get("options")).userObject())
                .compilerFlags;
        boolean undefines = false;
        while (!rest.isEmpty() && !rest.peek().equals("--")) {
            String word = rest.pop();
            undefines |= word.startsWith("-U");
            // After a -U, the place of a -D matters.
            if (isCompilers(word, command) || (undefines && word.startsWith("-D"))) {
                flags.add(word);
                if (CompilerFlags.takesValue(word) && !rest.isEmpty()) {
                    flags.add(rest.pop());
                }
            } else {
                arguments.add(word);
                OptionSpec option = command.optionsMap().get(word);
                if (option != null && option.arity().min() > 0 && !rest.isEmpty()) {
                    arguments.add(rest.pop());
                }
            }
        }
        Collections.reverse(arguments);
        rest.addAll(arguments);
        return false;
    }

    /** An option that lacks a dash, such as {@code -failures}, must not pass for one. Nor must {@code -o}, which writes nothing. */
    private static boolean isCompilers(String word, CommandSpec command) {
        return word.matches("(?s)-[^-IDho].*|--(std=.*|target=.*|coverage|pedantic)")
                && !command.optionsMap().containsKey("-" + word.split("=", 2)[0]);
    }
}
