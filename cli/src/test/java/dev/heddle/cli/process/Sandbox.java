package dev.heddle.cli.process;

import dev.heddle.coordinator.fixture.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Starts processes in a folder, and kills them at the end. */
public final class Sandbox implements AutoCloseable {
    private static final Path ARCHIVE = Path.of(System.getProperty("heddle.archive"));

    /** The tests of one JVM share an installation and its caches, since the first start takes seconds. */
    private static final Path SHARED = Path.of(System.getProperty("heddle.installation"));

    private static boolean installed;

    private final Path folder;
    private final List<Process> processes = new CopyOnWriteArrayList<>();

    public Sandbox(Path folder) {
        this.folder = folder;
    }

    public static void unpack(Path home) throws IOException, InterruptedException {
        Tools.output(new ProcessBuilder(
                "tar",
                "-xzf",
                ARCHIVE.toString(),
                "--strip-components=1",
                "-C",
                Files.createDirectories(home).toString()));
    }

    /** The folder of the shared installation. */
    public static synchronized Path home() throws IOException, InterruptedException {
        if (!installed) {
            Tools.output(new ProcessBuilder("rm", "-rf", SHARED.toString()));
            unpack(SHARED);
            installed = true;
        }
        return SHARED;
    }

    public static Path cache() {
        return SHARED.resolve("cache");
    }

    /** The processes' folder for temporary files. */
    public Path temporary() throws IOException {
        return Files.createDirectories(folder.resolve("tmp"));
    }

    public Running heddle(String arguments) throws IOException, InterruptedException {
        return heddle(arguments, Map.of());
    }

    public Running heddle(String arguments, Map<String, String> environment) throws IOException, InterruptedException {
        List<String> line = new ArrayList<>(List.of(home().resolve("heddle").toString()));
        line.addAll(List.of(arguments.split(" ")));
        return start(line, environment);
    }

    public Running start(List<String> line, Map<String, String> environment) throws IOException {
        Path out = Files.createTempFile(folder, "out", "");
        Path err = Files.createTempFile(folder, "err", "");
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("HEDDLE_"));
        builder.environment().put("XDG_CACHE_HOME", cache().toString());
        builder.environment().putAll(environment);
        // What a killed JVM leaves among its temporary files goes with the folder.
        builder.environment().merge("HEDDLE_OPTS", " -Djava.io.tmpdir=" + temporary(), String::concat);
        // Tests save the time for steady figures. A benchmark's own setting comes later, and wins.
        builder.environment().compute("HEDDLE_OPTS", (name, options) -> "-Dheddle.warmUp=false " + options);
        // A whole run of the tests turns the optimizing compiler off.
        String compiler = System.getProperty("heddle.runnerOptions");
        if (compiler != null) {
            builder.environment()
                    .merge("HEDDLE_OPTS", " %1$s -Dheddle.runnerOptions=%1$s".formatted(compiler), String::concat);
        }
        Process process = builder.start();
        processes.add(process);
        return new Running(process, out, err);
    }

    @Override
    public void close() {
        processes.forEach(Process::destroyForcibly);
        processes.forEach(process -> process.onExit().join());
    }
}
