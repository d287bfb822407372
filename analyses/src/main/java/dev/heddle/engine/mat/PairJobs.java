package dev.heddle.engine.mat;

import dev.heddle.engine.Contribution;
import dev.heddle.engine.Evidence;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.PartKind;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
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
    static final PartKind<ThreadPair> PAIR = new PartKind<>("pair", PairText::write, PairText::read);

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

    static Outcome run(ThreadPair pair, Deadline deadline) {
        try {
            PairPasses found = PairPasses.of(pair, deadline);
            return new Contribution(
                    "found " + found.passes().size() + " token-passing pairs for the final job",
                    found.counts().stats(),
                    digest(pair) + " " + write(found.passes()));
        } catch (TooLargeException tooLarge) {
            return Result.unknown(Reason.BOUND, String.valueOf(tooLarge.getMessage()));
        }
    }

    /** A job's answer for the pair, or else one computed here. */
    PairPasses passesOf(ThreadPair pair, Deadline deadline) {
        Result answer = answers.isEmpty() ? null : answers.get(digest(pair));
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

    private static String digest(ThreadPair pair) {
        byte[] problem = PairText.write(pair).getBytes(StandardCharsets.US_ASCII);
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(problem));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JVM has SHA-256", impossible);
        }
    }
}
