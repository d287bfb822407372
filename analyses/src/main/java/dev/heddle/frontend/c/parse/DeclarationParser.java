package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.Aggregate;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Initializer;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Span;
import dev.heddle.frontend.c.tree.Stmt;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.frontend.c.tree.Unit;
import dev.heddle.model.Position;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads declarations and function definitions, and keeps the symbols that have linkage. */
final class DeclarationParser {
    private final Parser parser;
    private final Cursor cursor;
    private final Map<String, Symbol> linked = new LinkedHashMap<>();
    private final Set<Symbol> implicit = new HashSet<>();
    private final Set<Unit.Hook> hooks = new LinkedHashSet<>();

    DeclarationParser(Parser parser, Cursor cursor) {
        this.parser = parser;
        this.cursor = cursor;
    }

    Unit unit() {
        for (Symbol symbol : linked.values()) {
            CType type = symbol.type();
            if (symbol.strength() != Symbol.Strength.DECLARED && !type.isComplete()) {
                if (!type.isArray()) {
                    throw unknownSize(symbol);
                }
                symbol.refine(CType.arrayOf(type.target(), 1));
            }
        }
        return new Unit(linked, List.copyOf(hooks), parser.nonzeroMembers);
    }

    /** Reads one declaration, and gives what has to run where it stands. */
    List<Stmt> declaration() {
        List<Stmt> statements = new ArrayList<>();
        if (cursor.accept(";") || cursor.accept("__extension__") || staticAssertion()) {
            return statements;
        }
        if (cursor.acceptKeyword("asm")) {
            // Assembly outside functions can only define names, and using an undefined name is reported.
            cursor.skipBracketed("(", ")");
            return statements;
        }
        if (!parser.startsType(cursor.peek()) && !cursor.atName() && !cursor.at("*")) {
            throw cursor.expected("a declaration");
        }
        int start = cursor.mark();
        int pending = parser.pendingLengthCount();
        Specifiers specifiers = parser.specifiers.specifiers();
        if (cursor.accept(";")) {
            return statements;
        }
        do {
            Declarator declarator = parser.declarators.declarator(specifiers, true);
            for (Node length : parser.takePendingLengths(pending)) {
                statements.add(new Stmt.Evaluate(length));
            }
            Declarator.Parameters parameters = declarator.parameters();
            if (parameters != null && !specifiers.is("typedef") && startsBody(parameters)) {
                functionDefinition(specifiers, declarator, parameters);
                return statements;
            }
            declare(specifiers, declarator, cursor.since(start), statements);
        } while (cursor.accept(","));
        cursor.expect(";");
        return statements;
    }

    boolean staticAssertion() {
        if (!cursor.at("_Static_assert")) {
            return false;
        }
        Token keyword = cursor.take();
        cursor.expect("(");
        Node.Literal condition = parser.expressions.constant();
        String message = cursor.accept(",") ? ": " + parser.literals.text() : "";
        cursor.expect(")");
        cursor.expect(";");
        if (condition.value() == 0) {
            throw keyword.error("the static assertion fails" + message);
        }
        return true;
    }

    private void declare(Specifiers specifiers, Declarator declarator, Span span, List<Stmt> statements) {
        CType type = declarator.type();
        if (specifiers.is("typedef")) {
            typedef(declarator);
        } else if (type.isFunction()) {
            link(specifiers, declarator);
        } else if (specifiers.inferred()) {
            cursor.expect("=");
            int start = cursor.mark();
            Node value = parser.conversions.value(parser.expressions.assignment());
            parser.passed(Construct.Kind.EXPRESSION, start);
            CType inferred = value.type().plain().qualified(type.qualifiers());
            Symbol variable = variable(
                    specifiers,
                    new Declarator(declarator.name(), declarator.token(), inferred, declarator.attributes(), null));
            finish(variable, declarator, Initializer.of(value), span, statements);
        } else {
            Symbol variable = variable(specifiers, declarator);
            Initializer initializer = null;
            if (cursor.accept("=")) {
                InitializerParser reader = new InitializerParser(parser, variable.type());
                int start = cursor.mark();
                initializer = reader.read();
                parser.passed(Construct.Kind.EXPRESSION, start);
                variable.refine(reader.completedType());
            }
            finish(variable, declarator, initializer, span, statements);
        }
    }

