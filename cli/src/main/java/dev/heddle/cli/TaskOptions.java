package dev.heddle.cli;

import com.google.common.base.Splitter;
import dev.heddle.Analyses;
import dev.heddle.cli.input.LocalFiles;
import dev.heddle.cli.input.SystemHeaders;
import dev.heddle.engine.Ablation;
import dev.heddle.engine.Engine;
import dev.heddle.engine.MemoryModel;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.frontend.CompilerFlags;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.TextDecoder;
import dev.heddle.model.DataModel;
import dev.heddle.solver.SolverName;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Stack;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that {@code verify} and {@code run} share. */
final class TaskOptions {
    @Option(
            names = "--property",
            paramLabel = "P",
            description =
                    "assertion, race, atomicity, deadlock, termination, memory, overflow, all for the safety properties, an SV-COMP .prp file, or none for an external verifier. Can be repeated. Default: assertion and race for C; for Java, all in verify and atomicity in run; for a task file, its own.")
    List<String> properties = new ArrayList<>();

    @Option(names = "--engine", paramLabel = "E", description = "One of the engines below. Default: auto.")
    @Nullable
    String engine;

    @Option(
            names = "--ablation",
            paramLabel = "NAME",
            description = "Run a variant of the engine that lacks one of its ideas. The list below has them.")
    @Nullable
    String ablation;

