package dev.heddle.frontend.c;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.limits.Deadline;
import dev.heddle.model.DataModel;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.model.Statement;
import dev.heddle.testing.Programs;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Loads C from strings, and checks it with the explicit engine. */
final class CPrograms {

    private CPrograms() {}

    static SourceFiles files(Map<String, String> texts) {
        return path -> Optional.ofNullable(texts.get(path)).map(text -> text.getBytes(StandardCharsets.UTF_8));
    }

    static ProgramSource source(DataModel model, String... units) {
        return new ProgramSource(List.of(units), List.of(), List.of(), model);
    }

    static Program load(String text) {
        return load(text, DataModel.LP64);
    }

    static Program load(String text, DataModel model) {
        return CFrontEnd.load(source(model, "a.c"), files(Map.of("a.c", text)));
    }

    static Result check(Program program, Property property) {
        return check(program, property, false);
    }

    static Result check(Program program, Property property, boolean errorCallsOnly) {
        Job job = Job.whole(new Query(property, errorCallsOnly, "explicit", Programs.SEQUENTIAL));
        return (Result) Analyses.run(job, program, new JobContext(Deadline.after(Duration.ofMinutes(5))));
    }

    static List<Statement> statements(Program program, Class<? extends Instruction> kind) {
        return program.sites()
                .map(program::statement)
                .filter(statement -> kind.isInstance(statement.instruction()))
                .toList();
    }
}
