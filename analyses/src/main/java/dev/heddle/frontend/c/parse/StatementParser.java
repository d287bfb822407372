package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.InnerBlock;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Stmt;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.model.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the body of one function. */
final class StatementParser {
    private static final Stmt NOTHING = new Stmt.Sequence(List.of());

    private final Parser parser;
    private final Cursor cursor;
    private final Symbol function;
    private final List<Symbol> parameters;
    private final @Nullable Symbol furtherArguments;
    private final Deque<Map<String, Stmt.Target>> labelScopes = new ArrayDeque<>();
    private final Map<Stmt.Target, Token> firstJumps = new LinkedHashMap<>();
    private final Set<Stmt.Target> placed = new HashSet<>();
    private final Deque<Stmt.Target> breaks = new ArrayDeque<>();
    private final Deque<Stmt.Target> continues = new ArrayDeque<>();
    private final Deque<SwitchCases> switches = new ArrayDeque<>();
    private int targetCount;

    StatementParser(Parser parser, Symbol function, Declarator.Parameters declared) {
        this.parser = parser;
        this.cursor = parser.cursor;
        this.function = function;
        this.parameters = new ArrayList<>(declared.symbols());
        CType list = parser.types.pointerTo(Types.CHAR);
        furtherArguments =
                declared.variadic() ? new Symbol("", list, Symbol.Kind.AUTOMATIC, function.position()) : null;
        if (furtherArguments != null) {
            parameters.add(furtherArguments);
        }
        labelScopes.push(new HashMap<>());
    }

    String name() {
        return function.name();
    }

    /** The hidden parameter of a variadic function. */
    @Nullable
    Symbol furtherArguments() {
        return furtherArguments;
    }

    Symbol.Body functionBody(List<Node> lengths) {
        List<Stmt> statements = new ArrayList<>();
        for (Node length : lengths) {
            statements.add(new Stmt.Evaluate(length));
        }
        int start = cursor.mark();
        statements.addAll(items());
        Position end = cursor.take().position();
        parser.passed(Construct.Kind.FUNCTION_BODY, start, name());
        for (Map.Entry<Stmt.Target, Token> jump : firstJumps.entrySet()) {
            if (!placed.contains(jump.getKey())) {
                throw jump.getValue().error("the label " + jump.getValue().quoted() + " is not defined");
            }
        }
        return new Symbol.Body(parameters, new Stmt.Sequence(statements), end);
    }

    /** A block with a scope of its own. */
    record Braced(List<Stmt> statements, Scope scope, Position end) {
        Stmt around(List<Stmt> body) {
            return scope.around(new Stmt.Sequence(body), end);
        }
    }

    Braced block() {
        Scope outer = parser.openScope();
        List<Stmt> statements = items();
        Position end = cursor.take().position();
        return new Braced(statements, parser.switchScope(outer), end);
    }

    private Stmt labelled(Stmt.Target target, boolean named) {
        InnerBlock block = parser.scope().innerBlock();
        if (block != null) {
            block.place(target);
        }
        return new Stmt.Labelled(target, named);
    }

    /** Reads from an opening brace up to the closing one. */
    private List<Stmt> items() {
        Token opening = cursor.peek();
        cursor.expect("{");
        labelScopes.push(new HashMap<>());
        while (cursor.accept("__label__")) {
            do {
                labelScopes.getFirst().put(cursor.name().text(), newTarget());
            } while (cursor.accept(","));
            cursor.expect(";");
        }
        List<Stmt> statements = new ArrayList<>();
        while (!cursor.at("}")) {
            if (cursor.atEnd()) {
                throw opening.error("'{' is never closed");
            }
            if (!label(statements)) {
                statements.add(atDeclaration() ? declaration() : statement());
            }
        }
        labelScopes.pop();
        return statements;
    }

    private Stmt declaration() {
        int start = cursor.mark();
        Stmt declaration = new Stmt.Sequence(parser.declarations.declaration());
        parser.passed(Construct.Kind.DECLARATION, start);
        return declaration;
    }

    private Node expressionInHead() {
        int start = cursor.mark();
        Node expression = parser.expressions.expression();
        parser.passed(Construct.Kind.EXPRESSION, start);
        return expression;
    }

    private boolean atDeclaration() {
        int ahead = 0;
        while (cursor.peek(ahead).is("__extension__")) {
            ahead++;
        }
        boolean declaration = cursor.peek(ahead).is("_Static_assert") || parser.startsType(cursor.peek(ahead));
        if (declaration) {
            cursor.reset(cursor.mark() + ahead);
        } else if (cursor.atName()
                && Keywords.isName(cursor.peek(1))
                && parser.scope().find(cursor.peek().text()) == null) {
            throw cursor.peek().error("unknown type name " + cursor.peek().quoted());
        }
        return declaration;
    }

    /** Reads a label of any kind, if one stands here. */
    private boolean label(List<Stmt> statements) {
        Token token = cursor.peek();
        if (token.is("case") || token.is("default")) {
            if (switches.isEmpty()) {
                throw token.error(token.quoted() + " is not inside a switch");
            }
            Stmt.Target target = newTarget();
            switches.getFirst().read(parser, target);
            placed.add(target);
            statements.add(labelled(target, false));
            return true;
        }
        if (!cursor.peek(1).is(":") || !cursor.atName()) {
            return false;
        }
        Stmt.Target target = named(cursor.take());
        cursor.take();
        if (!placed.add(target)) {
            throw token.error("the label " + token.quoted() + " is defined twice");
        }
        statements.add(labelled(target, true));
        return true;
    }

