package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.frontend.c.tree.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses one translation unit. It holds what the parts of the grammar share, and lets them call each other. */
public final class Parser {
    final Cursor cursor;
    final Types types;
    final Conversions conversions;
    final Operators operators;
    final Lvalues lvalues;
    final Attributes.Reader attributes;
    final SpecifierParser specifiers;
    final TagParser tags;
    final DeclaratorParser declarators;
    final DeclarationParser declarations;
    final ExpressionParser expressions;
    final PrimaryParser primaries;
    final LiteralParser literals;
    final Builtins builtins;
    final Set<String> nonzeroMembers = new HashSet<>();

    /** Null unless they are asked for. The parser can read one twice. */
    private @Nullable Set<Construct> constructs;

    private Scope scope = new Scope(null);
    private @Nullable StatementParser function;
    private final List<Node> pendingLengths = new ArrayList<>();

    private Parser(List<Token> tokens, Types types) {
        this.cursor = new Cursor(tokens);
        this.types = types;
        conversions = new Conversions(types);
        lvalues = new Lvalues(types, conversions);
        operators = new Operators(types, conversions);
        attributes = new Attributes.Reader(this, cursor);
        specifiers = new SpecifierParser(this, cursor, types);
        tags = new TagParser(this, cursor, types);
        declarators = new DeclaratorParser(this, cursor, types);
        declarations = new DeclarationParser(this, cursor);
        expressions = new ExpressionParser(this, cursor, operators, lvalues);
        primaries = new PrimaryParser(this, cursor);
        literals = new LiteralParser(cursor, types);
        builtins = new Builtins(this, cursor, types);
    }

    public static Unit parse(List<Token> tokens, Types types) {
        return new Parser(tokens, types).unit();
    }

    public static Construct.OfUnit constructs(List<Token> tokens, Types types) {
        Parser parser = new Parser(tokens, types);
        Set<Construct> found = new LinkedHashSet<>();
        parser.constructs = found;
        parser.unit();
        return new Construct.OfUnit(parser.cursor.tokens(), List.copyOf(found));
    }

    private Unit unit() {
        builtins.declareTypes();
        while (!cursor.atEnd()) {
            declarations.declaration();
        }
        return declarations.unit();
    }

    /** Says that a construct has been read, which began at the mark. */
    void passed(Construct.Kind kind, int start) {
        passed(kind, start, "");
    }

    void passed(Construct.Kind kind, int start, String name) {
        if (constructs != null) {
            constructs.add(new Construct(kind, start, cursor.mark(), name));
        }
    }

    Scope scope() {
        return scope;
    }

    /** Makes {@code next} the current scope, and gives the one that was. */
    Scope switchScope(Scope next) {
        Scope previous = scope;
        scope = next;
        return previous;
    }

    Scope openScope() {
        return switchScope(new Scope(scope));
    }

    /** The parser of the function body that is being read. */
    @Nullable
    StatementParser function() {
        return function;
    }

    void setFunction(@Nullable StatementParser current) {
        function = current;
    }

    boolean startsType(Token token) {
        return token.isWord()
                && (Keywords.startsDeclaration(token) || scope.find(token.text()) instanceof Scope.Typedef);
    }

    /** Notes the assignment that computes the length of a variable-length array. */
    void addPendingLength(Node assignment) {
        pendingLengths.add(assignment);
    }

    int pendingLengthCount() {
        return pendingLengths.size();
    }

    /** Removes and gives the assignments that were noted since there were {@code count} of them. */
    List<Node> takePendingLengths(int count) {
        List<Node> noted = pendingLengths.subList(count, pendingLengths.size());
        List<Node> taken = List.copyOf(noted);
        noted.clear();
        return taken;
    }
}
