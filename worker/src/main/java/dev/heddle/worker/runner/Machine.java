package dev.heddle.worker.runner;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.heddle.Analyses;
import dev.heddle.engine.Query;
import dev.heddle.solver.SolverName;
import dev.heddle.worker.job.Build;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Version;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Describes this machine and its software. */
public final class Machine {
    private static final String UNKNOWN = "unknown";
    private static final String HOST = find("/proc/sys/kernel/hostname", "(.+)");
    private static final String CPU = find("/proc/cpuinfo", "(?m)^(?:model name|cpu|uarch|CPU part)\\h*: (.+)");
    private static final String OS = "Linux " + System.getProperty("os.version") + " " + System.getProperty("os.arch");

    /** With the runners' further options, since these change the figures. */
    private static final String JVM = String.join(
            " ",
            Iterables.concat(
                    List.of(
                            System.getProperty("java.vm.name"),
                            Runtime.version().toString()),
                    RunnerCommand.ANALYSES.jvmOptions()));

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** From their jars' names: asking a solver would load its native library into the worker. */
    private static final Map<SolverName, String> SOLVERS = Maps.toMap(
            List.of(SolverName.values()),
            solver -> solver.title() + " "
                    + match(
                            System.getProperty("java.class.path"),
                            solver.artifact() + "-(\\d[\\d.-]*\\d)[\\w-]*\\.jar"));

    private Machine() {}

    public static String host() {
        return HOST;
    }

    /** It has the solver that the task names, or else its engine's default, or else Z3. */
    static Platform platform(Query query, Platform.Meter meter, RunnerUse runner) {
        SolverName used = Optional.ofNullable(query.options().solver())
                .or(() -> Analyses.engine(query.engine())
                        .flatMap(engine -> engine.solvers().stream().findFirst()))
                .orElse(SolverName.Z3);
        String solver = Objects.requireNonNull(SOLVERS.get(used));
        return new Platform(HOST, CPU, CORES, OS, JVM, solver, Version.current(), meter, runner, Build.current());
    }

    /** For an external verifier, which is its own solver and starts anew for each job. */
    static Platform platformOf(String verifier, Platform.Meter meter) {
        return new Platform(HOST, CPU, CORES, OS, Platform.NO_JVM, verifier, Version.current(), meter, RunnerUse.FRESH);
    }

    private static String find(String file, String pattern) {
        return match(KernelFiles.read(file), pattern);
    }

    private static String match(String text, String pattern) {
        Matcher match = Pattern.compile(pattern).matcher(text);
        return match.find() ? match.group(1).strip() : UNKNOWN;
    }
}
