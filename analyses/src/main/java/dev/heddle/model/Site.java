package dev.heddle.model;

/** A statement, by the index of its procedure and its index there. */
public record Site(int procedure, int index) implements Comparable<Site> {
    @Override
    public int compareTo(Site other) {
        return procedure != other.procedure
                ? Integer.compare(procedure, other.procedure)
                : Integer.compare(index, other.index);
    }
}
