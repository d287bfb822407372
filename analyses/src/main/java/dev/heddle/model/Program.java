package dev.heddle.model;

import dev.heddle.model.skeleton.Skeleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole concurrent program.
 *
 * @param entry the index of the procedure that the main thread runs; it has no parameters
 * @param skeleton for a Java program, all that is known of it; its one procedure then says that data is unsupported
 */
public record Program(
        DataModel dataModel,
        List<Global> globals,
        List<Procedure> procedures,
        int entry,
        List<SourceText> sources,
        @Nullable Skeleton skeleton,
        Derived derived) {
    public Program {
        globals = List.copyOf(globals);
        procedures = List.copyOf(procedures);
        sources = List.copyOf(sources);
    }

    public Program(
            DataModel dataModel,
            List<Global> globals,
            List<Procedure> procedures,
            int entry,
            List<SourceText> sources) {
        this(dataModel, globals, procedures, entry, sources, null, new Derived());
    }

    public Procedure procedure(int index) {
        return procedures.get(index);
    }

    public Statement statement(Site site) {
        return procedure(site.procedure()).statements().get(site.index());
    }

    public Instruction instruction(Site site) {
        return statement(site).instruction();
    }

    public Stream<Site> sites() {
        return IntStream.range(0, procedures.size())
                .boxed()
                .flatMap(procedure -> IntStream.range(
                                0, procedure(procedure).statements().size())
                        .mapToObj(index -> new Site(procedure, index)));
    }

    /** This program with each instruction replaced, and nothing derived yet. Every site keeps its meaning. */
    public Program mapInstructions(BiFunction<Site, Instruction, Instruction> change) {
        List<Procedure> changed = new ArrayList<>();
        for (Procedure procedure : procedures) {
            List<Statement> statements = new ArrayList<>();
            for (Statement statement : procedure.statements()) {
                Site site = new Site(changed.size(), statements.size());
                statements.add(statement.with(change.apply(site, statement.instruction())));
            }
            changed.add(procedure.with(statements));
        }
        return new Program(dataModel, globals, changed, entry, sources, skeleton, new Derived());
    }

    /** The trimmed text of a line, or empty if its file is not among the sources. */
    public String sourceLine(Position position) {
        return sources.stream()
                .filter(source -> source.file().equals(position.file()))
                .filter(source -> position.line() >= 1
                        && position.line() <= source.lines().size())
                .map(source -> source.lines().get(position.line() - 1).strip())
                .findFirst()
                .orElse("");
    }
}
