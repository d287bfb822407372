package dev.heddle.engine.mat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import dev.heddle.encoding.Goal;
import dev.heddle.engine.NumberList;
import dev.heddle.limits.Deadline;
import dev.heddle.unroll.Bounds;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one pair job asks of one unrolling.
 *
 * @param digest stands for the unrolling's steps and conflicts, so that no job reads the numbers here in another way
 * @param rivals for {@link Question#RACES}, the pairs of threads
 * @param precedences which schedules it is about
 */
record Share(Bounds bounds, String digest, Question question, List<Goal.Rivals> rivals, List<Precedence> precedences) {
    enum Question {
        FAILURES,
        RACES,
        /** Whether a run reaches a bound or an unsupported construct, which would stand in the way of a proof. */
        LIMITS
    }

    static String digestOf(Dependencies dependencies, Deadline deadline) {
        return Hashing.sha256()
                .hashString(ThreadPairs.of(dependencies, deadline).toString(), StandardCharsets.US_ASCII)
                .toString();
    }

    /** Up to so many shares that cover this one: by pairs of threads first, and then by the order of their steps. */
    List<Share> divide(int count, Dependencies dependencies, Deadline deadline) {
        int groups = Math.max(1, Math.min(count, rivals.size()));
        List<ScheduleCut> cuts = ScheduleCut.of(dependencies, precedences).divide(count / groups, deadline);
        List<Share> shares = new ArrayList<>();
        for (int group = 0; group < groups; group++) {
            List<Goal.Rivals> own =
                    rivals.subList(group * rivals.size() / groups, (group + 1) * rivals.size() / groups);
            cuts.forEach(cut -> shares.add(new Share(bounds, digest, question, own, cut.precedences())));
        }
        return shares;
    }

    String label() {
        String subject = switch (question) {
            case FAILURES -> "failures";
            case LIMITS -> "bounds";
            case RACES ->
                "races of threads " + rivals.get(0).lower() + " and "
                        + rivals.get(0).higher()
                        + (rivals.size() > 1 ? ", and of " + (rivals.size() - 1) + " more pairs" : "");
        };
        if (precedences.isEmpty()) {
            return subject;
        }
        Precedence last = Iterables.getLast(precedences);
        return "%s, with step %d of thread %d before step %d of thread %d"
                .formatted(subject, last.earlierStep(), last.earlierThread(), last.laterStep(), last.laterThread());
    }

    String write() {
        return String.join(
                ";",
                question.name(),
                digest,
                NumberList.write(IntStream.of(bounds.rounds(), bounds.countedRounds())),
                NumberList.write(rivals.stream().flatMapToInt(pair -> IntStream.of(pair.lower(), pair.higher()))),
                NumberList.write(precedences.stream()
                        .flatMapToInt(order -> IntStream.of(
                                order.earlierThread(), order.earlierStep(), order.laterThread(), order.laterStep()))));
    }

    /** Nothing for the pair jobs of earlier releases, which only prepared what {@code solve} now computes itself. */
    static Optional<Share> read(String text) {
        List<String> fields = List.of(text.split(";", -1));
        if (fields.size() == 1) {
            return Optional.empty();
        }
        List<Integer> bounds = NumberList.read(fields.get(2));
        return Optional.of(new Share(
                new Bounds(bounds.get(0), bounds.get(1)),
                fields.get(1),
                Question.valueOf(fields.get(0)),
                Lists.partition(NumberList.read(fields.get(3)), 2).stream()
                        .map(pair -> new Goal.Rivals(pair.get(0), pair.get(1)))
                        .toList(),
                Lists.partition(NumberList.read(fields.get(4)), 4).stream()
                        .map(order -> new Precedence(order.get(0), order.get(1), order.get(2), order.get(3)))
                        .toList()));
    }
}
