package dev.heddle.cli;

import dev.heddle.coordinator.batch.Provenance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where measurements come from. */
final class ProvenanceOptions {
    @Option(names = "--label", paramLabel = "TEXT", description = "Store a label with the results, such as 'nightly'.")
    @Nullable
    String label;

    @Option(names = "--commit", paramLabel = "ID", description = "Store the commit that was measured with the results.")
    @Nullable
    String commit;

    /** For a rerun, where an empty value drops the original's. */
    void checkChanges() {
        UsageException.checking(() -> new Provenance(given(label), given(commit), null));
    }

    private static @Nullable String given(@Nullable String value) {
        return value == null || value.isEmpty() ? null : value;
    }

    Provenance provenance(@Nullable String rerunOf) {
        return UsageException.checking(() -> new Provenance(label, commit, rerunOf));
    }
}
