package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Stmt;
import dev.heddle.frontend.c.tree.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads inline assembly. Only an empty template that leaves its operands alone has a meaning: none. */
final class AsmParser {
    private static final Set<String> QUALIFIERS = Set.of("volatile", "inline", "goto");

    private final Parser parser;
    private final Cursor cursor;

    AsmParser(Parser parser) {
        this.parser = parser;
        this.cursor = parser.cursor;
    }

    Stmt statement() {
        int start = cursor.mark();
        do {
            cursor.take();
        } while (QUALIFIERS.contains(cursor.keyword()));
        int opening = cursor.mark();
        cursor.expect("(");
        boolean harmless = parser.literals.text().isBlank();
        List<Stmt> operands = new ArrayList<>();
        for (int section = 0; harmless && section < 2 && cursor.accept(":"); section++) {
            while (!cursor.at(":") && !cursor.at(")")) {
                harmless &= !operand(operands).startsWith("=");
            }
        }
        cursor.reset(opening);
        cursor.skipBracketed("(", ")");
        return harmless
                ? new Stmt.Sequence(operands)
                : new Stmt.Evaluate(new Node.Unmodelled("inline assembly", Types.VOID, cursor.since(start)));
    }

    /** Adds what evaluating the operand does, and gives its constraint. */
    private String operand(List<Stmt> effects) {
        if (cursor.at("[")) {
            cursor.skipBracketed("[", "]");
        }
        String constraint = parser.literals.text();
        cursor.expect("(");
        Node operand = parser.expressions.expression();
        cursor.expect(")");
        cursor.accept(",");
        boolean inMemory = constraint.contains("m") && operand.isLvalue();
        effects.add(new Stmt.Evaluate(inMemory ? parser.lvalues.addressOf(operand, operand.span()) : operand));
        return constraint;
    }
}
