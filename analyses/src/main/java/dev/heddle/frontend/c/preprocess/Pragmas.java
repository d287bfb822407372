package dev.heddle.frontend.c.preprocess;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pragmas that change what a program means. Others are ignored, as a compiler ignores them. */
final class Pragmas {
    private final Macros macros;
    private final Deque<String> savedPacking = new ArrayDeque<>();
    private final Map<String, Deque<Optional<Macro>>> savedMacros = new HashMap<>();
    private String packing = "0";

    Pragmas(Macros macros) {
        this.macros = macros;
    }

    /** Obeys the words after {@code #pragma}, and gives the token that tells the parser, if it needs to know. */
    @Nullable
    Token obey(List<Token> words) {
        if (Macro.isAt(words, 0, "pack")) {
            return pack(words);
        }
        if (Macro.isAt(words, 0, "omp")) {
            return Token.of(Token.Kind.OPENMP, "omp", words.get(0).position());
        }
        if (words.size() == 4 && words.get(2).kind() == Token.Kind.STRING) {
            saveOrRestore(words.get(0), words.get(2).text().replace("\"", ""));
        }
        return null;
    }

    private Token pack(List<Token> words) {
        if (words.size() == 3) {
            packing = "0";
        }
        for (Token word : words) {
            if (word.is("push")) {
                savedPacking.push(packing);
            } else if (word.is("pop") && !savedPacking.isEmpty()) {
                packing = savedPacking.pop();
            } else if (word.kind() == Token.Kind.NUMBER) {
                long bytes = Literals.wholeNumber(word).value();
                if (bytes < 0 || bytes > 16 || Long.bitCount(bytes) > 1) {
                    throw word.error("#pragma pack takes 1, 2, 4, 8 or 16");
                }
                packing = Long.toString(bytes);
            }
        }
        return Token.of(Token.Kind.PACK, packing, words.get(0).position());
    }

    private void saveOrRestore(Token action, String name) {
        Deque<Optional<Macro>> saved = savedMacros.computeIfAbsent(name, unused -> new ArrayDeque<>());
        if (action.is("push_macro")) {
            saved.push(Optional.ofNullable(macros.find(Token.of(Token.Kind.WORD, name, action.position()))));
        } else if (action.is("pop_macro") && !saved.isEmpty()) {
            macros.undefine(name);
            saved.pop().ifPresent(macros::define);
        }
    }
}
