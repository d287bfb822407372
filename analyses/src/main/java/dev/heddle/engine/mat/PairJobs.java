package dev.heddle.engine.mat;

import com.google.common.hash.Hashing;
import dev.heddle.engine.BoundedCheck;
import dev.heddle.engine.Contribution;
import dev.heddle.engine.Evidence;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.PartKind;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.unroll.UnrolledProgram;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Step 5 of the paper's Figure 3: runs GenMAT on each pair of threads, and merges their token-passing pairs into one model.
 *
 * <p>A pair can have a job of its own. Its argument is the whole problem, so it needs no unrolling. Its payload names that
 * problem by a digest, so the final job can never use the answer for another.
 */
final class PairJobs implements BoundedCheck.Encoder {
    static final PartKind<ThreadPair> PAIR = new PartKind<>("pair", PairText::write, PairText::read);

    private final Map<String, Found> answers = new HashMap<>();
    private final @Nullable Integer contextBound;
    private List<Evidence.PartStats> counts = List.of();

    /** What GenMAT has found for one pair of threads. */
    private record Found(List<TokenPair> passes, Map<String, Long> counts) {}

    /** Keeps the answers among the results of pair jobs; one that was cut short has none. */
    PairJobs(List<Result> results, @Nullable Integer contextBound) {
        this.contextBound = contextBound;
        for (Result result : results) {
            String[] payload = result.evidence().payload().split(" ", 2);
            if (payload.length == 2) {
                answers.put(payload[0], new Found(read(payload[1]), result.stats()));
            }
        }
    }

    static Outcome run(ThreadPair pair, Deadline deadline) {
        try {
            Found found = generate(pair, deadline);
            return new Contribution(
                    "found " + found.passes().size() + " token-passing pairs for the final job",
                    found.counts(),
                    digest(pair) + " " + write(found.passes()));
        } catch (TooLargeException tooLarge) {
            return Result.unknown(Reason.BOUND, String.valueOf(tooLarge.getMessage()));
        }
    }

    @Override
    public TokenEncoding encode(UnrolledProgram program, Deadline deadline) {
        Dependencies dependencies = new Dependencies(program, deadline);
        List<TokenPair> passes = new ArrayList<>();
        List<Evidence.PartStats> parts = new ArrayList<>();
        Map<String, Long> totals = new TreeMap<>(Map.of("mats", 0L, "tokenPairs", 0L, "forkJoinPairs", 0L));
        for (ThreadPair pair : ThreadPairs.of(dependencies, deadline)) {
            Found answer = answers.isEmpty() ? null : answers.get(digest(pair));
            Found found = answer != null ? answer : generate(pair, deadline);
            passes.addAll(found.passes());
            parts.add(new Evidence.PartStats(pair.label(), new TreeMap<>(found.counts())));
            totals.replaceAll((name, total) -> total + found.counts().getOrDefault(name, 0L));
            TokenEncoding.checkSize(passes.size(), dependencies);
        }
        TokenEncoding encoding = new TokenEncoding(dependencies, passes, totals, contextBound, deadline);
        counts = parts;
        return encoding;
    }

    /** The counts of each pair of threads in the unrolling that was encoded last. */
    List<Evidence.PartStats> counts() {
        return counts;
    }

    private static Found generate(ThreadPair pair, Deadline deadline) {
        GenMat generated = new GenMat(pair, deadline);
        List<TokenPair> passes = generated.passes();
        long tokenPairs = passes.stream()
                .filter(pass -> pass.fromThread() < pass.toThread()
                        ? pair.areConcurrent(pass.fromStep(), pass.toStep())
                        : pair.areConcurrent(pass.toStep(), pass.fromStep()))
                .count();
        long conflicts = IntStream.range(0, pair.conflicts().size())
                .mapToLong(step -> pair.conflicts().get(step).stream()
                        .filter(lowerStep -> pair.areConcurrent(lowerStep, step))
                        .count())
                .sum();
        return new Found(
                passes,
                Map.of(
                        "conflicts",
                        conflicts,
                        "allPairs",
                        2L * pair.lower().accesses() * pair.higher().accesses(),
                        "mats",
                        (long) generated.mats().size(),
                        "tokenPairs",
                        tokenPairs,
                        "forkJoinPairs",
                        passes.size() - tokenPairs));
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
        return Hashing.sha256()
                .hashString(PairText.write(pair), StandardCharsets.US_ASCII)
                .toString();
    }
}
