package dev.heddle.cli.input;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Replaces a {@code compile_commands.json} among a program's files by C files and their flags. */
public final class CompilationDatabase {
    private final SourceFiles files;
    private final Consumer<String> notes;
    private final Set<String> noted = new LinkedHashSet<>();

    /** A suite asks for the same program once for each cell of its matrix. */
    private final Map<List<String>, Map<String, List<String>>> programs = new HashMap<>();

    public CompilationDatabase(SourceFiles files, Consumer<String> notes) {
        this.files = files;
        this.notes = notes;
    }

    private static boolean isOne(String file) {
        return file.endsWith("compile_commands.json");
    }

    /**
     * The request for the other files that it names, or if there are none, for all C files of its databases. To an external
     * verifier, a database is a file like any other.
     *
     * @throws InputException if a database is malformed, or has a flag that Heddle refuses
     */
    public TaskRequest expand(TaskRequest request) {
        Settings settings = request.settings();
        String engine = settings == null ? null : settings.engine();
        if (request.files().stream().noneMatch(CompilationDatabase::isOne)
                || (engine != null && EngineNames.isExternal(engine))) {
            return request;
        }
        Map<String, List<String>> flags = programs.computeIfAbsent(request.files(), this::flagsByFile);
        if (request.expected() != null && request.properties().size() != 1) {
            throw new InputException(request.files().get(0), 0, "an expected verdict needs exactly one property");
        }
        return request.withFiles(List.copyOf(flags.keySet())).over(Settings.ofFileFlags(flags));
    }

    private Map<String, List<String>> flagsByFile(List<String> given) {
        List<String> databases =
                given.stream().filter(CompilationDatabase::isOne).toList();
        List<String> named = given.stream().filter(file -> !isOne(file)).toList();
        Map<Boolean, List<CompileCommand>> isC = databases.stream()
                .flatMap(database -> CompileCommand.readAll(database, files).stream())
                .collect(Collectors.partitioningBy(CompileCommand::compilesC));
        Map<String, List<CompileCommand>> commands = new LinkedHashMap<>();
        isC.getOrDefault(true, List.of())
                .forEach(command -> commands.computeIfAbsent(command.file(), file -> new ArrayList<>())
                        .add(command));
        if (commands.isEmpty()) {
            throw new InputException(databases.get(0), 0, "the database has no command for a C file");
        }
        List<CompileCommand> others = isC.getOrDefault(false, List.of());
        if (named.isEmpty() && !others.isEmpty()) {
            note(others.get(0)
                    .error("the files that are not C are left out: "
                            + others.get(0).file()
                            + (others.size() == 1 ? "" : " and " + (others.size() - 1) + " more")));
        }
        Map<String, List<String>> flags = new LinkedHashMap<>();
        for (String file : named.isEmpty() ? commands.keySet() : named) {
            List<CompileCommand> own = commands.get(LocalFiles.shortName(file));
            if (own == null) {
                note(new InputException(
                        databases.get(0), 0, "there is no command for " + file + ", so it gets no flags from here"));
            }
            flags.put(file, own == null ? List.of() : firstFlags(own));
        }
        return flags;
    }

    /** A file is compiled once for each target that has it. */
    private List<String> firstFlags(List<CompileCommand> commands) {
        CompileCommand first = commands.get(0);
        if (files.read(first.file()).isEmpty()) {
            throw first.error("the file " + first.file() + " is missing");
        }
        if (commands.size() > 1) {
            note(first.error(first.file() + " has " + commands.size() + " commands; this one is used"));
        }
        return first.flags(files, this::note);
    }

    private void note(InputException placed) {
        note(String.valueOf(placed.getMessage()));
    }

    private void note(String text) {
        if (noted.add(text)) {
            notes.accept(text);
        }
    }
}
