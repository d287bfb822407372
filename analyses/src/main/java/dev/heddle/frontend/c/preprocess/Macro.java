package dev.heddle.frontend.c.preprocess;

import java.util.ArrayList;
import java.util.List;

/** A macro definition. The last parameter of a variadic macro takes all further arguments. */
record Macro(String name, boolean functionLike, List<String> parameters, boolean variadic, List<Token> body) {
    /** Reads what follows {@code #define}. */
    static Macro parse(Token directive, List<Token> line) {
        if (line.isEmpty() || !line.get(0).isWord() || line.get(0).is("defined")) {
            throw directive.error("#define needs a macro name");
        }
        String name = line.get(0).text();
        if (line.size() == 1 || !line.get(1).is("(") || line.get(1).spaced()) {
            return checked(new Macro(name, false, List.of(), false, line.subList(1, line.size())));
        }
        List<String> parameters = new ArrayList<>();
        boolean variadic = false;
        int index = 2;
        boolean more = !isAt(line, index, ")");
        while (more) {
            boolean named = index < line.size() && line.get(index).isWord();
            parameters.add(named ? line.get(index++).text() : "__VA_ARGS__");
            variadic = isAt(line, index, "...");
            if (!named && !variadic) {
                throw directive.error("expected a parameter name in the macro " + name);
            }
            more = !variadic && isAt(line, index, ",");
            index += variadic || more ? 1 : 0;
        }
        if (!isAt(line, index, ")")) {
            throw directive.error("expected ')' after the parameters of the macro " + name);
        }
        return checked(new Macro(name, true, parameters, variadic, line.subList(index + 1, line.size())));
    }

    /** The index of the parameter that the token names, or -1. */
    int parameter(Token token) {
        return token.isWord() ? parameters.indexOf(token.text()) : -1;
    }

    private static Macro checked(Macro macro) {
        List<Token> body = macro.body;
        for (int index = 0; index < body.size(); index++) {
            Token token = body.get(index);
            boolean last = index == body.size() - 1;
            if (token.is("##") && (index == 0 || last)) {
                throw token.error("'##' cannot start or end the macro " + macro.name);
            }
            if (macro.functionLike && token.is("#") && (last || macro.parameter(body.get(index + 1)) < 0)) {
                throw token.error("'#' must be followed by a parameter of the macro " + macro.name);
            }
        }
        return macro;
    }

    static boolean isAt(List<Token> tokens, int index, String text) {
        return index < tokens.size() && tokens.get(index).is(text);
    }
}