    private void typedef(Declarator declarator) {
        CType type = declarator.type();
        Attributes attributes = declarator.attributes();
        if (attributes.aligned() > 0) {
            type = new CType(type.shape(), type.qualifiers(), attributes.aligned());
        }
        if (attributes.has("transparent_union") && type.shape() instanceof Aggregate union) {
            union.makeTransparent();
        }
        if (type.shape() instanceof Aggregate aggregate) {
            aggregate.nameAs(declarator.name());
        }
        if (parser.scope().findHere(declarator.name()) instanceof Scope.Entity) {
            throw redeclared(declarator);
        }
        parser.scope().declare(declarator.name(), new Scope.Typedef(type));
    }

    private Symbol variable(Specifiers specifiers, Declarator declarator) {
        Position position = declarator.token().position();
        Symbol variable;
        if (parser.scope().isFileScope() || specifiers.is("extern")) {
            variable = link(specifiers, declarator);
        } else if (parser.scope().findHere(declarator.name()) != null) {
            throw redeclared(declarator);
        } else {
            Symbol.Kind kind = specifiers.is("static") ? Symbol.Kind.INTERNAL : Symbol.Kind.AUTOMATIC;
            variable = new Symbol(declarator.name(), declarator.type(), kind, position);
            parser.scope().own(variable);
            if (parser.scope().innerBlock() != null) {
                variable.placeInInnerBlock();
            }
            parser.scope().declare(declarator.name(), new Scope.Entity(variable));
        }
        if (!specifiers.is("extern")) {
            variable.define(Symbol.Strength.TENTATIVE, position);
        }
        if (variable.kind() != Symbol.Kind.AUTOMATIC && variable.type().hasVariableSize()) {
            throw declarator
                    .token()
                    .error("the length of the static array '" + variable.name() + "' must be a constant");
        }
        if (specifiers.threadLocal()) {
            if (variable.kind() == Symbol.Kind.AUTOMATIC) {
                throw declarator.token().error("a thread-local variable in a function must be static or extern");
            }
            variable.makeThreadLocal();
        }
        return variable;
    }

    private void finish(
            Symbol variable,
            Declarator declarator,
            @Nullable Initializer initializer,
            Span span,
            List<Stmt> statements) {
        CType type = variable.type();
        if (!type.isComplete() && !variable.equals(linked.get(variable.name()))) {
            throw unknownSize(variable);
        }
        if (variable.kind() == Symbol.Kind.AUTOMATIC) {
            Node size = type.hasVariableSize() ? parser.operators.sizeOf(type, span) : null;
            statements.add(new Stmt.Declare(variable, size, initializer));
            if (declarator.attributes().has("cleanup")) {
                statements.add(new Stmt.Evaluate(new Node.Unmodelled("the attribute cleanup", Types.VOID, span)));
            }
        } else if (initializer != null) {
            if (variable.initializer() != null) {
                throw declarator.token().error("'" + variable.name() + "' is defined twice");
            }
            variable.initialize(initializer);
            variable.define(Symbol.Strength.DEFINED, declarator.token().position());
        }
    }

    private Symbol link(Specifiers specifiers, Declarator declarator) {
        String name = declarator.name();
        CType type = declarator.type();
        Scope.Meaning here = parser.scope().findHere(name);
        Symbol symbol = linked.get(name);
        if (here != null
                && !(here instanceof Scope.Entity entity && entity.symbol().equals(symbol))) {
            throw redeclared(declarator);
        }
        if (symbol == null) {
            Symbol.Kind kind = specifiers.is("static") ? Symbol.Kind.INTERNAL : Symbol.Kind.EXTERNAL;
            symbol = new Symbol(name, type, kind, declarator.token().position());
            linked.put(name, symbol);
        } else {
            merge(symbol, declarator);
        }
        parser.scope().declare(name, new Scope.Entity(symbol));
        applyAttributes(symbol, declarator.attributes());
        if (specifiers.is("_Noreturn") || declarator.attributes().has("noreturn")) {
            symbol.noteNoReturn();
        }
        return symbol;
    }

    /** Functions are compared loosely, because programs often declare library functions their own way. */
    private void merge(Symbol symbol, Declarator declarator) {
        CType known = symbol.type();
        CType type = declarator.type();
        if (known.isFunction() != type.isFunction() || (!type.isFunction() && !known.isCompatible(type))) {
            throw declarator
                    .token()
                    .error("'" + symbol.name() + "' is declared as " + type + " here, but as " + known + " at "
                            + symbol.position());
        }
        boolean fuller = type.isFunction()
                ? implicit.remove(symbol) || (type.signature().prototyped() && symbol.body() == null)
                : !known.isComplete();
        if (fuller) {
            symbol.refine(type);
        }
    }

