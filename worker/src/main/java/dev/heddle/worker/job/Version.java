package dev.heddle.worker.job;

import java.util.Objects;

/** Heddle's release. */
public final class Version {
    private Version() {}

    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");
    }
}
