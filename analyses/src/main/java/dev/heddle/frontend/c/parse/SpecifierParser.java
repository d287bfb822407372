package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads declaration specifiers and type names. */
record SpecifierParser(Parser parser, Cursor cursor, Types types) {
    CType typeName() {
        if (!parser.startsType(cursor.peek())) {
            throw cursor.expected("a type");
        }
        Declarator declarator = parser.declarators.declarator(specifiers(), false);
        if (!declarator.name().isEmpty()) {
            throw declarator.token().error("unexpected " + declarator.token().quoted() + " in a type name");
        }
        return declarator.type();
    }

    /** Reads specifiers; with none that name a type, the type is {@code int}. */
    Specifiers specifiers() {
        cursor.enter();
        Token first = cursor.peek();
        Attributes attributes = new Attributes();
        List<String> words = new ArrayList<>();
        List<CType> named = new ArrayList<>();
        Set<String> flags = new HashSet<>();
        String storage = "";
        int qualifiers = 0;
        while (true) {
            String keyword = cursor.keyword();
            switch (Keywords.role(keyword)) {
                case STORAGE -> {
                    if (!storage.isEmpty()) {
                        throw cursor.peek().error("'" + keyword + "' cannot be combined with '" + storage + "'");
                    }
                    storage = cursor.take().text();
                }
                case FLAG -> flags.add(cursor.takeKeyword());
                case BASIC_TYPE -> words.add(cursor.takeKeyword());
                case QUALIFIER -> {
                    qualifiers |= Keywords.qualifier(cursor.takeKeyword());
                    if (keyword.equals("_Atomic") && cursor.at("(") && parser.startsType(cursor.peek(1))) {
                        named.add(typeOperand());
                    }
                }
                case COMPOUND_SPECIFIER -> compoundSpecifier(attributes, named);
                default -> {
                    boolean open = named.isEmpty() && (words.isEmpty() || isComplexPrefix(words));
                    if (open && parser.scope().find(keyword) instanceof Scope.Typedef typedef) {
                        cursor.take();
                        named.add(typedef.type());
                    } else if (!cursor.accept("__extension__")) {
                        rejectUnknownType(open && !flags.contains("__auto_type"));
                        cursor.leave();
                        return new Specifiers(
                                combine(words, named, first).qualified(qualifiers),
                                storage,
                                flags.contains("_Thread_local"),
                                flags.contains("inline"),
                                flags.contains("__auto_type"),
                                attributes);
                    }
                }
            }
        }
    }

    private void compoundSpecifier(Attributes attributes, List<CType> named) {
        switch (cursor.keyword()) {
            case "__attribute__" -> parser.attributes.read(attributes);
            case "_Alignas" -> alignAs(attributes);
            case "enum" -> named.add(parser.tags.enumeration());
            case "typeof" -> {
                cursor.take();
                named.add(typeOperand());
            }
            default -> named.add(parser.tags.aggregate());
        }
    }

    private static boolean isComplexPrefix(List<String> words) {
        return words.size() == 1 && words.contains("_Complex");
    }

    private void rejectUnknownType(boolean typeIsMissing) {
        if (typeIsMissing
                && cursor.atName()
                && (Keywords.isName(cursor.peek(1)) || cursor.peek(1).is("*"))) {
            throw cursor.peek().error("unknown type name " + cursor.peek().quoted());
        }
    }

    private void alignAs(Attributes attributes) {
        Token keyword = cursor.take();
        cursor.expect("(");
        boolean ofType = parser.startsType(cursor.peek());
        attributes.align(
                ofType ? typeName().alignment() : parser.expressions.constant().value(), keyword);
        cursor.expect(")");
    }

    private CType typeOperand() {
        cursor.expect("(");
        CType type = parser.startsType(cursor.peek())
                ? typeName()
                : parser.expressions.expression().type();
        cursor.expect(")");
        return type;
    }

    private CType combine(List<String> words, List<CType> named, Token at) {
        boolean complex = words.remove("_Complex");
        if (named.size() > 1 || (!named.isEmpty() && !words.isEmpty())) {
            throw at.error("two types in one declaration; is a ';' missing?");
        }
        CType type =
                !named.isEmpty() ? named.get(0) : complex && words.isEmpty() ? types.doubleType() : basic(words, at);
        return complex
                ? CType.of(new Shape.Floating("_Complex " + type, (int) type.size() * 2, type.alignment()))
                : type;
    }

    private CType basic(List<String> written, Token at) {
        List<String> words = new ArrayList<>(written);
        boolean unsigned = words.remove("unsigned");
        boolean hasSign = unsigned || words.remove("signed");
        Collections.sort(words);
        String spelling = String.join(" ", words);
        CType type = switch (spelling) {
            case "", "int" -> types.integer(Shape.Integral.INT_RANK, !unsigned);
            case "char" -> hasSign ? types.integer(Types.CHAR_RANK, !unsigned) : Types.CHAR;
            case "short", "int short" -> types.integer(Types.SHORT_RANK, !unsigned);
            case "long", "int long" -> types.integer(Types.LONG_RANK, !unsigned);
            case "long long", "int long long" -> types.integer(Types.LONG_LONG_RANK, !unsigned);
            case "__int128" -> types.integer(Types.INT128_RANK, !unsigned);
            case "void" -> hasSign ? null : Types.VOID;
            case "_Bool" -> hasSign ? null : Types.BOOL;
            case "float" -> hasSign ? null : Types.FLOAT;
            case "double" -> hasSign ? null : types.doubleType();
            case "double long" -> hasSign ? null : types.longDouble();
            default -> null;
        };
        if (type == null) {
            throw at.error("'" + String.join(" ", written) + "' is not a type");
        }
        return type;
    }
}
