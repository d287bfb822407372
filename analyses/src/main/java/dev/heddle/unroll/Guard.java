package dev.heddle.unroll;

import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A path condition, kept as the chain of its conjuncts so that related paths can be compared and merged cheaply. */
final class Guard {
    private final Terms terms;
    private final @Nullable Guard parent;
    private final Term last;
    private final Term term;
    private final int length;

    private Guard(Terms terms, @Nullable Guard parent, Term last) {
        this.terms = terms;
        this.parent = parent;
        this.last = last;
        term = parent == null ? last : terms.and(parent.term, last);
        length = parent == null ? 0 : parent.length + 1;
    }

    static Guard always(Terms terms) {
        return new Guard(terms, null, terms.truth(true));
    }

    Term term() {
        return term;
    }

    boolean isFalse() {
        return term.isFalse();
    }

    Guard and(Term condition) {
        Term open = simplify(condition);
        return open.isTrue() ? this : new Guard(terms, this, open);
    }

    /** The condition, or a constant if this guard plainly decides it. */
    Term simplify(Term condition) {
        Term opposite = terms.not(condition);
        for (Guard link = this; link != null && !condition.isConstant(); link = link.parent) {
            if (link.last.equals(condition) || link.last.equals(opposite)) {
                return terms.truth(link.last.equals(condition));
            }
        }
        return condition;
    }

    Guard or(Guard other) {
        Guard common = commonWith(other);
        Term either = terms.or(beyond(common), other.beyond(common));
        return Tautologies.isEvident(either) ? common : common.and(either);
    }

    /** What else has to be true for this guard to hold where {@code known} does. */
    Term given(Guard known) {
        Guard common = commonWith(known);
        if (length > common.length && known.length > common.length) {
            Term mine = ancestor(common.length + 1).last;
            if (terms.not(mine).equals(known.ancestor(common.length + 1).last)) {
                return terms.truth(false);
            }
        }
        return beyond(common);
    }

    /** The conjuncts that this guard does not share with the other; of two disjoint guards, it tells which holds. */
    Term apartFrom(Guard other) {
        return beyond(commonWith(other));
    }

    int sharedLength(Guard other) {
        return commonWith(other).length;
    }

    private Term beyond(Guard prefix) {
        if (prefix.length == 0) {
            return term;
        }
        Term rest = terms.truth(true);
        for (Guard link = this; link.length > prefix.length; link = link.up()) {
            rest = terms.and(link.last, rest);
        }
        return rest;
    }

    private Guard commonWith(Guard other) {
        Guard mine = ancestor(other.length);
        Guard theirs = other.ancestor(length);
        while (!mine.term.equals(theirs.term)) {
            mine = mine.up();
            theirs = theirs.up();
        }
        return mine;
    }

    private Guard ancestor(int maxLength) {
        Guard link = this;
        while (link.length > maxLength) {
            link = link.up();
        }
        return link;
    }

    private Guard up() {
        return Objects.requireNonNull(parent);
    }
}
