package dev.heddle.frontend.c.preprocess;

import dev.heddle.model.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A file that the preprocessor is part of the way through. */
final class OpenFile {
    private final Sources.File file;
    private final Lexer lexer;
    private final Deque<Group> groups = new ArrayDeque<>();
    private Token upcoming;

    /**
     * An open {@code #if}.
     *
     * @param settled whether no later branch can be taken
     */
    record Group(Token opening, boolean active, boolean settled, boolean sawElse) {}

    /** The tokens of a bundled header get the position {@code includedAt}. */
    OpenFile(Sources.File file, Position includedAt) {
        this.file = file;
        this.lexer =
                new Lexer(file.text(), file.bundled() ? includedAt : new Position(file.name(), 1), !file.bundled());
        this.upcoming = lexer.next();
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
        return token;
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
