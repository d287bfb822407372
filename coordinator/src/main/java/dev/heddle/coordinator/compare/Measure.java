package dev.heddle.coordinator.compare;

/** A quantity that has noise. */
public enum Measure {
    CPU("CPU time"),
    SOLVER("solver time"),
    /** Of an external verifier that waits for something. */
    WALL("wall time"),
    MEMORY("memory"),
    /** A figure from an external verifier's output that is not steady. */
    VALUE("value"),
    /** A JMH benchmark's primary result. */
    SCORE("score");

    private final String title;

    Measure(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
