package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Span;
import dev.heddle.frontend.c.tree.Stmt;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads inline assembly. A template with only fences and pauses, and no write-only output, is just those fences. */
record AsmParser(Parser parser, Cursor cursor) {
    private static final Set<String> QUALIFIERS = Set.of("volatile", "inline", "goto");
    private static final Pattern WITHOUT_EFFECT = Pattern.compile("(?:[\\s;]|[lms]fence|pause|rep[\\s;]++nop|nop)*+");
    private static final Pattern FENCE = Pattern.compile("[lms]fence");

    Stmt statement() {
        int start = cursor.mark();
        boolean jumps = false;
        do {
            jumps |= cursor.take().is("goto");
        } while (QUALIFIERS.contains(cursor.keyword()));
        int opening = cursor.mark();
        cursor.expect("(");
        String template = parser.literals.text();
        boolean harmless = WITHOUT_EFFECT.matcher(template).matches();
        List<Node> inputs = new ArrayList<>();
        List<Node> outputs = new ArrayList<>();
        for (int section = 0; section < 2 && cursor.accept(":"); section++) {
            while (!cursor.at(":") && !cursor.at(")")) {
                harmless &= !operand(section == 0, inputs, outputs).startsWith("=");
            }
        }
        cursor.reset(opening);
        cursor.skipBracketed("(", ")");
        Span span = cursor.since(start);
        if (harmless) {
            FENCE.matcher(template).results().forEach(fence -> inputs.add(callOf(fence.group(), span)));
            return new Stmt.Sequence(
                    inputs.stream().<Stmt>map(Stmt.Evaluate::new).toList());
        }
        return new Stmt.Evaluate(
                jumps
                        ? new Node.Unmodelled("inline assembly that jumps", Types.VOID, span)
                        : new Node.Assembly(inputs, outputs, Types.VOID, span));
    }

    private Node callOf(String fence, Span span) {
        Token name = new Token(Token.Kind.WORD, "__builtin_ia32_" + fence, span.position(), 0, false, true, false);
        Symbol function = parser.declarations.implicitFunction(name, Types.VOID);
        function.noteReference();
        function.noteCall();
        Node callee = parser.conversions.value(new Node.Name(function, function.type(), span));
        return new Node.Call(callee, List.of(), Types.VOID, span);
    }

    /** Adds the operand to the lists, and gives its constraint. */
    private String operand(boolean isOutput, List<Node> inputs, List<Node> outputs) {
        if (cursor.at("[")) {
            cursor.skipBracketed("[", "]");
        }
        String constraint = parser.literals.text();
        cursor.expect("(");
        Node operand = parser.expressions.expression();
        cursor.expect(")");
        cursor.accept(",");
        if (operand.isLvalue() && (constraint.contains("m") || !operand.type().isScalar())) {
            Node address = parser.lvalues.addressOf(operand, operand.span());
            CType readOnly = parser.types.pointerTo(operand.type().qualified(CType.CONST));
            inputs.add(
                    isOutput || operand.type().isArray() ? address : new Node.Cast(address, readOnly, operand.span()));
            return constraint;
        }
        if (!constraint.startsWith("=")) {
            inputs.add(parser.conversions.value(operand));
        }
        if (isOutput && operand.isLvalue()) {
            outputs.add(operand);
        }
        return constraint;
    }
}
