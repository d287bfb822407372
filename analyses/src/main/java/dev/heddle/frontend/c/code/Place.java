package dev.heddle.frontend.c.code;

import dev.heddle.frontend.c.tree.Field;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;

/** Where a scalar is kept. */
public sealed interface Place {
    Expr read(Code code);

    /** Writes the value, and gives what a read would now see. */
    Expr write(Code code, Expr value);

    record InRegister(Register register) implements Place {
        @Override
        public Expr read(Code code) {
            return register;
        }

        @Override
        public Expr write(Code code, Expr value) {
            code.assign(register, value);
            return register;
        }
    }

    record InMemory(Expr address, ScalarType type, boolean atomic, String subject) implements Place {
        @Override
        public Expr read(Code code) {
            return code.load(address, type, atomic, subject);
        }

        @Override
        public Expr write(Code code, Expr value) {
            Expr converted = Exprs.convert(value, type);
            code.store(address, converted, atomic, subject);
            return converted;
        }
    }

    /** A bit-field. Every access also touches the first cell of its run, so that any two accesses to a run overlap. */
    record InBits(Expr run, Field.Bits bits, ScalarType type, String subject) implements Place {
        private static final ScalarType WIDE = ScalarType.unsigned(64);

        @Override
        public Expr read(Code code) {
            Expr value = new Constant(WIDE, 0);
            for (Field.Cell cell : bits.cells()) {
                if (cell.offset() == 0 || mask(bits, cell) != 0) {
                    Expr stored = code.load(Exprs.offset(run, cell.offset()), cell.type(), false, subject);
                    Expr own = Exprs.convert(Exprs.binary(Operator.AND, stored, mask(bits, cell)), WIDE);
                    value = Exprs.or(value, shift(own, cell.offset() * 8 - bits.start()));
                }
            }
            return narrow(value);
        }

        @Override
        public Expr write(Code code, Expr value) {
            Expr converted = Exprs.convert(value, type);
            for (Field.Cell cell : bits.cells()) {
                if (cell.offset() == 0 || mask(bits, cell) != 0) {
                    Expr address = Exprs.offset(run, cell.offset());
                    Expr old = code.load(address, cell.type(), false, subject);
                    code.store(address, merge(old, bits, cell, converted), false, subject);
                }
            }
            return narrow(Exprs.convert(converted, WIDE));
        }

        /** The content of a cell after a write of the bit-field. */
        public static Expr merge(Expr old, Field.Bits bits, Field.Cell cell, Expr value) {
            Expr moved =
                    Exprs.convert(shift(Exprs.convert(value, WIDE), bits.start() - cell.offset() * 8), cell.type());
            long mask = mask(bits, cell);
            return Exprs.or(Exprs.binary(Operator.AND, old, ~mask), Exprs.binary(Operator.AND, moved, mask));
        }

        private Expr narrow(Expr value) {
            int unused = Math.max(0, Long.SIZE - bits.width());
            Expr top = Exprs.convert(shift(value, unused), type.isSigned() ? ScalarType.signed(64) : WIDE);
            return Exprs.convert(Exprs.binary(Operator.SHIFT_RIGHT, top, unused), type);
        }

        private static long mask(Field.Bits bits, Field.Cell cell) {
            long low = Math.max(0, bits.start() - cell.offset() * 8);
            long high = Math.min(cell.type().bits(), bits.start() + bits.width() - cell.offset() * 8);
            return high <= low ? 0 : (-1L >>> (Long.SIZE - (high - low))) << low;
        }

        private static Expr shift(Expr value, long left) {
            return Exprs.binary(left < 0 ? Operator.SHIFT_RIGHT : Operator.SHIFT_LEFT, value, Math.abs(left));
        }
    }
}
