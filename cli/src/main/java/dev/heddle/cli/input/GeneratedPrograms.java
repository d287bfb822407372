package dev.heddle.cli.input;

import dev.heddle.bench.Generator;
import dev.heddle.bench.Generators;
import dev.heddle.frontend.task.YamlNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The programs that a suite entry's {@code generator} and {@code parameters} describe, each under a file name of its own. */
final class GeneratedPrograms {
    /** Their text is held in memory and uploaded. */
    private static final int MAX_PROGRAMS = 10_000;

    private GeneratedPrograms() {}

    static List<SuiteProgram> of(YamlNode entry, Variables variables) {
        Generator generator = generator(entry.get("generator"), variables);
        Optional<YamlNode> given = entry.find("parameters");
        given.ifPresent(node -> node.allowOnly(
                generator.parameters().stream().map(Generator.Parameter::name).toList()));
        List<List<Integer>> combinations = List.of(List.of());
        Set<String> listed = new HashSet<>();
        for (Generator.Parameter parameter : generator.parameters()) {
            Optional<YamlNode> node = given.flatMap(parameters -> parameters.find(parameter.name()));
            node.filter(YamlNode::isList).ifPresent(list -> listed.add(parameter.name()));
            List<Integer> values =
                    node.map(list -> values(parameter, list, variables)).orElse(List.of(parameter.byDefault()));
            if ((long) combinations.size() * values.size() > MAX_PROGRAMS) {
                throw entry.get("parameters").error("an entry can generate at most " + MAX_PROGRAMS + " programs");
            }
            combinations = combinations.stream()
                    .flatMap(start -> values.stream()
                            .map(value -> Stream.concat(start.stream(), Stream.of(value))
                                    .toList()))
                    .toList();
        }
        return combinations.stream()
                .map(values -> program(generator, values, listed))
                .toList();
    }

    private static Generator generator(YamlNode node, Variables variables) {
        String name = variables.text(node);
        return Generators.all().stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> node.error("there is no generator '" + name + "'; the generators are "
                        + Generators.all().stream().map(Generator::name).collect(Collectors.joining(", "))));
    }

    private static List<Integer> values(Generator.Parameter parameter, YamlNode list, Variables variables) {
        return Places.someItems(list).stream()
                .map(node ->
                        Places.number(node, variables.text(node), parameter.name(), parameter.min(), parameter.max()))
                .distinct()
                .toList();
    }

    private static SuiteProgram program(Generator generator, List<Integer> values, Set<String> listed) {
        Map<String, String> named = new TreeMap<>();
        for (int index = 0; index < values.size(); index++) {
            named.put(
                    generator.parameters().get(index).name(), values.get(index).toString());
        }
        Map<String, String> tags = new TreeMap<>(named);
        tags.keySet().retainAll(listed);
        String name =
                generator.name() + values.stream().map(value -> "-" + value).collect(Collectors.joining()) + ".c";
        return new SuiteProgram(name, List.of("generated/" + name), false, named, tags, generator.program(values));
    }
}
