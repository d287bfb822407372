package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Types;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The attributes and assembler label of a declaration, as far as they change its meaning. */
final class Attributes {
    private static final int MAX_ALIGNMENT = 1 << 28;
    private static final int DEFAULT_ALIGNMENT = 16;
    private static final long DEFAULT_PRIORITY = 65_535;

    private final Map<String, Long> numbers = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();

    boolean has(String name) {
        return numbers.containsKey(name) || texts.containsKey(name);
    }

    /** The numeric argument of an attribute, or 0. */
    long number(String name) {
        return numbers.getOrDefault(name, 0L);
    }

    @Nullable
    String text(String name) {
        return texts.get(name);
    }

    int aligned() {
        return (int) number("aligned");
    }

    void align(long bytes, Token at) {
        if (bytes < 0 || bytes > MAX_ALIGNMENT || Long.bitCount(bytes) > 1) {
            throw at.error("the alignment " + bytes + " is not a power of two up to " + MAX_ALIGNMENT);
        }
        numbers.put("aligned", Math.max(bytes, aligned()));
    }

    Attributes copy() {
        Attributes copy = new Attributes();
        copy.numbers.putAll(numbers);
        copy.texts.putAll(texts);
        return copy;
    }

    /** The type as the attributes {@code mode} and {@code vector_size} change it. */
    CType resize(CType type, Types types, Token at) {
        if (has("vector_size") && type.isArithmetic()) {
            long bytes = number("vector_size");
            if (bytes <= 0 || bytes > MAX_ALIGNMENT || Long.bitCount(bytes) > 1) {
                throw at.error("the vector size " + bytes + " is not a power of two");
            }
            return CType.of(new Shape.Floating(Shape.Floating.VECTOR, (int) bytes, (int) Math.min(bytes, 16)));
        }
        String mode = text("mode");
        if (mode == null || type.isPointer()) {
            return type;
        }
        if (!type.isInteger()) {
            return mode.equals("SF") ? Types.FLOAT : mode.equals("DF") ? types.doubleType() : Types.FLOAT128;
        }
        int bytes = switch (mode) {
            case "QI", "byte" -> 1;
            case "HI" -> 2;
            case "SI" -> 4;
            case "DI" -> 8;
            case "TI" -> 16;
            case "word", "pointer", "unwind_word" -> types.wordBytes();
            default -> throw at.error("unknown machine mode " + mode);
        };
        return types.integerOfSize(bytes, type.isSigned()).qualified(type.qualifiers());
    }

    /** Reads attribute lists. */
    record Reader(Parser parser, Cursor cursor) {
        /** Reads any attributes that stand here. */
        void read(Attributes into) {
            while (cursor.acceptKeyword("__attribute__")) {
                cursor.expect("(");
                cursor.expect("(");
                do {
                    if (cursor.peek().isWord()) {
                        attribute(cursor.take(), into);
                    }
                } while (cursor.accept(","));
                cursor.expect(")");
                cursor.expect(")");
            }
        }

        void skip() {
            while (cursor.acceptKeyword("__attribute__")) {
                cursor.skipBracketed("(", ")");
            }
        }

        /** Reads what can follow a declarator: attributes, and a label for the linker. */
        void readWithLabel(Attributes into) {
            read(into);
            if (cursor.acceptKeyword("asm")) {
                into.texts.put("asm", stringArgument());
                read(into);
            }
        }

        private void attribute(Token token, Attributes into) {
            String name = bare(token.text());
            switch (name) {
                case "aligned" -> into.align(numberArgument(DEFAULT_ALIGNMENT), token);
                case "constructor", "destructor" -> into.numbers.put(name, numberArgument(DEFAULT_PRIORITY));
                case "packed", "weak", "transparent_union", "vector_size", "gnu_inline", "noreturn" ->
                    into.numbers.put(name, numberArgument(0));
                case "alias", "weakref" -> {
                    if (cursor.at("(")) {
                        into.texts.put("alias", stringArgument());
                    }
                }
                case "mode", "cleanup" -> {
                    cursor.expect("(");
                    into.texts.put(name, bare(cursor.take().text()));
                    cursor.expect(")");
                }
                case "ms_struct", "scalar_storage_order" ->
                    throw token.error("the attribute " + name + " is not supported: only GCC's x86 layout is");
                default -> {
                    if (cursor.at("(")) {
                        cursor.skipBracketed("(", ")");
                    }
                }
            }
        }

        private long numberArgument(long otherwise) {
            if (!cursor.accept("(") || cursor.accept(")")) {
                return otherwise;
            }
            long value = parser.expressions.constant().value();
            cursor.expect(")");
            return value;
        }

        private String stringArgument() {
            cursor.expect("(");
            String text = parser.literals.text();
            cursor.expect(")");
            return text;
        }

        private static String bare(String name) {
            boolean wrapped = name.length() > 4 && name.startsWith("__") && name.endsWith("__");
            return wrapped ? name.substring(2, name.length() - 2) : name;
        }
    }
}
