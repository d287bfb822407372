package dev.heddle.system.templates;

import dev.heddle.model.ScalarType;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.MachineArithmetic;
import dev.heddle.terms.integer.Variable;

/** A variable that holds some bytes of memory as a value of a type. */
record TrackedCell(Variable variable, ScalarType type, MachineArithmetic arithmetic) {
    /** The contents for an access of the same size. */
    Expression as(ScalarType other) {
        return arithmetic.convert(variable.value(), type, other);
    }

    /** The contents after a write of the same size that may be of this cell. */
    Expression after(Expression hit, Expression value, ScalarType other) {
        return Integers.choose(hit, arithmetic.convert(value, other, type), variable.value());
    }

    Expression fresh(boolean zeroed) {
        return zeroed ? Integers.ZERO : any();
    }

    Expression any() {
        return arithmetic.anyValue(type);
    }

    static ScalarType wider(ScalarType one, ScalarType other) {
        return other.bits() > one.bits() ? other : one;
    }
}
