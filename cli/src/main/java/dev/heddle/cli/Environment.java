package dev.heddle.cli;

import dev.heddle.worker.cluster.ClusterSecret;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The settings that come from the environment, because a command line is visible to every user of the machine. */
final class Environment {
    private static final Pattern SECRET = Pattern.compile("[!-~]{16,1024}");

    private Environment() {}

    static @Nullable String token() {
        return secret("HEDDLE_TOKEN");
    }

    static ClusterSecret clusterSecret() {
        String text = secret("HEDDLE_CLUSTER_SECRET");
        return text == null ? ClusterSecret.NONE : new ClusterSecret(text);
    }

    static @Nullable String storePassword() {
        return value("HEDDLE_STORE_PASSWORD");
    }

    static @Nullable Path trustedCertificates() {
        String file = value("HEDDLE_CA_CERT");
        return file == null ? null : Path.of(file);
    }

    /** Secrets that come from files often end in a newline. */
    private static @Nullable String secret(String name) {
        String text = value(name);
        if (text != null && !SECRET.matcher(text.strip()).matches()) {
            throw new UsageException(name
                    + " must have 16 to 1024 ASCII characters and no spaces; make one with 'openssl rand -hex 32'");
        }
        return text == null ? null : text.strip();
    }

    private static @Nullable String value(String name) {
        String text = System.getenv(name);
        return text == null || text.isEmpty() ? null : text;
    }
}
