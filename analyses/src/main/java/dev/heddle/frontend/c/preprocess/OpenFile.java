package dev.heddle.frontend.c.preprocess;

import dev.heddle.model.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file that the preprocessor is part of the way through. */
final class OpenFile {
    private static final Pattern TRIGRAPH = Pattern.compile("\\?\\?([=/'()!<>-])");

    private final Sources.File file;
    private final Lexer lexer;
    private final Deque<Group> groups = new ArrayDeque<>();
    private Token upcoming;
    private @Nullable LineMarker marker;
    private @Nullable Position lastMarked;

    /** From here on, a line is that of {@code file} which is {@code offset} lines further down. */
    private record LineMarker(String file, long offset) {}

    /**
     * An open {@code #if}.
     *
     * @param settled whether no later branch can be taken
     */
    record Group(Token opening, boolean active, boolean settled, boolean sawElse) {}

    /** The tokens of a bundled header get the position {@code includedAt}. */
    OpenFile(Sources.File file, Position includedAt, boolean trigraphs) {
        this.file = file;
        this.lexer = new Lexer(
                trigraphs ? withoutTrigraphs(file.text()) : file.text(),
                file.bundled() ? includedAt : new Position(file.name(), 1),
                !file.bundled());
        this.upcoming = lexer.next();
    }

    private static String withoutTrigraphs(String text) {
        return TRIGRAPH.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        String.valueOf("#\\^[]|{}~".charAt("=/'()!<>-".indexOf(found.group(1))))));
    }

    Sources.File file() {
        return file;
    }

    Token take() {
        Token token = upcoming;
        if (token.kind() == Token.Kind.END && !groups.isEmpty()) {
            Token opening = groups.getFirst().opening();
            throw opening.error("#" + opening.text() + " has no #endif");
        }
        upcoming = lexer.next();
        return marker == null ? token : token.from(marked(token.position(), marker));
    }

    /** Obeys a {@code #line} or a line marker that has just been read. Its words are a number, and perhaps a file's name. */
    void markLines(Token directive, List<Token> words) {
        if (words.isEmpty() || !words.get(0).text().matches("\\d{1,10}")) {
            throw directive.error("expected a line number after " + (directive.isWord() ? "#line" : "#"));
        }
        if (words.size() > 1 && !words.get(1).text().matches("\".*\"")) {
            throw directive.error(
                    "expected a file's name in quotes, not " + words.get(1).quoted());
        }
        String name = words.size() == 1 ? directive.position().original().file() : Literals.fileName(words.get(1));
        marker = new LineMarker(name, Long.parseLong(words.get(0).text()) - lexer.lineAfterPrevious());
        lastMarked = null;
    }

    /** The tokens of a line share one position. */
    private Position marked(Position physical, LineMarker from) {
        if (lastMarked == null || lastMarked.line() != physical.line()) {
            Position origin = new Position(from.file(), (int) (physical.line() + from.offset()));
            lastMarked = origin.equals(physical) ? physical : new Position(physical.file(), physical.line(), origin);
        }
        return lastMarked;
    }

    List<Token> restOfLine() {
        List<Token> line = new ArrayList<>();
        while (!upcoming.startsLine()) {
            line.add(take());
        }
        return line;
    }

    boolean isActive() {
        return groups.isEmpty() || groups.getFirst().active();
    }

    void openGroup(Token directive, boolean holds) {
        boolean outer = isActive();
        groups.push(new Group(directive, outer && holds, !outer || holds, false));
    }

    /** Whether the condition of an {@code #elif} at this point has to be evaluated. */
    boolean awaitsBranch() {
        return !groups.isEmpty() && !groups.getFirst().settled();
    }

    void nextBranch(Token directive, boolean holds) {
        Group group = closeGroup(directive);
        if (group.sawElse()) {
            throw directive.error("#" + directive.text() + " comes after #else");
        }
        groups.push(
                new Group(group.opening(), holds && !group.settled(), holds || group.settled(), directive.is("else")));
    }

    Group closeGroup(Token directive) {
        if (groups.isEmpty()) {
            throw directive.error("#" + directive.text() + " has no #if");
        }
        return groups.pop();
    }
}
