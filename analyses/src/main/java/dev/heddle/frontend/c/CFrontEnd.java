package dev.heddle.frontend.c;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.c.lower.ProgramLowering;
import dev.heddle.frontend.c.parse.Parser;
import dev.heddle.frontend.c.preprocess.Preprocessor;
import dev.heddle.frontend.c.preprocess.Sources;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.frontend.c.tree.Unit;
import dev.heddle.limits.DeepThread;
import dev.heddle.model.Checks;
import dev.heddle.model.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Builds the program model from C. */
public final class CFrontEnd {
    /** Room for recursive descent at the stated limits. Only the part that is used takes memory. */
    private static final long STACK_BYTES = 256L << 20;

    /** A server may make an outline, and has less memory to spare than a runner. */
    private static final int MAX_OUTLINED_TOKENS = 1_000_000;

    /** How a program was loaded. */
    private record Origin(ProgramSource source, SourceFiles files) {}

    private CFrontEnd() {}

    /**
     * Preprocesses, parses, links and lowers the program.
     *
     * @throws InputException if a file is missing or is not valid C
     */
    public static Program load(ProgramSource source, SourceFiles files) {
        Program program = load(source, files, Checks.Aim.NONE);
        program.derived().get(Origin.class, () -> new Origin(source, files));
        return program;
    }

    /** A program that {@link #load} has given, lowered again with what the checks need: the ends of blocks, or tests for overflow. */
    public static Program reload(Program loaded, Checks.Aim aim) {
        Origin origin = loaded.derived().get(Origin.class, () -> {
            throw new IllegalArgumentException("the program was not loaded from C");
        });
        return load(origin.source, origin.files, aim);
    }

    private static Program load(ProgramSource source, SourceFiles files, Checks.Aim aim) {
        if (source.files().isEmpty()) {
            throw new InputException("<program>", 0, "no file is given");
        }
        String first = source.files().get(0);
        return onLargeStack(first, () -> {
            Sources sources = new Sources(files);
            Types types = new Types(source.dataModel());
            List<Unit> units = new ArrayList<>();
            for (String file : source.files()) {
                units.add(Parser.parse(Preprocessor.run(file, source, sources), types));
            }
            return ProgramLowering.lower(units, source, sources.texts(), aim);
        });
    }

    /**
     * Parses the program's first file for the places of its statements.
     *
     * @throws InputException if it is not valid C, or is too long
     */
    public static Outline outline(ProgramSource source, SourceFiles files) {
        String file = source.files().get(0);
        return onLargeStack(
                file,
                () -> new Outline(
                        file,
                        Parser.constructs(
                                Preprocessor.run(file, source, new Sources(files), MAX_OUTLINED_TOKENS),
                                new Types(source.dataModel()))));
    }

    /** Reads from {@code files} everything that {@link #load} would, as far as the input is valid, and never fails. */
    public static void readDependencies(ProgramSource source, SourceFiles files) {
        Sources sources = new Sources(files);
        for (String file : source.files()) {
            try {
                onLargeStack(file, () -> Preprocessor.run(file, source, sources));
            } catch (InputException reportedByLoad) {
                // The other units are still read, so that load meets the same error and no missing file.
            }
        }
    }

    private static <T> T onLargeStack(String file, Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(null, task, "c-front-end", STACK_BYTES);
        thread.setDaemon(true);
        if (Thread.currentThread() instanceof DeepThread) {
            task.run();
        } else {
            thread.start();
        }
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return task.get();
                } catch (InterruptedException later) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof StackOverflowError) {
                throw new InputException(file, 0, "the program is nested too deeply");
            } else if (failure.getCause() instanceof RuntimeException cause) {
                throw cause;
            } else if (failure.getCause() instanceof Error cause) {
                throw cause;
            }
            throw new IllegalStateException(failure);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
