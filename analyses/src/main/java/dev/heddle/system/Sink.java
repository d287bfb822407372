package dev.heddle.system;

/** The locations without a way out that every thread has before path compression. They follow location 0. */
public enum Sink {
    ENDED(1, Location.Kind.ENDED),
    HALTED(2, Location.Kind.HALTED),
    FAILED(3, Location.Kind.FAILED),
    BOUND(4, Location.Kind.BOUND),
    UNSUPPORTED(5, Location.Kind.UNSUPPORTED),
    BOUND_IN_SECTION(6, Location.Kind.BOUND),
    UNSUPPORTED_IN_SECTION(7, Location.Kind.UNSUPPORTED),
    /** A step that leads here is never taken: its guard says when the thread has to wait. */
    WAITING(8, Location.Kind.HALTED);

    public static final int COUNT = 8;

    private final int location;
    private final Location.Kind kind;

    Sink(int location, Location.Kind kind) {
        this.location = location;
        this.kind = kind;
    }

    public int location() {
        return location;
    }

    public Location.Kind kind() {
        return kind;
    }
}
