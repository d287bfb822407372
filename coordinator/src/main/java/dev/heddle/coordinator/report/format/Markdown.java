package dev.heddle.coordinator.report.format;

import java.util.regex.Pattern;

/** Users' text in GitHub's Markdown. */
public final class Markdown {
    /** What is markup anywhere, what would start a link to an address, and what is markup at a line's start. */
    private static final Pattern MARKUP =
            Pattern.compile("[\\\\`*_\\[\\]<>|&~$#@]|:(?=//)|(?<=www)\\.|^[-+=](?!\\d)|(?<=^\\d{1,9})[.)](?= )");

    private Markdown() {}

    /** One line that shows as it is written, in a paragraph or a table. */
    public static String escaped(String text) {
        return MARKUP.matcher(Printable.line(text).strip()).replaceAll("\\\\$0");
    }
}
