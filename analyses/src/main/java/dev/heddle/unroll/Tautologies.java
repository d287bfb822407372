package dev.heddle.unroll;

import dev.heddle.terms.bitvector.Term;
import java.util.ArrayList;
import java.util.List;

/** Recognizes small tautologies by truth table, such as the guard where the paths of {@code a && b} meet again. */
final class Tautologies {
    private static final long[] COLUMNS = {
        0xAAAAAAAAAAAAAAAAL,
        0xCCCCCCCCCCCCCCCCL,
        0xF0F0F0F0F0F0F0F0L,
        0xFF00FF00FF00FF00L,
        0xFFFF0000FFFF0000L,
        0xFFFFFFFF00000000L
    };

    private final List<Term> atoms = new ArrayList<>();
    private int nodesLeft = 100;

    private Tautologies() {}

    static boolean isEvident(Term formula) {
        Tautologies table = new Tautologies();
        return table.rows(formula) == -1L && table.nodesLeft >= 0;
    }

    private long rows(Term term) {
        if (nodesLeft-- <= 0 || term.isConstant()) {
            return term.isTrue() ? -1L : 0;
        } else if (term.kind() == Term.Kind.NOT) {
            return ~rows(term.operand(0));
        } else if (term.kind() == Term.Kind.AND) {
            return term.operands().stream().mapToLong(this::rows).reduce(-1L, (left, right) -> left & right);
        }
        if (!atoms.contains(term)) {
            atoms.add(term);
        }
        if (atoms.size() > COLUMNS.length) {
            nodesLeft = -1;
            return 0;
        }
        return COLUMNS[atoms.indexOf(term)];
    }
}
