package dev.heddle.cli.input;

import dev.heddle.bench.Generator;
import dev.heddle.bench.Generators;
import dev.heddle.frontend.task.YamlNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The program that a suite entry's {@code generator} and {@code parameters} describe, under a file name of its own. */
record GeneratedProgram(String name, String text) {
    static GeneratedProgram of(YamlNode entry, Variables variables) {
        YamlNode named = entry.get("generator");
        Generator generator = Generators.all().stream()
                .filter(known -> known.name().equals(variables.text(named)))
                .findFirst()
                .orElseThrow(
                        () -> named.error("there is no generator '" + variables.text(named) + "'; the generators are "
                                + Generators.all().stream().map(Generator::name).collect(Collectors.joining(", "))));
        Optional<YamlNode> given = entry.find("parameters");
        given.ifPresent(node -> node.allowOnly(
                generator.parameters().stream().map(Generator.Parameter::name).toList()));
        List<Integer> values = generator.parameters().stream()
                .map(parameter -> given.flatMap(node -> node.find(parameter.name()))
                        .map(node -> value(parameter, node, variables.text(node)))
                        .orElse(parameter.byDefault()))
                .toList();
        String suffix = values.stream().map(value -> "-" + value).collect(Collectors.joining());
        return new GeneratedProgram(generator.name() + suffix + ".c", generator.program(values));
    }

    private static int value(Generator.Parameter parameter, YamlNode node, String text) {
        if (!text.matches("-?\\d{1,9}")
                || Integer.parseInt(text) < parameter.min()
                || Integer.parseInt(text) > parameter.max()) {
            throw node.error("'" + parameter.name() + "' must be a whole number from " + parameter.min() + " to "
                    + parameter.max() + ", not " + text);
        }
        return Integer.parseInt(text);
    }
}
