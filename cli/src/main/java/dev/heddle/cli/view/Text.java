package dev.heddle.cli.view;

import dev.heddle.frontend.FileNames;
import dev.heddle.model.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Fits text into a terminal. */
public final class Text {
    private Text() {}

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Without characters that move the cursor, change colours or reverse the direction of writing. */
    static String clean(String text) {
        StringBuilder clean = new StringBuilder();
        text.codePoints().forEach(character -> {
            if (character != ' ' && Character.isWhitespace(character)) {
                clean.append(' ');
            } else if (!Character.isISOControl(character) && Character.getType(character) != Character.FORMAT) {
                clean.appendCodePoint(character);
            }
        });
        return clean.toString();
    }

    /** A line, without its file's folder and without its origin. */
    static String place(Position position) {
        return FileNames.last(position.file()) + ":" + position.line();
    }

    static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    static String padLeft(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }

    /** Cuts off the end if it is too long. */
    static String cut(String text, int width) {
        return text.length() <= width ? text : text.substring(0, Math.max(0, width - 3)) + "...";
    }

    /** Cuts off the start, since a path's end says more. */
    static String cutStart(String text, int width) {
        return text.length() <= width ? text : "..." + text.substring(text.length() - width + 3);
    }

    /** Breaks at spaces where it can. The first line starts with {@code lead}, the others with as many spaces. */
    static List<String> wrap(String lead, String text, int width) {
        int room = Math.max(8, width - lead.length());
        List<String> lines = new ArrayList<>();
        String rest = clean(text).strip().replaceAll(" +", " ");
        do {
            int space = rest.lastIndexOf(' ', room);
            int end = rest.length() <= room ? rest.length() : space > 0 ? space : room;
            lines.add((lines.isEmpty() ? lead : " ".repeat(lead.length())) + rest.substring(0, end));
            rest = rest.substring(end).stripLeading();
        } while (!rest.isEmpty());
        return lines;
    }

    static String seconds(double seconds) {
        // A warm runner's short times keep two significant digits.
        int decimals = seconds >= 0.1 || seconds <= 0 ? 2 : Math.min(6, 1 - (int) Math.floor(Math.log10(seconds)));
        return String.format(Locale.ROOT, "%." + decimals + "f s", seconds);
    }

    static String megabytes(long bytes) {
        return (bytes >> 20) + " MB";
    }
}
