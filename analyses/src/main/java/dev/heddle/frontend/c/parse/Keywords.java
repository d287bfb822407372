package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.CType;
import java.util.Set;

/** The reserved words of C and GNU C. */
final class Keywords {
    private static final Set<String> TYPE_STARTS = Set.of(
            "void",
            "char",
            "short",
            "int",
            "long",
            "float",
            "double",
            "signed",
            "unsigned",
            "_Bool",
            "_Complex",
            "__int128",
            "struct",
            "union",
            "enum",
            "typeof",
            "__auto_type",
            "const",
            "volatile",
            "restrict",
            "_Atomic",
            "_Alignas",
            "__attribute__",
            "typedef",
            "extern",
            "static",
            "auto",
            "register",
            "_Thread_local",
            "inline",
            "_Noreturn");
    private static final Set<String> OTHERS = Set.of(
            "if",
            "else",
            "while",
            "do",
            "for",
            "switch",
            "case",
            "default",
            "break",
            "continue",
            "goto",
            "return",
            "sizeof",
            "_Alignof",
            "__alignof__",
            "_Generic",
            "_Static_assert",
            "asm",
            "__extension__",
            "__label__",
            "__real__",
            "__imag__");

    private Keywords() {}

    static String canonical(String word) {
        return switch (word) {
            case "__const", "__const__" -> "const";
            case "__volatile", "__volatile__" -> "volatile";
            case "__restrict", "__restrict__" -> "restrict";
            case "__inline", "__inline__" -> "inline";
            case "__signed", "__signed__" -> "signed";
            case "__typeof", "__typeof__" -> "typeof";
            case "__asm", "__asm__" -> "asm";
            case "__attribute" -> "__attribute__";
            case "__alignof" -> "__alignof__";
            case "__complex__" -> "_Complex";
            case "__thread" -> "_Thread_local";
            default -> word;
        };
    }

    static boolean startsDeclaration(Token token) {
        return TYPE_STARTS.contains(canonical(token.text()));
    }

    static boolean isName(Token token) {
        return token.isWord() && !startsDeclaration(token) && !OTHERS.contains(canonical(token.text()));
    }

    /** The bit of a type qualifier, 0 for one that has no meaning here, or -1 for any other word. */
    static int qualifier(String keyword) {
        return switch (keyword) {
            case "const" -> CType.CONST;
            case "volatile" -> CType.VOLATILE;
            case "_Atomic" -> CType.ATOMIC;
            case "restrict" -> 0;
            default -> -1;
        };
    }
}
