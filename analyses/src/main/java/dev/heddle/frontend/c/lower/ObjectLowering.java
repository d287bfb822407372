package dev.heddle.frontend.c.lower;

import dev.heddle.frontend.c.code.Blocks;
import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Place;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Field;
import dev.heddle.frontend.c.tree.Initializer;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Position;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Lowers what finds, reads, writes and initializes objects. */
record ObjectLowering(ProgramLowering program, Code code, Locals locals, ExpressionLowering expressions) {
    /** The address of an lvalue that is not in a register, or of a struct's value. */
    Expr address(Node node) {
        if (node instanceof Node.Name name) {
            code.at(name.span().position());
            return name.type().isFunction() ? program.functionPointer(name, code) : address(name.symbol());
        } else if (node instanceof Node.Dereference dereference) {
            return expressions.value(dereference.pointer());
        } else if (node instanceof Node.Member member) {
            return Exprs.offset(address(member.base()), member.field().offset());
        } else if (node instanceof Node.CompoundLiteral literal) {
            if (literal.object().kind() == Symbol.Kind.AUTOMATIC) {
                initialize(literal.object(), literal.initializer());
            }
            return address(literal.object());
        }
        return expressions.value(node);
    }

    private Expr address(Symbol variable) {
        return variable.kind() == Symbol.Kind.AUTOMATIC
                ? locals.address(variable)
                : program.globals().address(variable, code);
    }

    Place place(Node node) {
        if (node instanceof Node.Name name && locals.isRegister(name.symbol())) {
            code.at(node.span().position());
            return new Place.InRegister(locals.register(name.symbol()));
        }
        Field.Bits bits = node instanceof Node.Member member ? member.field().bits() : null;
        return inMemory(address(node), bits, node.type(), node.span().text());
    }

    private static Place inMemory(Expr address, Field.@Nullable Bits bits, CType type, String subject) {
        return bits == null
                ? new Place.InMemory(address, type.scalar(), type.isAtomic(), subject)
                : new Place.InBits(address, bits, type.scalar(), subject);
    }

    Expr read(Node node) {
        if (!node.type().isScalar()) {
            return address(node);
        }
        Node.Literal fixed = node instanceof Node.Name name ? program.globals().fixedValue(name.symbol()) : null;
        if (fixed != null) {
            return new Constant(node.type().scalar(), fixed.value());
        }
        Place place = place(node);
        code.at(node.span().position());
        return place.read(code);
    }

    Expr assign(Node.Assign node, boolean valueIsUsed) {
        Node target = node.target();
        if (target.type().isAggregate()) {
            Expr address = address(target);
            Expr source = expressions.value(node.value());
            code.at(node.span().position());
            // Either side may be shared, and using the value of an assignment reads neither again.
            source = valueIsUsed ? privateCopy(source, node.value()) : source;
            copy(new Blocks.Block(address, target.span().text()), target.type(), source, node.value());
            return source;
        }
        OperandOrder order = new OperandOrder(code);
        Place place = place(target);
        order.endOperand();
        return write(place, node.value(), node.span().position(), order);
    }

    private Expr write(Place place, Node node, Position position, OperandOrder order) {
        int registersBefore = code.registerCount();
        Expr value = expressions.value(node);
        order.endOperand();
        code.at(position);
        if (place instanceof Place.InRegister local) {
            code.assignResult(local.register(), value, registersBefore);
            return local.register();
        }
        return place.write(code, value);
    }

    /** Copies the struct that {@code node} gave the address of into a new object, and gives that one's address. */
    Expr privateCopy(Expr source, Node node) {
        String subject = "the copy of " + node.span().text();
        Expr copy =
                code.stackObject(Math.max(1, node.type().size()), node.span().position(), subject);
        copy(new Blocks.Block(copy, subject), node.type().plain(), source, node);
        return copy;
    }

    /** Copies the struct that {@code node} gave the address of; in one step if either side is atomic. */
    void copy(Blocks.Block target, CType targetType, Expr source, Node node) {
        boolean atomic = targetType.isAtomic() || node.type().isAtomic();
        if (atomic) {
            code.emit(new Instruction.AtomicBegin());
        }
        Blocks.assign(code, target, new Blocks.Block(source, node.span().text()), node.type());
        if (atomic) {
            code.emit(new Instruction.AtomicEnd());
        }
    }

    /** The operand comes first: C makes the read and the write one evaluation, which no call can come between. */
    Expr modify(Node.Modify node, boolean yieldsOld) {
        Place place = place(node.target());
        Expr operand = expressions.value(node.operand());
        code.at(node.span().position());
        if (place instanceof Place.InMemory memory && memory.atomic()) {
            if (node.operand().type().isFloating() && !node.type().isFloating()) {
                // The check that the result fits would have to be part of the one step.
                return expressions.unsupported(node, "floating-point arithmetic on an atomic integer");
            }
            Register old = code.temporary(memory.type());
            Expr result = expressions.update(node, memory, old, operand);
            return yieldsOld ? old : result;
        }
        Expr old = place.read(code);
        if (yieldsOld && place instanceof Place.InRegister) {
            old = code.copy(old);
        }
        Expr stored = place.write(code, expressions.result(node, old, operand));
        return yieldsOld ? old : stored;
    }

    void initialize(Symbol variable, Initializer initializer) {
        List<Initializer.Item> items = initializer.items();
        code.at(variable.position());
        if (locals.isRegister(variable)) {
            Place place = new Place.InRegister(locals.register(variable));
            if (items.isEmpty()) {
                place.write(code, Exprs.integer(0));
            } else {
                write(place, items.get(0).value(), variable.position(), new OperandOrder(code));
            }
            return;
        }
        Expr base = locals.address(variable);
        zeroRest(new Blocks.Block(base, variable.name()), variable.type(), items);
        for (Initializer.Item item : items) {
            Expr address = Exprs.offset(base, item.offset());
            Node node = item.value();
            if (item.endBit() > variable.type().size() * 8) {
                throw node.span().error("a flexible array member can be initialized only in a static object");
            } else if (node.type().isAggregate()) {
                Expr source = expressions.value(node);
                code.at(variable.position());
                copy(new Blocks.Block(address, variable.name()), node.type(), source, node);
            } else {
                Place place = inMemory(address, item.bits(), node.type().plain(), variable.name());
                write(place, node, variable.position(), new OperandOrder(code));
            }
        }
    }

    private void zeroRest(Blocks.Block object, CType type, List<Initializer.Item> items) {
        NavigableMap<Long, Long> written = new TreeMap<>();
        for (Initializer.Item item : items) {
            if (item.bits() == null) {
                Map.Entry<Long, Long> last = written.lastEntry();
                written.put(
                        last != null && last.getValue() == item.offset() ? last.getKey() : Long.valueOf(item.offset()),
                        item.endBit() / 8);
            }
        }
        if (written.getOrDefault(0L, 0L) < type.size()) {
            Blocks.zero(code, object, type, written);
        }
    }
}
