package dev.heddle.frontend.c.library;

import dev.heddle.model.Expr;

/** The variable errno, and Linux's error numbers. */
public final class Errno {
    static final int EPERM = 1;
    static final int ENOENT = 2;
    static final int EAGAIN = 11;
    static final int EBUSY = 16;
    static final int EINVAL = 22;
    static final int EDOM = 33;
    static final int ERANGE = 34;
    static final int EDEADLK = 35;
    static final int ETIMEDOUT = 110;

    private Errno() {}

    public static Expr address(Environment environment) {
        return environment.libraryObject("errno", Integer.BYTES, true);
    }
}
