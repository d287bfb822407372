package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Stmt;
import dev.heddle.frontend.c.tree.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads inline assembly. Only a template that is empty, a fence or a pause, with no write-only output, has a meaning: none. */
record AsmParser(Parser parser, Cursor cursor) {
    private static final Set<String> QUALIFIERS = Set.of("volatile", "inline", "goto");
    private static final Pattern WITHOUT_EFFECT = Pattern.compile("(?:[\\s;]|[lms]fence|pause|rep[\\s;]++nop|nop)*+");

    Stmt statement() {
        int start = cursor.mark();
        do {
            cursor.take();
        } while (QUALIFIERS.contains(cursor.keyword()));
        int opening = cursor.mark();
        cursor.expect("(");
        boolean harmless = WITHOUT_EFFECT.matcher(parser.literals.text()).matches();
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
