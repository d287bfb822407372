package dev.heddle.worker.witness;

import dev.heddle.engine.Property;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.task.Specification;
import dev.heddle.model.DataModel;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Version;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.Question;
import dev.heddle.worker.task.Task;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A replayed trace as a violation witness in SV-COMP's GraphML format, version 1.0: one path, with an edge for each line that
 * a thread runs. It reads thread starts and inputs from the trace's words, so that it serves every stored trace.
 */
public final class ViolationWitness {
    private static final Pattern START = Pattern.compile("starts (.+) #(\\d+)");
    private static final Pattern CALL = Pattern.compile("(\\w+) is called");
    /** Values of other types than integers are not told as C would write them. */
    private static final Pattern INPUT =
            Pattern.compile("(__VERIFIER_nondet_(?!float|double|pointer|pchar|charp)\\w+) ?\\( ?\\) is (-?\\d{1,20})");

    private final Graph graph = new Graph();
    private final String program;

    private ViolationWitness(String program) {
        this.program = program;
    }

    /** Why a task's trace, if it has one, cannot be written as a witness. */
    public static Optional<String> objection(Task task) {
        Property property = task.query().property();
        if (EngineNames.isExternal(task.query().engine())) {
            return Optional.of("an external verifier's verdict comes without a schedule");
        } else if (property == Property.ATOMICITY || property == Property.TERMINATION) {
            return Optional.of("witnesses are written for assertion, race and deadlock, not for " + property);
        } else if (task.source().files().size() > 1) {
            return Optional.of("the witness format describes programs of one file");
        }
        return Optional.empty();
    }

    /** The same for a trace that it has: a path with a hole would be no run of the program. */
    public static Optional<String> objection(Task task, Trace trace) {
        return objection(task)
                .or(() -> trace.wholeRun().isPresent()
                        ? Optional.empty()
                        : Optional.of("the run is too long for all its steps to have been kept"));
    }

    /** The document, for a task and a trace without an objection. */
    public static String of(Task task, Trace trace, SourceFiles files, Instant now) {
        String program = task.source().files().get(0);
        ViolationWitness witness = new ViolationWitness(program);
        Graph graph = witness.graph;
        graph.describe(Key.TYPE, "violation_witness");
        graph.describe(Key.LANGUAGE, "C");
        graph.describe(Key.PRODUCER, "Heddle " + Version.current());
        graph.describe(Key.SPECIFICATION, specification(task, trace));
        graph.describe(Key.PROGRAM_FILE, program);
        graph.describe(Key.PROGRAM_HASH, sha256(files.read(program).orElseThrow()));
        graph.describe(Key.ARCHITECTURE, task.source().dataModel() == DataModel.ILP32 ? "32bit" : "64bit");
        graph.describe(Key.CREATION_TIME, now.truncatedTo(ChronoUnit.SECONDS).toString());
        graph.addEdge(Map.of(Key.THREAD, "0", Key.CREATE_THREAD, "0", Key.ENTER_FUNCTION, "main"));
        trace.wholeRun().orElseThrow().forEach(witness::add);
        return graph.xml();
    }

    /** Heddle's own {@code assertion} also counts a failed {@code assert}, which calls {@code __assert_fail}. */
    private static String specification(Task task, Trace trace) {
        Matcher call = CALL.matcher(trace.violation());
        String function = call.lookingAt() ? call.group(1) : "__assert_fail";
        return Question.of(task.query())
                .specification()
                .map(Specification::text)
                .orElse(Specification.UNREACH_CALL.text().replace("reach_error", function));
    }

    private void add(Trace.Step step) {
        // A line number says nothing about another file, so of a step there only the thread starts are kept.
        boolean located = step.file().equals(program);
        Map<Key, String> place = new EnumMap<>(Map.of(Key.THREAD, String.valueOf(step.thread())));
        if (located) {
            place.put(Key.START_LINE, String.valueOf(step.line()));
        }
        boolean told = false;
        for (String effect : step.values()) {
            Matcher start = START.matcher(effect);
            Matcher input = INPUT.matcher(effect);
            if (start.matches()) {
                graph.addEdge(with(place, Map.of(Key.CREATE_THREAD, start.group(2))));
                graph.addEdge(Map.of(Key.THREAD, start.group(2), Key.ENTER_FUNCTION, start.group(1)));
                told = true;
            } else if (located && input.matches()) {
                graph.addEdge(with(
                        place,
                        Map.of(
                                Key.ASSUMPTION,
                                "\\result == " + literal(input.group(2)) + ";",
                                Key.RESULT_FUNCTION,
                                input.group(1))));
                told = true;
            }
        }
        if (located && !told) {
            graph.addEdge(place);
        }
    }

    /** C has no negative literals, and gives an unsuffixed one no unsigned type. */
    private static String literal(String decimal) {
        BigInteger value = new BigInteger(decimal);
        if (value.equals(BigInteger.valueOf(Long.MIN_VALUE))) {
            return "(" + (Long.MIN_VALUE + 1) + "LL - 1)";
        }
        return value.bitLength() >= Long.SIZE ? decimal + "ULL" : decimal;
    }

    private static Map<Key, String> with(Map<Key, String> place, Map<Key, String> more) {
        Map<Key, String> data = new EnumMap<>(place);
        data.putAll(more);
        return data;
    }

    private static String sha256(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
