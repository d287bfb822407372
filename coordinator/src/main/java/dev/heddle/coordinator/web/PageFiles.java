package dev.heddle.coordinator.web;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's static files. They hold nobody's data, so they need no token. */
public final class PageFiles {
    /** Nothing from elsewhere, no inline script or style, and no markup from strings but the plots'. */
    public static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types plot";

    /** It admits no {@code ..} and no escape, so no other route can pass for one of these. */
    private static final Pattern PATH = Pattern.compile("/|/web/(?<name>(?:[a-z]+/)?[a-z]+\\.(?:js|css|svg))");

    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    public record File(String mediaType, String text) {}

    private PageFiles() {}

    /** Whether a request's path, as it was sent, can only mean one of these files. */
    public static boolean covers(String path) {
        return PATH.matcher(path).matches();
    }

    public static Optional<File> at(String path) throws IOException {
        Matcher match = PATH.matcher(path);
        if (!match.matches()) {
            return Optional.empty();
        }
        String name = Objects.requireNonNullElse(match.group("name"), "index.html");
        try (InputStream content = PageFiles.class.getResourceAsStream(name)) {
            return content == null
                    ? Optional.empty()
                    : Optional.of(new File(
                            TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8",
                            new String(content.readAllBytes(), StandardCharsets.UTF_8)));
        }
    }
}
