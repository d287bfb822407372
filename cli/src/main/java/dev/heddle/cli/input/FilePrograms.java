package dev.heddle.cli.input;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.task.TaskFile;
import dev.heddle.frontend.task.YamlNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The programs that an entry's {@code file} and {@code exclude} describe. */
final class FilePrograms {
    private record Found(String written, String path, boolean matched) {}

    private final Variables variables;
    private final String base;
    private final SourceFiles files;
    private final Consumer<String> notes;

    FilePrograms(Variables variables, String base, SourceFiles files, Consumer<String> notes) {
        this.variables = variables;
        this.base = base;
        this.files = files;
        this.notes = notes;
    }

    /** A list is one program, unless it holds only task files, which cannot be combined. Each match of a lone pattern is one. */
    List<SuiteProgram> of(YamlNode file, List<YamlNode> exclusions) {
        Set<String> excluded =
                exclusions.stream().flatMap(this::find).map(Found::path).collect(Collectors.toSet());
        Set<String> seen = new HashSet<>();
        List<Found> found = Places.someItems(file).stream()
                .flatMap(this::find)
                .filter(one -> !excluded.contains(one.path()) && seen.add(one.path()))
                .toList();
        if (found.isEmpty()) {
            throw file.error("'exclude' leaves no file");
        }
        if (!file.isList() || found.stream().allMatch(one -> TaskFile.isYaml(one.path()))) {
            return found.stream()
                    .map(one -> program(one.written(), List.of(one.path()), one.matched()))
                    .toList();
        }
        String name = file.items().stream().map(variables::text).collect(Collectors.joining(" "));
        return List.of(program(name, found.stream().map(Found::path).toList(), false));
    }

    static SuiteProgram program(String name, List<String> paths, boolean matched) {
        String parent = FileNames.beside(FileNames.resolve(System.getProperty("user.dir"), paths.get(0)), ".");
        return new SuiteProgram(
                name, paths, matched, Map.of("folder", parent.substring(parent.lastIndexOf('/') + 1)), Map.of(), null);
    }

    private Stream<Found> find(YamlNode node) {
        String folder = variables.start(node, base);
        String text = variables.text(node);
        String written = text.replace('\\', '/');
        if (!Glob.isPattern(folder, written)) {
            return SetFile.isOne(written)
                    ? members(folder, written)
                    : Stream.of(new Found(text, variables.path(node, base), false));
        }
        List<String> matches = Places.at(node, () -> Glob.expand(folder, written));
        if (matches.isEmpty()) {
            throw node.error("no file matches " + FileNames.resolve(folder, written));
        }
        return matches.stream()
                .flatMap(match -> SetFile.isOne(match) ? members(folder, match) : Stream.of(match(folder, match)));
    }

    private Stream<Found> members(String folder, String set) {
        return SetFile.members(folder, set, files, notes).stream().map(member -> match(folder, member));
    }

    private static Found match(String folder, String written) {
        return new Found(written, FileNames.resolve(folder, written), true);
    }
}
