package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Blocks;
import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Floats;
import dev.heddle.frontend.c.code.Place;
import dev.heddle.frontend.c.tree.Aggregate;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Field;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One call of a library function, as its model sees it. */
public record LibraryCall(
        String name,
        Node.Call node,
        List<Argument> arguments,
        boolean resultIsUsed,
        Code code,
        Environment environment,
        LongJumps jumps) {
    static final Expr ZERO = Exprs.integer(0);

    /** The call of another function with some of these arguments. */
    LibraryCall as(String other, List<Integer> kept) {
        List<Argument> passed = kept.stream()
                .filter(index -> index < count())
                .map(arguments::get)
                .toList();
        return new LibraryCall(other, node, passed, resultIsUsed, code, environment, jumps);
    }

    LibraryCall as(String other) {
        return new LibraryCall(other, node, arguments, resultIsUsed, code, environment, jumps);
    }

    int count() {
        return arguments.size();
    }

    String text() {
        return node.span().text();
    }

    Node node(int index) {
        return index < count() ? arguments.get(index).node() : new Node.Literal(0, Types.INT, node.span());
    }

    Expr value(int index, ScalarType type) {
        if (node(index).type().isFloating()) {
            code.unsupported("a floating-point argument of " + name);
        }
        return Exprs.convert(passed(index), type);
    }

    /** The argument as a value of the floating type that has the bits of {@code type}. */
    Expr real(int index, ScalarType type) {
        return node(index).type().isFloating()
                ? Floats.resized(passed(index), type)
                : Floats.fromInteger(passed(index), type);
    }

    Expr passed(int index) {
        return index < count()
                ? arguments.get(index).value().get()
                : unsupported("a call of " + name + " with too few arguments");
    }

    Expr pointer(int index) {
        return value(index, code.pointer());
    }

    Expr integer(int index) {
        return value(index, ScalarType.INT);
    }

    Expr size(int index) {
        return value(index, code.word());
    }

    Expr isNonNull(int index) {
        return lent(index) != null ? Constant.TRUE : Exprs.truth(pointer(index));
    }

    /** The text of a string literal up to its first NUL, or null for any other argument. */
    @Nullable
    String literal(int index) {
        Symbol symbol = node(index).addressed();
        String text = symbol == null ? null : symbol.literal();
        return text == null || text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
    }

    /** How the source would name what the argument points to. */
    String subject(int index) {
        Node argument = node(index).uncast();
        return argument instanceof Node.AddressOf address
                ? address.operand().span().text()
                : "*" + argument.span().text();
    }

    /** What the argument points to as it is passed; void if it is no pointer. */
    CType pointee(int index) {
        CType type = node(index).type();
        return type.isPointer() ? type.target() : Types.VOID;
    }

    /** What the argument pointed to before any cast. */
    CType originalPointee(int index) {
        CType type = node(index).uncast().type();
        return type.isPointer() ? type.target() : Types.VOID;
    }

    Blocks.Block block(int index) {
        return new Blocks.Block(pointer(index), subject(index));
    }

    /** The scalar that the argument points to. */
    Place place(int index, ScalarType type) {
        Register lent = lent(index);
        if (lent == null) {
            return new Place.InMemory(pointer(index), type, false, subject(index));
        }
        if (lent.type().bytes() != type.bytes()) {
            code.stop(Undefined.INVALID_ACCESS.as(name + " accesses " + type.bytes() + " bytes of " + lent.name()
                    + ", which has " + lent.type().bytes()));
        }
        return new Place.InRegister(lent);
    }

    /** The scalar that the argument points to, of its declared type if that is a scalar. */
    Place declaredPlace(int index, ScalarType otherwise) {
        CType declared = pointee(index);
        return place(index, declared.isScalar() && !declared.isWide() ? declared.scalar() : otherwise);
    }

    boolean checksMemory() {
        return code.features().aim().isAboutMemory();
    }

    /** The library may use all bytes of what the argument points to, though its model needs only the first. */
    void expectRoom(int index) {
        expectRoom(index, pointee(index));
    }

    void expectRoom(int index, CType type) {
        if (checksMemory() && type.isAggregate() && type.isComplete() && type.size() > 0) {
            code.load(Exprs.offset(pointer(index), type.size() - 1), ScalarType.unsigned(Byte.SIZE), true, "");
        }
    }

    /** Writes through an argument that may be null. */
    void writeIfWanted(int index, Expr value) {
        code.when(isNonNull(index), () -> place(index, value.type()).write(code, value));
    }

    /** Atomically reads 32 bits of the library's own state, at an offset in what the argument points to. */
    Expr loadState(int index, long offset) {
        return code.load(Exprs.offset(pointer(index), offset), ScalarType.INT, true, "");
    }

    /** The offset of a member, however deep, of what the argument points to; negative if there is none. */
    long offsetOfMember(int index, String member) {
        return offsetOf(member, pointee(index));
    }

    private static long offsetOf(String member, CType type) {
        if (type.shape() instanceof Aggregate aggregate) {
            for (Field field : aggregate.fields()) {
                long inner = field.name().equals(member) ? 0 : offsetOf(member, field.type());
                if (inner >= 0) {
                    return field.offset() + inner;
                }
            }
        }
        return -1;
    }

    /** Atomically updates what the argument points to, reading into {@code old}. */
    void update(int index, Register old, Expr enabled, Expr writes, Expr value) {
        code.emit(new Instruction.Update(old, pointer(index), enabled, writes, value), subject(index));
    }

    Expr holdsExclusively(int index) {
        Register owns = code.temporary(ScalarType.BOOL);
        code.emit(new Instruction.Owns(owns, pointer(index), false), subject(index));
        return owns;
    }

    /** Any value of the type that is not negative. */
    Expr anyNatural(ScalarType type) {
        return Exprs.binary(Operator.AND, code.choose(type, text()), -1L >>> (Long.SIZE + 1 - type.bits()));
    }

    /** Gives 0 on success, and otherwise sets errno and gives -1. */
    Expr failsWithErrno(Expr success, int error) {
        setErrnoIf(Exprs.not(success), error);
        return Exprs.status(success, -1);
    }

    void setErrnoIf(Expr condition, int error) {
        setErrnoIf(condition, () -> Exprs.integer(error));
    }

    void setErrnoIf(Expr condition, Supplier<Expr> error) {
        if (seesErrno()) {
            code.when(condition, () -> code.store(Errno.address(environment), error.get(), false, "errno"));
        }
    }

    /** Sets errno to an error that the call can have, or loosely to any other. */
    void setErrnoLike(Expr typical) {
        setErrnoIf(Constant.TRUE, () -> {
            Register error = code.copy(typical);
            code.when(code.choose(ScalarType.BOOL, ""), () -> {
                Expr any = code.chooseLoosely(ScalarType.INT, text());
                code.assign(error, Exprs.select(Exprs.less(ZERO, any), any, typical));
            });
            return error;
        });
    }

    /** Whether the call fails for lack of memory or threads, which the scenario has to allow. */
    Expr runsOut(Assumption otherwise) {
        if (environment.scenario().failures()) {
            return code.choose(ScalarType.BOOL, name + " fails");
        }
        code.assuming(otherwise);
        return Constant.FALSE;
    }

    boolean seesErrno() {
        return programMentions("errno", "__errno_location");
    }

    boolean programMentions(String... names) {
        return Arrays.stream(names).anyMatch(environment::mentions);
    }

    /** Whether the call does something that a standard allows and glibc is not sure to do. No violation rests on that. */
    Expr departsFromGlibc() {
        Register departs = code.choose(ScalarType.BOOL, "");
        code.when(departs, () -> code.emit(new Instruction.Choose(departs, true), text()));
        return departs;
    }

    /** The value, or another with its sign. */
    Expr anyWithSignOf(Expr value) {
        return resultIsUsed ? code.anyWithSignOf(Exprs.convert(value, ScalarType.INT), text()) : value;
    }

    /** Reads 32 bits at an offset in what the argument points to, in a way that can race. */
    Expr readWord(int index, long offset) {
        return code.load(Exprs.offset(pointer(index), offset), ScalarType.INT, false, subject(index));
    }

    /** Reads an element of the array that the argument points to, in a way that can race. */
    Expr element(int index, Expr element, ScalarType type) {
        return code.load(Exprs.offset(pointer(index), element, type.bytes()), type, false, subject(index));
    }

    void writeWord(int index, long offset, Expr value) {
        code.store(Exprs.offset(pointer(index), offset), value, false, subject(index));
    }

    /** The first word of an object of attributes, or 0 if the argument is null. */
    Expr attributes(int index) {
        if (Exprs.is(isNonNull(index), 0)) {
            return ZERO;
        }
        Register word = code.copy(ZERO);
        code.when(isNonNull(index), () -> {
            expectRoom(index);
            code.assign(word, readWord(index, 0));
        });
        return word;
    }

    Expr unsupported(String construct) {
        code.guess(construct);
        return code.chooseLoosely(node.type().isScalar() ? node.type().scalar() : ScalarType.INT, text());
    }

    @Nullable
    Register lent(int index) {
        return index < count() ? arguments.get(index).lent() : null;
    }
}
