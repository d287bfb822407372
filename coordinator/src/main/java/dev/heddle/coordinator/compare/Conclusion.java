package dev.heddle.coordinator.compare;

/** A comparison's headline. */
public enum Conclusion {
    REGRESSION("Regression."),
    /** No regression was found, and nothing is missing that could hide one. */
    NONE("No regression."),
    NOT_JUDGED("Not judged.");

    private final String headline;

    Conclusion(String headline) {
        this.headline = headline;
    }

    public String headline() {
        return headline;
    }
}
