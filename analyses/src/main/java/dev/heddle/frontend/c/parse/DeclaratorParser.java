package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads declarators: the pointers, arrays and parameter lists around a name. */
record DeclaratorParser(Parser parser, Cursor cursor, Types types) {
    /** One step from a type to a type built on it. */
    private sealed interface Step {}

    private record PointerTo(int qualifiers) implements Step {}

    private record ArrayOf(@Nullable Node length) implements Step {}

    private record Returning(Declarator.Parameters parameters) implements Step {}

    Declarator declarator(Specifiers specifiers, boolean needsName) {
        Attributes attributes = specifiers.attributes().copy();
        List<Step> steps = new ArrayList<>();
        Token start = cursor.peek();
        Token name = steps(steps, attributes, needsName);
        parser.attributes.readWithLabel(attributes);
        Token at = name == null ? start : name;
        if (steps.size() > Cursor.MAX_NESTING) {
            throw at.error("the type is nested deeper than the limit of " + Cursor.MAX_NESTING);
        }
        CType type = attributes.resize(specifiers.type(), types, at);
        Declarator.Parameters parameters = null;
        for (Step step : steps) {
            parameters = step instanceof Returning returning ? returning.parameters() : null;
            if (step instanceof PointerTo pointer) {
                type = types.pointerTo(type).qualified(pointer.qualifiers());
            } else if (step instanceof ArrayOf array) {
                type = array(type, array.length(), at);
            } else if (parameters != null) {
                type = function(type, parameters, at);
            }
        }
        return new Declarator(name == null ? "" : name.text(), at, type, attributes, parameters);
    }

    /** Adds the steps in the order in which they apply to the specified type, and gives the name. */
    private @Nullable Token steps(List<Step> steps, Attributes attributes, boolean needsName) {
        cursor.enter();
        parser.attributes.read(attributes);
        while (cursor.accept("*")) {
            steps.add(new PointerTo(qualifiers(attributes)));
        }
        List<Step> inner = new ArrayList<>();
        Token name = null;
        if (cursor.at("(") && (needsName || opensDeclarator())) {
            cursor.take();
            name = steps(inner, attributes, needsName);
            parser.attributes.read(attributes);
            cursor.expect(")");
        } else if (needsName || cursor.atName()) {
            name = cursor.name();
        }
        int firstSuffix = steps.size();
        while (cursor.at("[") || cursor.at("(")) {
            steps.add(firstSuffix, cursor.take().is("[") ? arraySuffix() : new Returning(parameters()));
        }
        steps.addAll(inner);
        cursor.leave();
        return name;
    }

    private boolean opensDeclarator() {
        int start = cursor.mark();
        cursor.take();
        parser.attributes.skip();
        boolean parameterList = cursor.at(")") || cursor.at("...") || parser.startsType(cursor.peek());
        cursor.reset(start);
        return !parameterList;
    }

    private int qualifiers(Attributes attributes) {
        int qualifiers = 0;
        parser.attributes.read(attributes);
        while (Keywords.qualifier(cursor.keyword()) >= 0) {
            qualifiers |= Keywords.qualifier(cursor.takeKeyword());
            parser.attributes.read(attributes);
        }
        return qualifiers;
    }

    private Step arraySuffix() {
        while (cursor.at("static") || Keywords.qualifier(cursor.keyword()) >= 0) {
            cursor.take();
        }
        Node length = null;
        if (cursor.at("*") && cursor.peek(1).is("]")) {
            int start = cursor.mark();
            cursor.take();
            length = new Node.Unmodelled("an array of unspecified length", Types.INT, cursor.since(start));
        } else if (!cursor.at("]")) {
            length = parser.expressions.assignment();
        }
        cursor.expect("]");
        return new ArrayOf(length);
    }

    private CType array(CType element, @Nullable Node length, Token at) {
        if (element.isFunction() || !element.isComplete()) {
            throw at.error("an array cannot have elements of type " + element + ", whose size is not known");
        }
        if (length == null) {
            return CType.arrayOf(element, Shape.Array.UNKNOWN);
        }
        if (!length.type().isInteger()) {
            throw at.error("the length of an array must be an integer");
        }
        if (length instanceof Node.Literal literal) {
            if (literal.value() < 0 && literal.type().isSigned()) {
                throw at.error("the length of the array is negative");
            }
            if (literal.value() < 0 || literal.value() > types.maxObjectSize() / Math.max(1, element.size())) {
                throw at.error("the array is larger than the limit of " + types.maxObjectSize() + " bytes");
            }
            return CType.arrayOf(element, literal.value());
        }
        if (parser.scope().isFileScope()) {
            throw at.error("the length of an array outside a function must be a constant");
        }
        Symbol count = new Symbol("", types.size(), Symbol.Kind.AUTOMATIC, at.position());
        Node target = new Node.Name(count, count.type(), length.span());
        parser.addPendingLength(parser.operators.assign(target, length, length.span()));
        return CType.of(new Shape.Array(element, Shape.Array.UNKNOWN, count));
    }

    private static CType function(CType result, Declarator.Parameters parameters, Token at) {
        if (result.isArray() || result.isFunction()) {
            throw at.error("a function cannot return an array or a function");
        }
        List<CType> parameterTypes = new ArrayList<>();
        if (parameters.prototyped()) {
            for (Symbol parameter : parameters.symbols()) {
                parameterTypes.add(parameter.type().plain());
            }
        }
        return CType.of(
                new Shape.Signature(result.plain(), parameterTypes, parameters.variadic(), parameters.prototyped()));
    }

    private Declarator.Parameters parameters() {
        Scope outer = parser.openScope();
        int pending = parser.pendingLengthCount();
        List<Symbol> symbols = new ArrayList<>();
        boolean namesOnly = cursor.atName()
                && !parser.startsType(cursor.peek())
                && (cursor.peek(1).is(",") || cursor.peek(1).is(")"));
        boolean prototyped = !namesOnly && !cursor.at(")");
        boolean variadic = false;
        if (!cursor.at(")")) {
            do {
                if (namesOnly) {
                    Token name = cursor.name();
                    symbols.add(declare(name.text(), Types.INT, name));
                } else if (cursor.accept("...")) {
                    variadic = true;
                } else {
                    parameter(symbols);
                }
            } while (!variadic && cursor.accept(","));
        }
        cursor.expect(")");
        return new Declarator.Parameters(
                symbols, variadic, prototyped, parser.switchScope(outer), parser.takePendingLengths(pending));
    }

    private void parameter(List<Symbol> symbols) {
        if (!cursor.peek().isWord()) {
            throw cursor.expected("a parameter");
        }
        Declarator declarator = declarator(parser.specifiers.specifiers(), false);
        if (!declarator.type().isVoid()) {
            symbols.add(declare(declarator.name(), adjust(declarator.type()), declarator.token()));
        } else if (!symbols.isEmpty() || !declarator.name().isEmpty() || !cursor.at(")")) {
            throw declarator.token().error("a parameter cannot have type void");
        }
    }

    /** The type that a parameter has when it is declared with {@code type}. */
    CType adjust(CType type) {
        return type.isArray() ? types.pointerTo(type.target()) : type.isFunction() ? types.pointerTo(type) : type;
    }

    private Symbol declare(String name, CType type, Token at) {
        if (!name.isEmpty() && parser.scope().findHere(name) != null) {
            throw at.error("two parameters are named '" + name + "'");
        }
        Symbol symbol = new Symbol(name, type, Symbol.Kind.AUTOMATIC, at.position());
        parser.scope().declare(name, new Scope.Entity(symbol));
        return symbol;
    }
}
