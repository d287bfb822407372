package dev.heddle.engine.mat;

import dev.heddle.engine.Evidence;
import dev.heddle.engine.Job;
import dev.heddle.engine.Part;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.limits.Deadline;
import dev.heddle.unroll.TooLargeException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * The job for one pair of threads. Its argument is the whole problem, so it needs no unrolling. Its payload names that
 * problem by a digest, so the final job can never use the answer for another.
 */
final class PairJobs {
    private static final String PAIR = "pair";

    private final Map<String, Result> answers = new HashMap<>();

    /** Keeps the answers among the results of pair jobs; one that was cut short has none. */
    PairJobs(List<Result> results) {
        for (Result result : results) {
            String payload = result.evidence().payload();
            if (!payload.isEmpty()) {
                answers.put(payload.substring(0, payload.indexOf(' ')), result);
            }
        }
    }

    static Part partFor(ThreadPair pair) {
        return new Part(PAIR, pair.label(), PairText.write(pair));
    }

    static boolean isPair(Job job) {
        return job.part().kind().equals(PAIR);
    }

    static Result run(Job job, Deadline deadline) {
        ThreadPair pair = PairText.read(job.part().argument());
        PairPasses found;
        try {
            found = PairPasses.of(pair, deadline);
        } catch (TooLargeException tooLarge) {
            return Result.unknown(Reason.BOUND, String.valueOf(tooLarge.getMessage()));
        }
        return Result.unknown(
                        Reason.INCOMPLETE, "found " + found.passes().size() + " token-passing pairs for the final job")
                .plusStats(found.counts().stats())
                .withEvidence(Evidence.NONE.withPayload(digest(job.part().argument()) + " " + write(found.passes())));
    }

    /** A job's answer for the pair, or else one computed here. */
    PairPasses passesOf(ThreadPair pair, Deadline deadline) {
        Result answer = answers.isEmpty() ? null : answers.get(digest(PairText.write(pair)));
        if (answer == null) {
            return PairPasses.of(pair, deadline);
        }
        String payload = answer.evidence().payload();
        return new PairPasses(
                read(payload.substring(payload.indexOf(' ') + 1)),
                new Evidence.PartStats(pair.label(), answer.stats()));
    }

    /** The limits on threads and steps keep every number within 16 bits. */
    private static String write(List<TokenPair> passes) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * Character.BYTES * passes.size());
        for (TokenPair pass : passes) {
            bytes.putChar((char) pass.fromThread())
                    .putChar((char) pass.fromStep())
                    .putChar((char) pass.toThread())
                    .putChar((char) pass.toStep());
        }
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    private static List<TokenPair> read(String text) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text));
        List<TokenPair> passes = new ArrayList<>();
        while (bytes.hasRemaining()) {
            passes.add(new TokenPair(bytes.getChar(), bytes.getChar(), bytes.getChar(), bytes.getChar()));
        }
        return passes;
    }

    private static String digest(String problem) {
        try {
            return HexFormat.of()
                    .formatHex(
                            MessageDigest.getInstance("SHA-256").digest(problem.getBytes(StandardCharsets.US_ASCII)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JVM has SHA-256", impossible);
        }
    }
}
