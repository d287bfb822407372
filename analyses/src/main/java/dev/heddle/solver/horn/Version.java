package dev.heddle.solver.horn;

import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A relation with some of its parameters fixed. */
record Version(Relation relation, Map<Variable, BigInteger> fixed) {
    List<Variable> open() {
        return relation.parameters().stream()
                .filter(parameter -> !fixed.containsKey(parameter))
                .toList();
    }

    /** The relation of the open parameters of the version with this number. */
    Relation asRelation(int number) {
        return new Relation(relation.name() + "/" + number, open());
    }

    /** Maps add up their entries' hashes, which makes states with small numbers collide. */
    @Override
    public int hashCode() {
        int hash = relation.hashCode();
        for (Variable parameter : relation.parameters()) {
            hash = 1_000_003 * hash + Objects.hashCode(fixed.get(parameter));
        }
        return hash;
    }
}
