package dev.heddle.frontend;

import dev.heddle.model.DataModel;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A C program's compiler flags, beside its {@link ProgramSource#includeDirs} and {@link ProgramSource#defines}.
 *
 * @param flags for every file
 * @param fileFlags further flags for single files, which the others override
 * @param directory where the file of an {@code -include} is looked for first
 */
public record Compilation(List<CompilerFlag> flags, Map<String, List<CompilerFlag>> fileFlags, String directory) {
    public static final Compilation NONE = new Compilation(List.of(), Map.of(), ".");

    public Compilation {
        flags = List.copyOf(flags);
        fileFlags = Collections.unmodifiableMap(new TreeMap<>(fileFlags));
    }

    /** Throws {@link IllegalArgumentException} for a word that is no flag which Heddle takes. */
    public static Compilation of(List<String> words, Map<String, List<String>> fileWords) {
        Map<String, List<CompilerFlag>> fileFlags = new TreeMap<>();
        fileWords.forEach((file, own) -> fileFlags.put(file, CompilerFlags.only(own)));
        return new Compilation(CompilerFlags.only(words), fileFlags, ".");
    }

    public List<CompilerFlag> ownFlags(String file) {
        return fileFlags.getOrDefault(file, List.of());
    }

    /** What {@code -m32} or {@code -m64} selects. Throws {@link InputException} if the files do not agree. */
    public Optional<DataModel> dataModel(List<String> files) {
        Optional<DataModel> first = dataModel(files.get(0));
        for (String file : files) {
            if (dataModel(file).orElse(DataModel.LP64) != first.orElse(DataModel.LP64)) {
                throw new InputException(file, 0, "it is compiled for another data model than " + files.get(0));
            }
        }
        return first;
    }

    private Optional<DataModel> dataModel(String file) {
        return Stream.concat(ownFlags(file).stream(), flags.stream())
                .filter(flag -> flag.kind() == CompilerFlag.Kind.WORD_BITS)
                .reduce((earlier, later) -> later)
                .map(flag -> flag.value().equals("32") ? DataModel.ILP32 : DataModel.LP64);
    }

    /** For the same files under other names. */
    public Compilation moved(UnaryOperator<String> place) {
        if (equals(NONE)) {
            return this;
        }
        Map<String, List<CompilerFlag>> movedFiles = new TreeMap<>();
        fileFlags.forEach((file, own) -> movedFiles.put(place.apply(file), moved(own, place)));
        return new Compilation(moved(flags, place), movedFiles, place.apply(directory));
    }

    private static List<CompilerFlag> moved(List<CompilerFlag> flags, UnaryOperator<String> place) {
        return flags.stream()
                .map(flag -> flag.kind().namesFolder()
                                || (flag.kind().namesFile() && flag.value().startsWith("/"))
                        ? new CompilerFlag(flag.kind(), place.apply(flag.value()))
                        : flag)
                .toList();
    }
}
