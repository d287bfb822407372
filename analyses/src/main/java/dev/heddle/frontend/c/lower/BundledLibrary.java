package dev.heddle.frontend.c.lower;

import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.c.library.FunctionTable;
import dev.heddle.frontend.c.parse.Parser;
import dev.heddle.frontend.c.preprocess.Preprocessor;
import dev.heddle.frontend.c.preprocess.Sources;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.frontend.c.tree.Unit;
import dev.heddle.model.DataModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The part of the library that is written in C. Each file is parsed when one of its names is first needed. */
final class BundledLibrary {
    private static final String FOLDER = "/dev/heddle/frontend/c/library/";

    private final DataModel model;
    private final Map<String, Unit> units = new HashMap<>();
    private final Set<Symbol> symbols = new HashSet<>();

    BundledLibrary(DataModel model) {
        this.model = model;
    }

    /** The definition of a name that the table of functions places in a file. */
    Symbol definition(String name) {
        String file =
                FunctionTable.fileOf(name).orElseThrow(() -> new IllegalArgumentException(name + " is in no file"));
        return Objects.requireNonNull(
                units.computeIfAbsent(file, this::parse).symbols().get(name), name);
    }

    /** The library's definition of a variable such as {@code optind}, or else the declaration itself. */
    Symbol variable(Symbol declared) {
        if (FunctionTable.fileOf(declared.linkName()).isEmpty()) {
            return declared;
        }
        Symbol defined = definition(declared.linkName());
        return defined.type().isFunction() ? declared : defined;
    }

    boolean declares(Symbol symbol) {
        return symbols.contains(symbol);
    }

    private Unit parse(String file) {
        ProgramSource source = new ProgramSource(List.of(file), List.of(), List.of(), model);
        Unit unit = Parser.parse(Preprocessor.run(file, source, new Sources(BundledLibrary::read)), new Types(model));
        symbols.addAll(unit.symbols().values());
        return unit;
    }

    private static Optional<byte[]> read(String path) {
        try (InputStream stream = BundledLibrary.class.getResourceAsStream(FOLDER + path)) {
            return stream == null ? Optional.empty() : Optional.of(stream.readAllBytes());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