    @Option(
            names = "--solver",
            paramLabel = "z3|bitwuzla|smtinterpol",
            description = "The engine's solver. The list below has those that each takes, its default first.")
    @Nullable
    SolverName solver;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "CPU time for each property, over all its jobs, such as 20s or 15m. Default: 60s.")
    @Nullable
    String timeout;

    @Option(
            names = "--wall-timeout",
            paramLabel = "TIME",
            description =
                    "Wall time for each property, from the start of its first job. Alone, it lifts the limit on CPU time.")
    @Nullable
    String wallTimeout;

    @Option(
            names = "--no-spread",
            description = "Do not split a hard task to fill idle slots, so that its figures repeat.")
    boolean noSpread;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "Resident memory of each runner process, such as 512M. Default: 4G.")
    @Nullable
    String memory;

    @Option(
            names = "--runner",
            paramLabel = "warm|fresh",
            description =
                    "Keep runners between jobs (faster), or start one for each job (comparable figures). Default: warm.")
    @Nullable
    RunnerUse runner;

    @Option(
            names = "--unroll",
            paramLabel = "N",
            description = "Try only this bound on loop rounds and recursion. Without it, a bounded engine deepens.")
    @Nullable
    Integer unroll;

    @Option(names = "--first-race", description = "End a race task at its first confirmed warning.")
    boolean firstRace;

    @Option(
            names = "--warning",
            paramLabel = "N",
            description = "Check race warning N alone; not with auto or explicit.")
    @Nullable
    Integer warning;

    @Option(
            names = "--context-bound",
            paramLabel = "N",
            description = "With token, mat or peephole: give each thread control at most N times.")
    @Nullable
    Integer contextBound;

    @Option(
            names = "--atomic",
            paramLabel = "METHOD",
            description = "For atomicity: this method or function is a unit of work too. Can be repeated.")
    List<String> atomic = new ArrayList<>();

    @Option(
            names = "--automaton",
            paramLabel = "FILE",
            description = "For atomicity: check this phase automaton (YAML) in place of the built-in patterns.")
    @Nullable
    String automaton;

    @Option(
            names = "--export",
            paramLabel = "DIR",
            description = "Save the engine's queries, graphs and clauses in DIR.")
    @Nullable
    Path export;

    @Option(names = "-I", paramLabel = "DIR", description = "Look for included files in DIR.")
    List<String> includeDirs = new ArrayList<>();

    @Option(
            names = "-D",
            paramLabel = "NAME[=VALUE]",
            description =
                    "Define a macro. Other flags of GCC are taken too, such as -pthread, -O2, -std=c11, -U, -include and -isystem.")
    List<String> defines = new ArrayList<>();

    /** Filled by {@link CompilerArguments}. */
    final List<String> compilerFlags = new ArrayList<>();

    @Option(
            names = "--system-headers",
            description = "Take a header that is not bundled from this machine's /usr/include and the like.")
    boolean systemHeaders;

    @Option(
            names = "--data-model",
            paramLabel = "MODEL",
            description = "ILP32 or LP64. Default: the task file's, or LP64.")
    @Nullable
    DataModel dataModel;

    @Option(
            names = "--memory-model",
            paramLabel = "sc|tso|rc11",
            description =
                    "What memory orders mean: all are seq_cst, as on x86, or as in C11. Default: rc11; for a task file, sc.")
    @Nullable
    MemoryModel memoryModel;

    @Option(names = "--weaken", description = "If the program holds, list the memory orders that can each be weaker.")
    boolean weaken;

    @Option(names = "--fair", description = "Decide termination for a fair scheduler, so that a spin lock ends.")
    boolean fair;

    @Option(
            names = "--entry",
            paramLabel = "F,G",
            description =
                    "For code without main: run these functions from any number of threads. 'all' takes every exported one. In Java: a class, Class.method, or all tests.")
    List<String> entry = new ArrayList<>();

    @Option(
            names = "--class-path",
            paramLabel = "PATH",
            description = "For Java: the jars and folders of libraries, with colons between them.")
    List<String> classPath = new ArrayList<>();

    @Option(
            names = "--init",
            paramLabel = "F",
            description = "With --entry: run this function once, before the threads start.")
    @Nullable
    String init;

    @Option(
            names = "--assume-externals",
            description =
                    "Assume that a function without a body returns any value and touches only what its arguments reach.")
    boolean assumeExternals;

    @Option(names = "--failures", description = "Let allocation and thread creation fail.")
    boolean failures;

    @Option(
            names = "--fail-calls",
            paramLabel = "abort,exit",
            description = "Count a call of abort, or of exit with a status other than 0, as a failed assertion.")
    List<String> failCalls = new ArrayList<>();

    @Option(
            names = "--arg",
            paramLabel = "ARGUMENT",
            parameterConsumer = AnyWord.class,
            description =
                    "Pass an argument to a Java program or an external verifier, as in --arg=-v. Can be repeated.")
    List<String> arguments = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object on standard output.")
    boolean json;

    private @Nullable List<String> systemFlags;

    /** A verifier's argument can look like one of Heddle's options. */
    static final class AnyWord implements CommandLine.IParameterConsumer {
        @Override
        @SuppressWarnings("JdkObsolete") // The interface has a Stack.
        public void consumeParameters(Stack<String> rest, ArgSpec option, CommandSpec command) {
            if (rest.isEmpty()) {
                throw new CommandLine.ParameterException(command.commandLine(), "--arg needs an argument");
            }
            option.<List<String>>getValue().add(rest.pop());
        }
    }

    Settings settings() {
        Options options = UsageException.checking(() -> new Options(
                unroll,
                firstRace,
                contextBound,
                atomic,
                automatonText(),
                export != null,
                warning,
                memoryModel,
                weaken,
                ablation,
                solver,
                fair));
        return UsageException.checking(() -> new Settings(
                engine,
                options.equals(Options.DEFAULT) ? null : options,
                timeout,
                memory,
                includeDirs,
                defines,
                dataModel,
                runner,
                wallTimeout,
                noSpread ? Boolean.FALSE : null,
                entry,
                init,
                assumeExternals ? true : null,
                failures ? true : null,
                failCalls,
                arguments,
                List.of(),
                Stream.concat(compilerFlags.stream(), systemFlags().stream()).toList(),
                Map.of(),
                null,
                classPath.stream()
                        .flatMap(Splitter.on(File.pathSeparator).trimResults().omitEmptyStrings()::splitToStream)
                        .toList()));
    }

    private List<String> systemFlags() {
        if (systemFlags == null) {
            systemFlags = systemHeaders ? CompilerFlags.words(SystemHeaders.flags(new LocalFiles())) : List.of();
        }
        return systemFlags;
    }

    /** What the user should know about these options. */
    List<String> notes() {
        return UsageException.checking(() -> CompilerFlags.parse(compilerFlags)).notes();
    }

    private @Nullable String automatonText() {
        String file = automaton;
        return file == null
                ? null
                : TextDecoder.decode(new LocalFiles()
                        .read(file)
                        .orElseThrow(() -> new InputException(file, 0, "there is no such file")));
    }

    /** A request for these files as one program. */
    TaskRequest request(List<String> files) {
        return UsageException.checking(() -> new TaskRequest(null, files, properties, null, settings()));
    }

    static String engineTable() {
        StringBuilder table = new StringBuilder("\nEngines, and what they decide:\n");
        for (Engine known : Analyses.engines()) {
            String decided =
                    known.properties().stream().sorted().map(Property::toString).collect(Collectors.joining(", "));
            table.append(String.format(Locale.ROOT, "  %-12s %s\n", known.name(), decided));
            if (!known.solvers().isEmpty()) {
                String names =
                        known.solvers().stream().map(SolverName::toString).collect(Collectors.joining(", "));
                table.append(String.format(Locale.ROOT, "  %-12s solvers: %s\n", "", names));
            }
            if (!known.ablations().isEmpty()) {
                String names = known.ablations().stream().map(Ablation::name).collect(Collectors.joining(", "));
                table.append(String.format(Locale.ROOT, "  %-12s ablations: %s\n", "", names));
            }
        }
        return table + "  external:NAME, as the worker's --config declares it\n";
    }
}
