package dev.heddle.model;

import java.util.List;

/** The decoded lines of a submitted file, kept to quote them in counterexamples. */
public record SourceText(String file, List<String> lines) {
    public SourceText {
        lines = List.copyOf(lines);
    }
}
