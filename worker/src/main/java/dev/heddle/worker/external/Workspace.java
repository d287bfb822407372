package dev.heddle.worker.external;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.ToolInput;
import dev.heddle.frontend.task.Specification;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.task.Question;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of one job of a verifier, in a new folder. Many verifiers are scripts that paste their arguments into shell
 * commands, so every path that they get is made of plain characters.
 */
public final class Workspace implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Workspace.class.getName());
    /** How far a relative name can lead up from the submitter's folder. */
    private static final int MAX_UP = 32;

    private final Path root = Files.createTempDirectory("heddle-job-");
    private final List<String> programs = new ArrayList<>();
    private final List<String> includeDirs = new ArrayList<>();
    private final Map<String, String> required = new HashMap<>();
    private List<String> givenArguments = List.of();
    private @Nullable String propertyFile;

    public Workspace() throws IOException {
        Files.createDirectories(folder());
        Files.createDirectories(temporary());
    }

    /** Whether a name in the working folder is one of Heddle's. */
    static boolean isTaken(String name) {
        return name.matches("(program|include|file|property)\\d+") || Question.isFile(name);
    }

    /** Puts in the program with what it includes, the property file and the verifier's links. */
    public void fill(Verifier verifier, JobOrder order, SourceFiles files) throws IOException {
        ProgramSource source = order.source();
        IncludedFiles.visit(source, files, this::put);
        givenArguments = source.tool().arguments();
        Set<String> named = givenArguments.stream().map(FileNames::normalize).collect(Collectors.toSet());
        for (String file : source.tool().requiredFiles()) {
            put(file, content(file, files));
            if (named.contains(file)) {
                required.put(file, plainName("file" + (required.size() + 1), file));
            }
        }
        for (String file : source.files()) {
            programs.add(plainName("program" + (programs.size() + 1), file));
        }
        for (String folder : source.includeDirs()) {
            Optional<Path> place = place(folder);
            if (place.isPresent()) {
                includeDirs.add(link("include" + (includeDirs.size() + 1), place.get()));
            }
        }
        for (Map.Entry<String, Path> link : verifier.links().entrySet()) {
            link(link.getKey(), link.getValue());
        }
        putProperty(order, files);
    }

    private void putProperty(JobOrder order, SourceFiles files) throws IOException {
        ToolInput tool = order.source().tool();
        String own = tool.propertyFile();
        Optional<Specification> known = Question.of(order.job().query()).specification();
        if (own != null) {
            put(own, content(own, files));
            propertyFile = plainName("property1", own);
        } else if (!tool.ownProperty() && known.isPresent()) {
            propertyFile = known.get().fileName();
            Files.writeString(folder().resolve(propertyFile), known.get().text() + "\n");
        }
    }

    private static byte[] content(String file, SourceFiles files) {
        return files.read(file).orElseThrow(() -> new InputException(file, 0, "no such file"));
    }

    private void put(String name, byte[] content) throws IOException {
        Optional<Path> place = place(name);
        if (place.isPresent()) {
            Files.createDirectories(place.get().getParent());
            Files.write(place.get(), content);
        }
    }

    /** The path of a file or a folder that has been put in, through a new link to the folder. */
    private String plainName(String link, String file) throws IOException {
        Path place = place(file)
                .orElseThrow(() -> new InputException(file, 0, "the name leads up more than " + MAX_UP + " folders"));
        return Files.isDirectory(place)
                ? link(link, place)
                : link(link, place.resolveSibling(".")) + "/" + plainCopy(place).getFileName();
    }

    /** Holds everything else. */
    public Path root() {
        return root;
    }

    /** The verifier's working folder. */
    public Path folder() {
        return root.resolve("work");
    }

    public Path temporary() {
        return root.resolve("tmp");
    }

    public Path output() {
        return root.resolve("output");
    }

    List<String> programs() {
        return programs;
    }

    List<String> arguments() {
        return arguments(UnaryOperator.identity());
    }

    /** The task's arguments. One that names a required file becomes what {@code place} makes of that file's path here. */
    List<String> arguments(UnaryOperator<String> place) {
        return givenArguments.stream()
                .map(argument -> Optional.ofNullable(required.get(FileNames.normalize(argument)))
                        .map(place)
                        .orElse(argument))
                .toList();
    }

    Optional<String> propertyFile() {
        return Optional.ofNullable(propertyFile);
    }

    List<String> includeDirs() {
        return includeDirs;
    }

    /** Where a submitted name lies, so that includes find each other; nothing for a name that leads out of the tree. */
    private Optional<Path> place(String name) {
        Path top = root.resolve(name.startsWith("/") ? "absolute" : "relative");
        Path place = Path.of(top + "/" + (name.startsWith("/") ? "" : "_/".repeat(MAX_UP)) + FileNames.normalize(name))
                .normalize();
        boolean tooHigh = FileNames.normalize(name).startsWith("../".repeat(MAX_UP));
        return tooHigh || !place.startsWith(top) ? Optional.empty() : Optional.of(place);
    }

    private static Path plainCopy(Path file) throws IOException {
        Path plain = file.resolveSibling(String.valueOf(file.getFileName()).replaceAll("[^\\w.-]", "_"));
        if (plain.equals(file)) {
            return file;
        }
        while (Files.exists(plain)) {
            plain = plain.resolveSibling("_" + plain.getFileName());
        }
        return Files.copy(file, plain);
    }

    private String link(String name, Path target) throws IOException {
        Files.createSymbolicLink(folder().resolve(name), target);
        return name;
    }

    @Override
    public void close() {
        if (!Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try (Stream<Path> entries = Files.walk(root)) {
            for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(entry);
            }
        } catch (IOException | UncheckedIOException stuck) {
            LOG.log(Level.WARNING, "cannot remove " + root, stuck);
        }
    }
}
