package dev.heddle.engine.mat;

/** That one step comes before a step of another thread. Every schedule has either this or its {@link #reversed} form. */
record Precedence(int earlierThread, int earlierStep, int laterThread, int laterStep) {
    Precedence(Step earlier, Step later) {
        this(earlier.thread(), earlier.index(), later.thread(), later.index());
    }

    Step earlier(Steps steps) {
        return steps.of(earlierThread).get(earlierStep);
    }

    Step later(Steps steps) {
        return steps.of(laterThread).get(laterStep);
    }

    Precedence reversed() {
        return new Precedence(laterThread, laterStep, earlierThread, earlierStep);
    }
}