    private void applyAttributes(Symbol symbol, Attributes attributes) {
        String label = attributes.text("asm");
        if (label != null) {
            symbol.linkAs(label);
        }
        String alias = attributes.text("alias");
        if (alias != null) {
            symbol.aliasTo(alias);
            symbol.define(Symbol.Strength.DEFINED, symbol.position());
        }
        if (attributes.has("weak")) {
            symbol.makeWeak();
        }
        for (String role : List.of("constructor", "destructor")) {
            if (attributes.has(role) && symbol.type().isFunction()) {
                hooks.add(new Unit.Hook(symbol, role.equals("constructor"), attributes.number(role)));
            }
        }
    }

    /** The function that a call of an undeclared name stands for. */
    Symbol implicitFunction(Token name, CType result) {
        Symbol symbol = linked.get(name.text());
        if (symbol == null) {
            CType type = CType.of(new Shape.Signature(result, List.of(), false, false));
            symbol = new Symbol(name.text(), type, Symbol.Kind.EXTERNAL, name.position());
            linked.put(name.text(), symbol);
            implicit.add(symbol);
        }
        return symbol;
    }

    private boolean startsBody(Declarator.Parameters parameters) {
        return cursor.at("{")
                || (!parameters.prototyped() && !parameters.symbols().isEmpty() && parser.startsType(cursor.peek()));
    }

    private void functionDefinition(Specifiers specifiers, Declarator declarator, Declarator.Parameters parameters) {
        Position position = declarator.token().position();
        if (!parser.scope().isFileScope()) {
            // A nested function stays undefined, so that a call of it is reported.
            Symbol nested = new Symbol(declarator.name(), declarator.type(), Symbol.Kind.INTERNAL, position);
            parser.scope().declare(declarator.name(), new Scope.Entity(nested));
            cursor.skipBracketed("{", "}");
            return;
        }
        Symbol function = link(specifiers, declarator);
        boolean replaceable = function.strength() == Symbol.Strength.WEAK && !function.isWeak();
        if (function.body() != null && !replaceable) {
            throw declarator.token().error("'" + function.name() + "' is already defined at " + function.position());
        }
        Shape.Signature signature = declarator.type().signature();
        if (signature.prototyped() || !function.type().signature().result().isCompatible(signature.result())) {
            function.refine(declarator.type());
        }
        Scope outer = parser.switchScope(parameters.scope());
        List<Node> lengths = new ArrayList<>(parameters.lengths());
        int pending = parser.pendingLengthCount();
        while (!cursor.at("{")) {
            oldStyleParameters(parameters);
        }
        lengths.addAll(parser.takePendingLengths(pending));
        for (Symbol parameter : parameters.symbols()) {
            if (!parameter.type().isComplete()) {
                throw unknownSize(parameter);
            }
        }
        StatementParser body = new StatementParser(parser, function, parameters);
        parser.setFunction(body);
        function.implement(body.functionBody(lengths));
        function.define(specifiers.inline() ? Symbol.Strength.WEAK : Symbol.Strength.DEFINED, position);
        parser.setFunction(null);
        parser.switchScope(outer);
    }

    private void oldStyleParameters(Declarator.Parameters parameters) {
        if (!parser.startsType(cursor.peek())) {
            throw cursor.expected("'{'");
        }
        Specifiers specifiers = parser.specifiers.specifiers();
        do {
            Declarator declarator = parser.declarators.declarator(specifiers, true);
            if (!(parameters.scope().findHere(declarator.name()) instanceof Scope.Entity parameter)) {
                throw declarator.token().error("'" + declarator.name() + "' is not a parameter");
            }
            parameter.symbol().refine(parser.declarators.adjust(declarator.type()));
        } while (cursor.accept(","));
        cursor.expect(";");
    }

    private static InputException redeclared(Declarator declarator) {
        return declarator.token().error("'" + declarator.name() + "' is declared twice");
    }

    private static InputException unknownSize(Symbol variable) {
        return new InputException(
                variable.position(),
                "'" + variable.name() + "' has type " + variable.type() + ", whose size is not known");
    }
}
