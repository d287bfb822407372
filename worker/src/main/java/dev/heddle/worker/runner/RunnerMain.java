package dev.heddle.worker.runner;

import dev.heddle.Analyses;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Outcome;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.ToolInput;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.JobOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** The runner that runs the analyses. */
public final class RunnerMain implements RunnerLoop.Work {
    private final ProgramCache programs = new ProgramCache();

    private RunnerMain() {}

    public static void main(String[] arguments) {
        new RunnerLoop(new RunnerMain()).serve(RunnerMain::loadFrontEnd);
    }

    @Override
    public Outcome run(JobOrder order, SourceFiles files, JobContext context, JobClocks clocks) {
        ToolInput tool = order.source().tool();
        if (tool.ownProperty() || !tool.arguments().isEmpty()) {
            throw new InputException(
                    order.source().files().get(0),
                    0,
                    "only an external verifier takes arguments, or runs without one of Heddle's properties");
        }
        return Analyses.run(order.job(), programs.programOf(order, files, clocks), context);
    }

    private static void loadFrontEnd() {
        byte[] text = "int main(void) { return 0; }".getBytes(StandardCharsets.UTF_8);
        Analyses.load(
                new ProgramSource(List.of("start.c"), List.of(), List.of(), DataModel.LP64),
                name -> name.equals("start.c") ? Optional.of(text) : Optional.empty());
    }
}
