package dev.heddle.frontend.c.preprocess;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Replaces the macros in a stream of tokens. Every token of an expansion gets the position of the outermost use. */
final class Expander {
    private static final int MAX_TOKEN_LENGTH = 1 << 20;

    private final Macros macros;
    private final Supplier<Token> source;
    private final Deque<Token> pending = new ArrayDeque<>();

    Expander(Macros macros, Supplier<Token> source) {
        this.macros = macros;
        this.source = source;
    }

    Token next() {
        while (true) {
            Token token = unexpanded();
            Macro macro = macros.find(token);
            if (macro == null) {
                return token.isWord() ? macros.computed(token) : token;
            }
            macros.noteUse();
            List<List<Token>> arguments = List.of();
            if (macro.functionLike()) {
                Token following = unexpanded();
                if (!following.is("(")) {
                    pending.push(following);
                    return token;
                }
                arguments = arguments(macro, token);
            }
            List<Token> replacement = new Substitution(macro, token, arguments).of(macro.body());
            macros.beginExpansion(macro);
            pending.push(Token.of(Token.Kind.MACRO_END, macro.name(), token.position()));
            for (int index = replacement.size() - 1; index >= 0; index--) {
                Token part = replacement.get(index);
                pending.push(index == 0 ? part.inPlaceOf(token) : part.at(token.position(), part.spaced()));
            }
        }
    }

    private Token unexpanded() {
        while (true) {
            Token token = pending.isEmpty() ? source.get() : pending.pop();
            if (token.kind() != Token.Kind.MACRO_END) {
                return macros.isExpanding(token) ? token.freeze() : token;
            }
            macros.endExpansion(token.text());
        }
    }

    private List<List<Token>> arguments(Macro macro, Token use) {
        int expected = macro.parameters().size();
        List<List<Token>> arguments = new ArrayList<>();
        List<Token> current = new ArrayList<>();
        int depth = 0;
        for (Token token = unexpanded(); depth > 0 || !token.is(")"); token = unexpanded()) {
            if (token.kind() == Token.Kind.END) {
                throw use.error("the arguments of the macro " + macro.name() + " are never closed");
            }
            depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            if (depth == 0 && token.is(",") && !(macro.variadic() && arguments.size() == expected - 1)) {
                arguments.add(current);
                current = new ArrayList<>();
            } else {
                current.add(token);
            }
        }
        if (expected > 0 || !current.isEmpty() || !arguments.isEmpty()) {
            arguments.add(current);
        }
        if (macro.variadic() && arguments.size() == expected - 1) {
            arguments.add(List.of());
        }
        if (arguments.size() != expected) {
            throw use.error("the macro " + macro.name() + " takes " + expected + " arguments, not " + arguments.size());
        }
        return arguments;
    }

    /** One use of a macro: puts the arguments into its body. */
    private final class Substitution {
        private final Macro macro;
        private final Token use;
        private final List<List<Token>> arguments;
        private final Map<Integer, List<Token>> expanded = new HashMap<>();

        Substitution(Macro macro, Token use, List<List<Token>> arguments) {
            this.macro = macro;
            this.use = use;
            this.arguments = arguments;
        }

        List<Token> of(List<Token> body) {
            List<Token> result = new ArrayList<>();
            boolean pasting = false;
            boolean leftIsEmpty = true;
            int index = 0;
            while (index < body.size()) {
                Token token = body.get(index++);
                if (token.is("##")) {
                    pasting = true;
                    continue;
                }
                int parameter = macro.parameter(token);
                List<Token> piece = List.of(token);
                if (macro.functionLike() && token.is("#")) {
                    piece = List.of(stringize(arguments.get(macro.parameter(body.get(index++)))));
                } else if (macro.variadic() && token.is("__VA_OPT__") && Macro.isAt(body, index, "(")) {
                    int close = closing(body, index);
                    piece = expanded(arguments.size() - 1).isEmpty() ? List.of() : of(body.subList(index + 1, close));
                    index = close + 1;
                } else if (parameter >= 0) {
                    piece = pasting || Macro.isAt(body, index, "##") ? arguments.get(parameter) : expanded(parameter);
                }
                macros.charge(use, piece.size() + 1);
                boolean joins = pasting && !leftIsEmpty;
                int last = result.size() - 1;
                if (joins
                        && macro.variadic()
                        && parameter == arguments.size() - 1
                        && result.get(last).is(",")) {
                    // GNU C: ", ## __VA_ARGS__" pastes nothing, and drops the comma when there are no arguments.
                    if (piece.isEmpty()) {
                        result.remove(last);
                    }
                    joins = false;
                }
                if (!piece.isEmpty()) {
                    Token first = piece.get(0);
                    result.add(joins ? paste(result.remove(last), first) : first.at(use.position(), token.spaced()));
                    result.addAll(piece.subList(1, piece.size()));
                }
                leftIsEmpty = piece.isEmpty() && !joins;
                pasting = false;
            }
            return result;
        }

        private List<Token> expanded(int parameter) {
            List<Token> tokens = expanded.get(parameter);
            if (tokens == null) {
                tokens = macros.expand(arguments.get(parameter), use);
                expanded.put(parameter, tokens);
            }
            return tokens;
        }

        private int closing(List<Token> body, int open) {
            int depth = 0;
            for (int index = open; index < body.size(); index++) {
                depth += body.get(index).is("(") ? 1 : body.get(index).is(")") ? -1 : 0;
                if (depth == 0) {
                    return index;
                }
            }
            throw use.error("__VA_OPT__ is never closed in the macro " + macro.name());
        }

        private Token stringize(List<Token> tokens) {
            StringBuilder text = new StringBuilder("\"");
            for (Token token : tokens) {
                boolean quoted = token.kind() == Token.Kind.STRING || token.kind() == Token.Kind.CHARACTER;
                text.append(token.spaced() && text.length() > 1 ? " " : "");
                text.append(quoted ? Macros.escape(token.text()) : token.text());
            }
            return single(text.append('"').toString(), "'#'");
        }

        private Token paste(Token left, Token right) {
            return single(left.text() + right.text(), "pasting " + left.quoted() + " and " + right.quoted())
                    .at(use.position(), left.spaced());
        }

        private Token single(String text, String operation) {
            if (text.length() > MAX_TOKEN_LENGTH) {
                throw use.error("a macro makes a token longer than the limit of " + MAX_TOKEN_LENGTH + " characters");
            }
            List<Token> tokens = Lexer.tokens(text, use.position());
            if (tokens.size() != 1) {
                throw use.error(operation + " does not give one token in the macro " + macro.name());
            }
            return tokens.get(0);
        }
    }
}
