package dev.heddle.worker.task;

import dev.heddle.engine.Query;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import org.jspecify.annotations.Nullable;

/** A program, a property, an engine with its options, and limits. */
public record Task(
        String name,
        ProgramSource source,
        Query query,
        Limits limits,
        @Nullable Verdict expected) implements PlannedTask {}
