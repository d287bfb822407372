package dev.heddle.worker.witness;

import dev.heddle.frontend.SourceFiles;
import dev.heddle.model.DataModel;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Version;
import dev.heddle.worker.task.Task;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.Map;

/**
 * A replayed trace as a violation witness in SV-COMP's GraphML format, version 1.0: one path, with an edge for each line that
 * a thread runs.
 */
public final class ViolationWitness {
    private final Graph graph = new Graph();
    private final String program;

    private ViolationWitness(String program) {
        this.program = program;
    }

    /** The document, for a task and a trace without an objection. */
    public static String of(Task task, Trace trace, SourceFiles files, Instant now) {
        String program = task.source().files().get(0);
        ViolationWitness witness = new ViolationWitness(program);
        Graph graph = witness.graph;
        graph.describe(Key.TYPE, "violation_witness");
        graph.describe(Key.LANGUAGE, "C");
        graph.describe(Key.PRODUCER, "Heddle " + Version.current());
        graph.describe(Key.SPECIFICATION, Runs.specification(task, trace));
        graph.describe(Key.PROGRAM_FILE, program);
        graph.describe(Key.PROGRAM_HASH, Runs.hashOf(program, files));
        graph.describe(Key.ARCHITECTURE, task.source().dataModel() == DataModel.ILP32 ? "32bit" : "64bit");
        graph.describe(Key.CREATION_TIME, now.truncatedTo(ChronoUnit.SECONDS).toString());
        graph.addEdge(Map.of(Key.THREAD, "0", Key.CREATE_THREAD, "0", Key.ENTER_FUNCTION, "main"));
        Runs.whole(trace).orElseThrow().forEach(witness::add);
        return graph.xml();
    }

    private void add(Trace.Step step) {
        // A line number says nothing about another file, so of a step there only the thread starts are kept.
        boolean located = step.file().equals(program);
        Map<Key, String> place = new EnumMap<>(Map.of(Key.THREAD, String.valueOf(step.thread())));
        if (located) {
            place.put(Key.START_LINE, String.valueOf(step.line()));
        }
        boolean told = false;
        for (Event event : step.events()) {
            if (event instanceof Event.Start start && start.function() != null) {
                String started = String.valueOf(start.thread());
                graph.addEdge(with(place, Map.of(Key.CREATE_THREAD, started)));
                graph.addEdge(Map.of(Key.THREAD, started, Key.ENTER_FUNCTION, start.function()));
                told = true;
            } else if (located && event instanceof Event.Input input) {
                Runs.InputResult result = Runs.resultOf(input).orElse(null);
                if (result != null) {
                    graph.addEdge(with(
                            place,
                            Map.of(Key.ASSUMPTION, result.condition() + ";", Key.RESULT_FUNCTION, result.function())));
                    told = true;
                }
            }
        }
        if (located && !told) {
            graph.addEdge(place);
        }
    }

    private static Map<Key, String> with(Map<Key, String> place, Map<Key, String> more) {
        Map<Key, String> data = new EnumMap<>(place);
        data.putAll(more);
        return data;
    }
}
