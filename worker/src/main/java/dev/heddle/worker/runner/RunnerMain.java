package dev.heddle.worker.runner;

import dev.heddle.Analyses;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Outcome;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.model.DataModel;
import dev.heddle.model.Program;
import dev.heddle.worker.job.JobOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The runner that runs the analyses, and keeps the programs that it used last. */
public final class RunnerMain implements RunnerLoop.Work {
    private static final int CACHED_PROGRAMS = 4;

    private record Key(String filesDigest, ProgramSource source) {}

    private final Map<Key, Program> programs = new LinkedHashMap<>(16, 0.75f, true);

    private RunnerMain() {}

    public static void main(String[] arguments) {
        new RunnerLoop(new RunnerMain()).serve(RunnerMain::loadFrontEnd);
    }

    @Override
    public Outcome run(JobOrder order, SourceFiles files, JobContext context) {
        Program program = programs.computeIfAbsent(
                new Key(order.filesDigest(), order.source()), key -> Analyses.load(key.source(), files));
        if (programs.size() > CACHED_PROGRAMS) {
            programs.remove(programs.keySet().iterator().next());
        }
        return Analyses.run(order.job(), program, context);
    }

    private static void loadFrontEnd() {
        byte[] text = "int main(void) { return 0; }".getBytes(StandardCharsets.UTF_8);
        Analyses.load(
                new ProgramSource(List.of("start.c"), List.of(), List.of(), DataModel.LP64),
                name -> name.equals("start.c") ? Optional.of(text) : Optional.empty());
    }
}
