package dev.heddle.engine;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One kind of an engine's parts, with an argument of type {@code T}. The argument is text only between processes and in
 * the store. A stored task goes on in later releases, so they must still read that text.
 *
 * @param onDemand whether such parts are made only to fill {@link SpareSlots}, which they are then offered in turn
 * @param secondTry whether they repeat work that ran out of time, and so queue behind all jobs that wait
 */
public record PartKind<T>(
        String name, Function<T, String> write, Function<String, T> read, boolean onDemand, boolean secondTry) {
    public PartKind(String name, Function<T, String> write, Function<String, T> read, boolean onDemand) {
        this(name, write, read, onDemand, false);
    }

    public PartKind(String name, Function<T, String> write, Function<String, T> read) {
        this(name, write, read, false);
    }

    /** A kind of final job, which needs nothing but the results of the other parts and what was known before them. */
    public static PartKind<Void> finalJob(String name) {
        return new PartKind<>(name, unused -> "", text -> {
            throw new IllegalArgumentException(name + " has no argument");
        });
    }

    /** The kind of the parts that try one of these again. */
    public PartKind<T> secondTries(String kind) {
        return new PartKind<>(kind, write, read, onDemand, true);
    }

    public Part part(String label, T argument) {
        return new Part(name, label, write.apply(argument));
    }

    public Part finish(String label, @Nullable Result known) {
        return new Part(name, label, "", known);
    }

    public boolean isOf(Job job) {
        return job.part().kind().equals(name);
    }

    public T argumentOf(Job job) {
        return read.apply(job.part().argument());
    }
}
