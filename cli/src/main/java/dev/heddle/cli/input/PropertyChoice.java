package dev.heddle.cli.input;

import dev.heddle.engine.Property;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.task.TaskFile;
import dev.heddle.worker.task.Question;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides which of an entry's properties a program gets. */
final class PropertyChoice {
    private final List<String> asked;
    private final SourceFiles files;

    PropertyChoice(List<String> asked, SourceFiles files) {
        this.asked = asked;
        this.files = files;
    }

    /** Nothing if the program is left out; an empty list for its default properties. */
    Optional<List<String>> of(SuiteProgram program, List<String> named) {
        List<String> chosen =
                named.isEmpty() ? asked : named.stream().filter(this::isAsked).toList();
        if (chosen.isEmpty() && !named.isEmpty()) {
            return Optional.empty();
        }
        Optional<Set<Property>> listed =
                program.matched() ? listedIn(program.paths().get(0)) : Optional.empty();
        if (listed.isEmpty()) {
            return Optional.of(chosen);
        }
        List<String> kept = chosen.stream()
                .filter(name -> listed.get().contains(property(name)))
                .toList();
        return (chosen.isEmpty() ? listed.get() : kept).isEmpty() ? Optional.empty() : Optional.of(kept);
    }

    private boolean isAsked(String name) {
        return asked.isEmpty() || asked.stream().anyMatch(other -> property(other) == property(name));
    }

    private Property property(String name) {
        return Question.read(name, files).property();
    }

    /** Nothing if it cannot be told: a broken task file must show as its task's error, not vanish. */
    private Optional<Set<Property>> listedIn(String file) {
        if (!TaskFile.isYaml(file)) {
            return Optional.empty();
        }
        try {
            TaskFile task = TaskFile.read(file, files);
            return task.unreadable().isEmpty()
                    ? Optional.of(task.claims().stream()
                            .flatMap(claim -> Question.of(claim.specification()).stream())
                            .map(Question::property)
                            .collect(Collectors.toSet()))
                    : Optional.empty();
        } catch (InputException broken) {
            return SuiteFiles.isSuite(file, files) ? Optional.of(Set.of()) : Optional.empty();
        }
    }
}
