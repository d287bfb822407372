package dev.heddle.cli;

import dev.heddle.cli.input.LocalFiles;
import dev.heddle.worker.external.Verifiers;
import dev.heddle.worker.external.WorkerConfig;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The configuration of the worker that a command has inside. */
final class ConfigOption {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description =
                    "This machine's worker configuration (YAML), which declares external verifiers as engines external:NAME.")
    @Nullable
    String file;

    Verifiers verifiers() {
        return file == null ? Verifiers.NONE : WorkerConfig.read(file, new LocalFiles());
    }

    /** The verifiers, for a command that no other worker can join: it would wait for ever for one that it lacks. */
    Verifiers covering(Stream<String> engines) {
        Verifiers verifiers = verifiers();
        engines.filter(EngineNames::isExternal)
                .filter(engine -> !verifiers.byEngine().containsKey(engine))
                .findFirst()
                .ifPresent(engine -> {
                    throw new UsageException(
                            file == null
                                    ? "the engine " + engine + " needs --config with a file that declares it"
                                    : file + " does not declare " + engine + "; it declares "
                                            + String.join(", ", verifiers.engines()));
                });
        return verifiers;
    }

    static Stream<String> engines(List<TaskRequest> requests) {
        return requests.stream()
                .map(TaskRequest::settings)
                .filter(Objects::nonNull)
                .map(Settings::engine)
                .filter(Objects::nonNull);
    }
}
