package dev.heddle.model;

/** A line, counted from 1, in a file named as it was submitted. */
public record Position(String file, int line) {
    @Override
    public String toString() {
        return file + ":" + line;
    }
}
