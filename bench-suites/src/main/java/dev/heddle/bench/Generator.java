package dev.heddle.bench;

import java.util.List;

/** Writes a family of C programs. */
public interface Generator {
    /** What suite files call it. */
    String name();

    List<Parameter> parameters();

    /** The program's text, given one value in range for each parameter, in their order. */
    String program(List<Integer> values);

    /** A whole number that selects a member of the family; 0 and 1 stand for no and yes. */
    record Parameter(String name, int min, int max, int byDefault) {}
}
