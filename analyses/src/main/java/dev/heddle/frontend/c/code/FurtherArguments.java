package dev.heddle.frontend.c.code;

import dev.heddle.frontend.c.tree.Node;
import dev.heddle.model.Expr;
import dev.heddle.model.Position;
import java.util.List;

/** The block in which a variadic function gets its further arguments. */
public final class FurtherArguments {
    private static final String SUBJECT = "the further arguments";

    private FurtherArguments() {}

    /** Stores the values of the arguments in a new block, and gives its address. */
    public static Expr block(Code code, List<Expr> values, List<Node> arguments, Position position) {
        Expr block = code.stackObject((long) values.size() * Node.Call.SLOT_BYTES, position, SUBJECT);
        for (int index = 0; index < values.size(); index++) {
            Expr slot = Exprs.offset(block, (long) index * Node.Call.SLOT_BYTES);
            Expr value = values.get(index);
            int offset = Node.Call.offsetInSlot(arguments.get(index).type());
            code.store(Exprs.offset(slot, offset), value, false, SUBJECT);
            if (offset > 0 && value.type().bits() == code.pointer().bits()) {
                // Programs pass 0 for a null pointer.
                code.store(slot, value, false, "");
            }
        }
        return block;
    }
}
