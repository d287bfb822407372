package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Literals;
import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Initializer;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Span;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Gives numbers, characters and strings their types. */
record LiteralParser(Cursor cursor, Types types) {
    private static final int MAX_NAME_LENGTH = 40;

    Node number() {
        int start = cursor.mark();
        Token token = cursor.take();
        Span span = cursor.since(start);
        if (Literals.isFloating(token)) {
            return floating(token, span);
        }
        Literals.WholeNumber number = Literals.wholeNumber(token);
        int bits = Long.SIZE - Long.numberOfLeadingZeros(number.value());
        for (int rank = Shape.Integral.INT_RANK + number.longs(); rank <= Types.LONG_LONG_RANK; rank++) {
            long room = types.integer(rank, true).size() * Byte.SIZE;
            if (!number.unsigned() && bits < room) {
                return new Node.Literal(number.value(), types.integer(rank, true), span);
            }
            if ((number.unsigned() || !number.decimal()) && bits <= room) {
                return new Node.Literal(number.value(), types.integer(rank, false), span);
            }
        }
        return new Node.Literal(number.value(), types.integer(Types.LONG_LONG_RANK, false), span);
    }

    private Node floating(Token token, Span span) {
        String text = token.text().toLowerCase(Locale.ROOT);
        for (String suffix : List.of("l", "q", "i", "if", "f32", "f64", "f128", "f32x", "f64x")) {
            if (text.endsWith(suffix)) {
                return new Node.Unmodelled("floating-point arithmetic", types.longDouble(), span);
            }
        }
        try {
            return text.endsWith("f")
                    ? new Node.Real(Float.parseFloat(text), Types.FLOAT, span)
                    : new Node.Real(Double.parseDouble(text), types.doubleType(), span);
        } catch (NumberFormatException malformed) {
            throw token.error(token.quoted() + " is not a valid number");
        }
    }

    Node character() {
        int start = cursor.mark();
        Token token = cursor.take();
        CType type = Literals.unitBytes(token) == 1 ? Types.INT : unitType(token);
        return new Node.Literal(Literals.character(token), type, cursor.since(start));
    }

    private CType unitType(Token token) {
        int bytes = Literals.unitBytes(token);
        return bytes == 1 ? Types.CHAR : types.integerOfSize(bytes, token.text().startsWith("L"));
    }

    /** Reads adjacent string literals as one array. */
    Node.Name string() {
        int start = cursor.mark();
        List<Token> pieces = new ArrayList<>();
        CType unit = Types.CHAR;
        while (cursor.peek().kind() == Token.Kind.STRING) {
            Token piece = cursor.take();
            pieces.add(piece);
            unit = Literals.unitBytes(piece) > 1 ? unitType(piece) : unit;
        }
        List<Integer> units = new ArrayList<>();
        for (Token piece : pieces) {
            units.addAll(Literals.units(piece, (int) unit.size()));
        }
        return array(units, unit, cursor.since(start));
    }

    /** Reads a string that the grammar asks for. */
    String text() {
        if (cursor.peek().kind() != Token.Kind.STRING) {
            throw cursor.expected("a string");
        }
        return Objects.requireNonNullElse(string().symbol().literal(), "");
    }

    static Node.Name string(String text, Span span) {
        List<Integer> units = new ArrayList<>();
        for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
            units.add((int) unit);
        }
        return array(units, Types.CHAR, span);
    }

    private static Node.Name array(List<Integer> units, CType unit, Span span) {
        if (units.size() >= InitializerParser.MAX_ITEMS) {
            throw span.error("the string is longer than the limit of " + InitializerParser.MAX_ITEMS + " characters");
        }
        List<Initializer.Item> items = new ArrayList<>();
        StringBuilder bytes = new StringBuilder();
        StringBuilder name = new StringBuilder("\"");
        for (int value : units) {
            items.add(new Initializer.Item(items.size() * unit.size(), null, new Node.Literal(value, unit, span)));
            bytes.append((char) (value & 0xFF));
            if (name.length() <= MAX_NAME_LENGTH) {
                name.append(value >= ' ' && value <= '~' ? (char) value : '?');
            }
        }
        CType type = CType.arrayOf(unit, units.size() + 1L);
        Symbol symbol = new Symbol(name.append('"').toString(), type, Symbol.Kind.INTERNAL, span.position());
        symbol.initialize(new Initializer(items));
        symbol.define(Symbol.Strength.DEFINED, span.position());
        if (unit.size() == 1) {
            symbol.holdLiteral(bytes.toString());
        }
        return new Node.Name(symbol, type, span);
    }
}
