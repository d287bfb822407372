package dev.heddle.cli;

/** The statuses that commands exit with. */
final class ExitCode {
    static final int OK = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;
    static final int WRONG_VERDICT = 3;
    static final int REGRESSION = 4;
    static final int INCONCLUSIVE = 5;
    static final int VIOLATED = 10;
    static final int UNKNOWN = 20;

    private ExitCode() {}
}
