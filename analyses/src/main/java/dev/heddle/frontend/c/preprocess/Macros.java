package dev.heddle.frontend.c.preprocess;

import dev.heddle.model.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The macros of one translation unit, and the state that nested expansions share. */
final class Macros {
    static final int MAX_EXPANSION_TOKENS = 2_000_000;
    static final int MAX_TOTAL_TOKENS = 30_000_000;
    static final int MAX_ARGUMENT_DEPTH = 1000;

    private static final Set<String> COMPUTED = Set.of("__LINE__", "__FILE__", "__COUNTER__", "__has_include");

    private final Map<String, Macro> definitions = new HashMap<>();
    private final Set<String> expanding = new HashSet<>();
    private int counter;
    private int depth;
    private long produced;
    private long producedBeforeUse;

    void define(Macro macro) {
        definitions.put(macro.name(), macro);
    }

    void undefine(String name) {
        definitions.remove(name);
    }

    boolean isDefined(String name) {
        return definitions.containsKey(name) || COMPUTED.contains(name);
    }

    @Nullable
    Macro find(Token token) {
        return token.isWord() && !token.frozen() ? definitions.get(token.text()) : null;
    }

    boolean isExpanding(Token token) {
        return !expanding.isEmpty() && token.isWord() && expanding.contains(token.text());
    }

    void beginExpansion(Macro macro) {
        expanding.add(macro.name());
    }

    void endExpansion(String name) {
        expanding.remove(name);
    }

    /** Starts the size count afresh if no expansion is under way. */
    void noteUse() {
        if (expanding.isEmpty() && depth == 0) {
            producedBeforeUse = produced;
        }
    }

    void charge(Token use, int tokens) {
        produced += tokens;
        if (produced - producedBeforeUse > MAX_EXPANSION_TOKENS) {
            throw use.error("a macro expands to more than the limit of " + MAX_EXPANSION_TOKENS + " tokens");
        }
        if (produced > MAX_TOTAL_TOKENS) {
            throw use.error("macros expand to more than the limit of " + MAX_TOTAL_TOKENS + " tokens in all");
        }
    }

    /** The value of a macro such as {@code __LINE__}; any other token as it is. */
    Token computed(Token token) {
        Position at = token.position();
        return switch (token.text()) {
            case "__LINE__" ->
                Token.of(Token.Kind.NUMBER, Integer.toString(at.original().line()), at);
            case "__COUNTER__" -> Token.of(Token.Kind.NUMBER, Integer.toString(counter++), at);
            case "__FILE__" ->
                Token.of(Token.Kind.STRING, '"' + escape(at.original().file()) + '"', at);
            default -> token;
        };
    }

    /** Expands the tokens with nothing after them. */
    List<Token> expand(List<Token> tokens, Token use) {
        if (++depth > MAX_ARGUMENT_DEPTH) {
            throw use.error("macro calls are nested deeper than the limit of " + MAX_ARGUMENT_DEPTH);
        }
        charge(use, tokens.size());
        Iterator<Token> rest = tokens.iterator();
        Token end = Token.of(Token.Kind.END, "", use.position());
        Expander expander = new Expander(this, () -> rest.hasNext() ? rest.next() : end);
        List<Token> expanded = new ArrayList<>();
        for (Token token = expander.next(); token.kind() != Token.Kind.END; token = expander.next()) {
            expanded.add(token);
        }
        depth--;
        return expanded;
    }

    static String escape(String text) {
        return text.replace("\\", "\\\\").replace("\"", "\\\"");
    }
}
