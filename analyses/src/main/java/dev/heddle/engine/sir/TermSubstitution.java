package dev.heddle.engine.sir;

import dev.heddle.facts.numeric.Conditions;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Rebuilds terms with some of their parts replaced. */
final class TermSubstitution implements UnaryOperator<Term> {
    private final Terms terms;
    private final Map<Term, Term> replacements;
    private final Predicate<Term> opens;
    private final Map<Term, Term> results = new HashMap<>();
    private final BitSet done = new BitSet();

    private TermSubstitution(Terms terms, Map<Term, Term> replacements, Predicate<Term> opens) {
        this.terms = terms;
        this.replacements = replacements;
        this.opens = opens;
    }

    /** Replaces symbols at any depth, also in their replacements. */
    static TermSubstitution ofSymbols(Terms terms, Map<Term, Term> definitions) {
        return new TermSubstitution(terms, definitions, term -> true);
    }

    /** Replaces the atoms of conditions, and nothing inside an atom. */
    static TermSubstitution ofAtoms(Terms terms, Map<Term, Term> truths) {
        return new TermSubstitution(terms, truths, term -> !Conditions.isAtom(term));
    }

    @Override
    public Term apply(Term root) {
        if (!replacements.isEmpty() && !done.get(root.id())) {
            root.visitNew(done, term -> {
                Term replacement = replacements.get(term);
                Term result = replacement != null ? apply(replacement) : opens.test(term) ? rebuild(term) : term;
                results.put(term, result);
            });
        }
        return results.getOrDefault(root, root);
    }

    private Term rebuild(Term term) {
        List<Term> operands = term.operands().stream().map(this).toList();
        if (operands.equals(term.operands())) {
            return term;
        }
        Term first = operands.get(0);
        return switch (term.kind()) {
            case CONSTANT, SYMBOL -> term;
            case NOT -> terms.not(first);
            case AND -> terms.all(operands);
            case IF -> terms.choose(first, operands.get(1), operands.get(2));
            case EQUAL -> terms.equal(first, operands.get(1));
            case ARITHMETIC -> terms.apply(term.operator(), term.signed(), first, operands.get(1));
            case EXTEND -> terms.resize(first, term.signed(), term.bits());
            case EXTRACT -> terms.extract(first, (int) term.value(), term.bits());
            case CONCAT -> terms.concat(first, operands.get(1));
        };
    }
}
