package dev.heddle.coordinator.report.format;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** File names as URI references. */
final class Uris {
    private Uris() {}

    /** Everything but the slashes is escaped, so a name can never pass for a scheme or a host. */
    static String ofPath(String path) {
        return URLEncoder.encode(path.replaceAll("/{2,}", "/"), StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/");
    }
}
