package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.CType;

/** The reserved words of C and GNU C. */
final class Keywords {
    /** What a word does in the grammar. */
    enum Role {
        STORAGE,
        FLAG,
        BASIC_TYPE,
        QUALIFIER,
        /** A specifier that more syntax follows, such as {@code struct}. */
        COMPOUND_SPECIFIER,
        /** A keyword that starts no declaration. */
        OTHER,
        NONE
    }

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

    /** Takes the canonical spelling. */
    static Role role(String keyword) {
        return switch (keyword) {
            case "typedef", "extern", "static", "auto", "register" -> Role.STORAGE;
            case "_Thread_local", "inline", "_Noreturn", "__auto_type" -> Role.FLAG;
            case "_Bool", "char", "short", "int", "long", "__int128", "signed", "unsigned" -> Role.BASIC_TYPE;
            case "void", "float", "double", "_Complex" -> Role.BASIC_TYPE;
            case "struct", "union", "enum", "typeof", "_Alignas", "__attribute__" -> Role.COMPOUND_SPECIFIER;
            case "if", "else", "while", "do", "for", "switch", "case", "default" -> Role.OTHER;
            case "break", "continue", "goto", "return", "asm", "__label__", "_Static_assert" -> Role.OTHER;
            case "sizeof", "_Alignof", "__alignof__", "_Generic", "__extension__", "__real__", "__imag__" -> Role.OTHER;
            default -> qualifier(keyword) >= 0 ? Role.QUALIFIER : Role.NONE;
        };
    }

    static boolean startsDeclaration(Token token) {
        Role role = role(canonical(token.text()));
        return role != Role.OTHER && role != Role.NONE;
    }

    static boolean isName(Token token) {
        return token.isWord() && role(canonical(token.text())) == Role.NONE;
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
