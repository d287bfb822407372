package dev.heddle.worker.task;

import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.task.Specification;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A property together with the way it counts failures. */
public record Question(Property property, boolean errorCallsOnly) {
    private static final String UNREACH_CALL = "unreach-call";
    private static final String MEMSAFETY = "valid-memsafety";

    /** In place of a property, for an external verifier that has none. */
    public static final String NONE = "none";

    /** In place of a property, for every safety property of the program's language. */
    public static final String ALL = "all";

    /** Every {@link #word()}. */
    public static final List<String> WORDS = Stream.concat(
                    Stream.of(UNREACH_CALL, MEMSAFETY),
                    Arrays.stream(Property.values()).map(Property::toString))
            .toList();

    /** The words that have no {@link #specification()}. */
    public static final List<String> WITHOUT_A_FILE = Arrays.stream(Property.values())
            .filter(property -> new Question(property, false).specification().isEmpty())
            .map(Property::toString)
            .toList();

    public static Question of(Query query) {
        return new Question(query.property(), query.errorCallsOnly());
    }

    /** The property's name, or SV-COMP's where that asks something else. */
    public String word() {
        return !errorCallsOnly ? property.toString() : property == Property.MEMORY ? MEMSAFETY : UNREACH_CALL;
    }

    /** Whether a task file that lists it gets it when no property is named. */
    public boolean isUsual() {
        return !property.isChecked();
    }

    /** The SV-COMP property that asks exactly this. */
    public Optional<Specification> specification() {
        return Arrays.stream(Specification.values())
                .filter(known -> of(known).equals(Optional.of(this)))
                .findFirst();
    }

    /** Whether a user's word for a property is the name of a property file. */
    public static boolean isFile(String name) {
        return FileNames.extension(name).equals(".prp");
    }

    /** Reads a property's name or a property file. */
    public static Question read(String name, SourceFiles files) {
        if (name.equals(NONE)) {
            throw new InputException(NONE, 0, "only an external verifier can run without a property");
        }
        if (!isFile(name)) {
            return new Question(named(name), false);
        }
        byte[] content =
                files.read(FileNames.normalize(name)).orElseThrow(() -> new InputException(name, 0, "no such file"));
        return of(Specification.parse(name, content))
                .orElseThrow(
                        () -> new InputException(
                                name,
                                0,
                                "Heddle does not check this property; it reads unreach-call, no-data-race, no-deadlock, termination, valid-memsafety and no-overflow, from main"));
    }

    /** As {@link #read}, but nothing for {@link #NONE}, and for a file that only an external verifier may understand. */
    public static Optional<Question> readIfKnown(String name, SourceFiles files) {
        if (name.equals(NONE)) {
            return Optional.empty();
        }
        if (isFile(name) && files.read(FileNames.normalize(name)).isEmpty()) {
            throw new InputException(name, 0, "no such file");
        }
        try {
            return Optional.of(read(name, files));
        } catch (InputException foreign) {
            return Optional.empty();
        }
    }

    /** Nothing for a specification that Heddle does not check. */
    public static Optional<Question> of(Specification specification) {
        return switch (specification) {
            case UNREACH_CALL -> Optional.of(new Question(Property.ASSERTION, true));
            case NO_DATA_RACE -> Optional.of(new Question(Property.RACE, false));
            case NO_DEADLOCK -> Optional.of(new Question(Property.DEADLOCK, false));
            case TERMINATION -> Optional.of(new Question(Property.TERMINATION, false));
            case VALID_MEMSAFETY -> Optional.of(new Question(Property.MEMORY, true));
            case NO_OVERFLOW -> Optional.of(new Question(Property.OVERFLOW, false));
            case OTHER -> Optional.empty();
        };
    }

    /** Throws {@link IllegalArgumentException} unless the name is a property's or a property file's. */
    public static void checkName(String name) {
        if (!isFile(name) && !name.equals(NONE) && !name.equals(ALL)) {
            named(name);
        }
    }

    static Property named(String name) {
        for (Property property : Property.values()) {
            if (property.name().equalsIgnoreCase(name)) {
                return property;
            }
        }
        throw new IllegalArgumentException("there is no property '" + name + "'; give a .prp file, all, or one of "
                + Arrays.stream(Property.values()).map(Property::toString).collect(Collectors.joining(", ")));
    }
}