    private Stmt statement() {
        cursor.enter();
        List<Stmt> statements = new ArrayList<>();
        boolean labelled = true;
        while (labelled) {
            labelled = label(statements);
        }
        parser.attributes.skip();
        int start = cursor.mark();
        boolean openMp = cursor.takeOpenMp();
        Stmt statement = unlabelled();
        parser.passed(Construct.Kind.STATEMENT, start);
        statements.add(openMp ? unmodelled("an OpenMP pragma", start) : NOTHING);
        statements.add(statement);
        cursor.leave();
        return statements.size() == 2 && !openMp ? statement : new Stmt.Sequence(statements);
    }

    private Stmt unlabelled() {
        return switch (cursor.keyword()) {
            case "{" -> {
                Braced braced = block();
                yield braced.around(braced.statements());
            }
            case "if", "switch", "while", "do", "for" -> {
                Scope outer = parser.openScope();
                Token keyword = cursor.take();
                Stmt statement = keyword.is("if") ? ifStatement() : breakable(keyword);
                yield parser.switchScope(outer).around(statement, keyword.position());
            }
            default -> {
                Stmt statement = simple();
                cursor.expect(";");
                yield statement;
            }
        };
    }

    private Stmt simple() {
        int start = cursor.mark();
        return switch (cursor.keyword()) {
            case ";" -> NOTHING;
            case "break" -> leave(breaks, "a loop or switch");
            case "continue" -> leave(continues, "a loop");
            case "return" -> returnStatement();
            case "asm" -> new AsmParser(parser, cursor).statement();
            case "goto" -> {
                cursor.take();
                if (cursor.accept("*")) {
                    parser.expressions.expression();
                    yield unmodelled("a computed goto", start);
                }
                Token name = cursor.name();
                firstJumps.putIfAbsent(named(name), name);
                yield new Stmt.Goto(named(name), name.position());
            }
            default -> new Stmt.Evaluate(Conversions.discarded(parser.expressions.expression()));
        };
    }

    private Stmt unmodelled(String construct, int start) {
        return new Stmt.Evaluate(new Node.Unmodelled(construct, Types.VOID, cursor.since(start)));
    }

    private Stmt leave(Deque<Stmt.Target> targets, String enclosing) {
        Token keyword = cursor.take();
        if (targets.isEmpty()) {
            throw keyword.error(keyword.quoted() + " is not inside " + enclosing);
        }
        return new Stmt.Goto(targets.getFirst(), keyword.position());
    }

    private Stmt returnStatement() {
        Position position = cursor.take().position();
        if (cursor.at(";")) {
            return new Stmt.Return(null, position);
        }
        Node value = parser.expressions.expression();
        CType result = function.type().signature().result();
        if (result.isVoid()) {
            return new Stmt.Sequence(List.of(new Stmt.Evaluate(value), new Stmt.Return(null, position)));
        }
        return new Stmt.Return(parser.conversions.assigned(value, result, "be returned as"), position);
    }

    private Node condition() {
        cursor.expect("(");
        Node condition = parser.conversions.condition(expressionInHead());
        cursor.expect(")");
        return condition;
    }

    private Stmt ifStatement() {
        Node condition = condition();
        Stmt ifTrue = statement();
        return new Stmt.If(condition, ifTrue, cursor.accept("else") ? statement() : NOTHING);
    }

    private Stmt breakable(Token keyword) {
        Stmt.Target exit = newTarget();
        Stmt statement = keyword.is("switch") ? switchStatement(exit) : loop(keyword, exit);
        return new Stmt.Sequence(List.of(statement, labelled(exit, false)));
    }

    private Stmt switchStatement(Stmt.Target exit) {
        Node value = condition();
        if (!value.type().isInteger()) {
            throw value.span().error("a switch needs an integer, not " + value.type());
        }
        switches.push(new SwitchCases(parser.conversions.promoted(value)));
        breaks.push(exit);
        Stmt body = statement();
        breaks.pop();
        return new Stmt.Sequence(List.of(switches.pop().dispatch(exit), body));
    }

    private Stmt loop(Token keyword, Stmt.Target exit) {
        Stmt setUp = NOTHING;
        Stmt step = NOTHING;
        Node before = keyword.is("while") ? condition() : null;
        if (keyword.is("for")) {
            cursor.expect("(");
            setUp = atDeclaration() ? declaration() : clause(";");
            before = cursor.at(";") ? null : parser.conversions.condition(expressionInHead());
            cursor.expect(";");
            step = clause(")");
        }
        int labelsBefore = placed.size();
        breaks.push(exit);
        continues.push(newTarget());
        Stmt body = new Stmt.Sequence(List.of(statement(), labelled(continues.pop(), false), step));
        breaks.pop();
        Node after = null;
        if (keyword.is("do")) {
            cursor.expect("while");
            after = condition();
            cursor.expect(";");
        }
        return new Stmt.Sequence(
                List.of(setUp, new Stmt.Loop(before, body, after, placed.size() > labelsBefore, keyword.position())));
    }

    private Stmt clause(String end) {
        Stmt clause = cursor.at(end) ? NOTHING : new Stmt.Evaluate(Conversions.discarded(expressionInHead()));
        cursor.expect(end);
        return clause;
    }

    private Stmt.Target named(Token name) {
        for (Map<String, Stmt.Target> labels : labelScopes) {
            Stmt.Target target = labels.get(name.text());
            if (target != null) {
                return target;
            }
        }
        return labelScopes.getLast().computeIfAbsent(name.text(), unused -> newTarget());
    }

    private Stmt.Target newTarget() {
        return new Stmt.Target(targetCount++);
    }
}
