package dev.heddle.facts.numeric;

/** Unwinds an analysis that has used up the work it was given. */
public final class WorkLimitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    WorkLimitException() {
        super("the analysis needs too much work", null, false, false);
    }
}
