package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.Aggregate;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Field;
import dev.heddle.frontend.c.tree.Initializer;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the initializer of one object, resolving designators and left-out braces. */
final class InitializerParser {
    static final int MAX_ITEMS = 1_000_000;

    private final Parser parser;
    private final Cursor cursor;
    private final CType objectType;
    /** By first bit. */
    private final NavigableMap<Long, Initializer.Item> items = new TreeMap<>();
    /** For each union in the object, the member that is initialized. */
    private final Map<Union, Long> chosenMembers = new HashMap<>();

    private long outerLength;
    private long work;
    /** An expression that was read to see its type, and has no place yet. */
    private @Nullable Node lookahead;

    private record Union(long offset, Aggregate type) {}

    /** The object or a part of it. */
    private record Part(CType type, long offset, @Nullable Field field, boolean outermost) {
        Field.@Nullable Bits bits() {
            return field == null ? null : field.bits();
        }

        long childCount() {
            if (type.shape() instanceof Shape.Array array) {
                return array.length() == Shape.Array.UNKNOWN ? Long.MAX_VALUE : array.length();
            }
            return ((Aggregate) type.shape()).fields().size();
        }
    }

    InitializerParser(Parser parser, CType objectType) {
        this.parser = parser;
        this.cursor = parser.cursor;
        this.objectType = objectType;
    }

    Initializer read() {
        if (objectType.hasVariableSize() || !(objectType.isComplete() || objectType.isArray())) {
            throw cursor.peek()
                    .error("an object of type " + objectType + " cannot be initialized: its size is not fixed");
        }
        Part whole = new Part(objectType, 0, null, true);
        if (cursor.at("{")) {
            braced(whole);
        } else {
            Node value = parser.expressions.assignment();
            if (!takesWhole(whole, value)) {
                throw value.span().error("a value of type " + value.type() + " cannot initialize " + objectType);
            }
            store(whole, value);
        }
        return new Initializer(List.copyOf(items.values()));
    }

    /** The object's type, with the length that the initializer gives to an array that had none. */
    CType completedType() {
        return objectType.isComplete() ? objectType : CType.arrayOf(objectType.target(), outerLength);
    }

    private void braced(Part part) {
        cursor.enter();
        cursor.expect("{");
        if (part.bits() == null) {
            clear(part.offset() * 8, (part.offset() + part.type().size()) * 8);
        }
        if (part.type().isScalar()) {
            if (!cursor.at("}")) {
                element(part);
            }
        } else if (part.type().isArray()
                && cursor.peek().kind() == Token.Kind.STRING
                && part.type().target().isInteger()) {
            element(part);
        } else if (!cursor.at("}")) {
            long next = 0;
            do {
                next = atDesignator() ? designated(part) : positional(part, next);
            } while (cursor.accept(",") && !cursor.at("}"));
        }
        while (cursor.accept(",") && !cursor.at("}")) {
            skipExcess();
        }
        cursor.expect("}");
        cursor.leave();
    }

    /** Initializes child {@code index}, and gives the index of the child that comes next. */
    private long positional(Part parent, long index) {
        if (index >= parent.childCount()) {
            skipExcess();
            return index;
        }
        element(child(parent, index));
        return after(parent, index);
    }

    private static long after(Part parent, long index) {
        return parent.type().shape() instanceof Aggregate aggregate && aggregate.isUnion() ? Long.MAX_VALUE : index + 1;
    }

    /** GCC only warns of values for which the object has no room. */
    private void skipExcess() {
        if (lookahead == null && cursor.at("{")) {
            cursor.skipBracketed("{", "}");
        } else {
            nextValue();
        }
    }

    private Node nextValue() {
        Node value = lookahead == null ? parser.expressions.assignment() : lookahead;
        lookahead = null;
        return value;
    }

    private void element(Part part) {
        if (lookahead == null && cursor.at("{")) {
            braced(part);
            return;
        }
        Node value = nextValue();
        if (takesWhole(part, value)) {
            store(part, value);
        } else {
            lookahead = value;
            continueUnbraced(part, positional(part, 0));
        }
    }

    /** Goes on through a part whose braces are left out, until it is full or a designator comes. */
    private void continueUnbraced(Part part, long from) {
        long next = from;
        while (next < part.childCount() && cursor.at(",")) {
            int comma = cursor.mark();
            cursor.take();
            if (cursor.at("}") || atDesignator()) {
                cursor.reset(comma);
                return;
            }
            next = positional(part, next);
        }
    }

    private boolean atDesignator() {
        return cursor.at(".")
                || cursor.at("[")
                || (cursor.atName() && cursor.peek(1).is(":"));
    }

    /** Reads a designator within {@code parent} and what it initializes; gives the index of the next child. */
    private long designated(Part parent) {
        if (cursor.at("[")) {
            return designatedElements(parent);
        }
        boolean oldStyle = !cursor.accept(".");
        Token name = cursor.name();
        if (oldStyle) {
            cursor.expect(":");
        }
        List<Field> path =
                parent.type().shape() instanceof Aggregate aggregate ? aggregate.pathTo(name.text()) : List.of();
        if (path.isEmpty()) {
            throw name.error(parent.type() + " has no member named " + name.quoted());
        }
        return designatedMember(parent, path);
    }

    private long designatedMember(Part parent, List<Field> path) {
        int index = ((Aggregate) parent.type().shape()).fields().indexOf(path.get(0));
        Part member = child(parent, index);
        if (path.size() > 1) {
            continueUnbraced(member, designatedMember(member, path.subList(1, path.size())));
        } else {
            afterDesignator(member);
        }
        return after(parent, index);
    }

    private long designatedElements(Part parent) {
        Token bracket = cursor.take();
        long low = parser.expressions.constant().value();
        long high = cursor.accept("...") ? parser.expressions.constant().value() : low;
        cursor.expect("]");
        if (!parent.type().isArray() || low < 0 || high < low || high >= parent.childCount()) {
            throw bracket.error("the index in the initializer lies outside " + parent.type());
        }
        if (high - low >= MAX_ITEMS) {
            throw tooLarge();
        }
        Part last = child(parent, high);
        afterDesignator(last);
        long stride = last.type().size();
        List<Initializer.Item> pattern = List.copyOf(
                items.subMap(last.offset() * 8, (last.offset() + stride) * 8).values());
        for (long index = low; index < high; index++) {
            long shift = (index - high) * stride;
            clear((last.offset() + shift) * 8, (last.offset() + shift + stride) * 8);
            for (Initializer.Item item : pattern) {
                add(new Initializer.Item(item.offset() + shift, item.bits(), repeated(item.value())));
            }
        }
        return high + 1;
    }

    /** A range evaluates its value once, so only a value without effects can be copied. */
    private static Node repeated(Node value) {
        Node bare = value;
        while (bare instanceof Node.Cast cast) {
            bare = cast.operand();
        }
        boolean simple = bare instanceof Node.Literal
                || bare instanceof Node.Real
                || bare instanceof Node.Name
                || bare.addressed() != null;
        return simple
                ? value
                : new Node.Unmodelled("a range initializer with a computed value", value.type(), value.span());
    }

    private void afterDesignator(Part part) {
        if (cursor.at(".") || cursor.at("[")) {
            continueUnbraced(part, designated(part));
        } else {
            cursor.accept("=");
            element(part);
        }
    }

    private Part child(Part parent, long index) {
        if (parent.type().shape() instanceof Aggregate aggregate) {
            if (aggregate.isUnion()) {
                Long previous = chosenMembers.put(new Union(parent.offset(), aggregate), index);
                if (previous != null && previous != index) {
                    clear(parent.offset() * 8, (parent.offset() + aggregate.size()) * 8);
                }
            }
            Field field = aggregate.fields().get((int) index);
            return new Part(field.type(), parent.offset() + field.offset(), field, false);
        }
        CType element = parent.type().target();
        if (index >= parser.types.maxObjectSize() / Math.max(1, element.size())) {
            throw cursor.peek()
                    .error("the array is larger than the limit of " + parser.types.maxObjectSize() + " bytes");
        }
        if (parent.outermost()) {
            outerLength = Math.max(outerLength, index + 1);
        }
        return new Part(element, parent.offset() + index * element.size(), null, false);
    }

    private static boolean takesWhole(Part part, Node value) {
        CType type = part.type();
        if (type.isArray()) {
            if (!value.type().isArray() || constantParts(value) == null) {
                return false;
            }
            CType wanted = type.target().plain();
            CType given = value.type().target().plain();
            return wanted.size() == given.size() && (wanted.isInteger() || wanted.isCompatible(given));
        }
        return type.isScalar() || type.shape().equals(value.type().shape());
    }

    /** The items of a string literal or compound literal. */
    private static @Nullable Initializer constantParts(Node value) {
        if (value instanceof Node.CompoundLiteral literal) {
            return literal.initializer();
        }
        return value instanceof Node.Name name && name.symbol().name().endsWith("\"")
                ? name.symbol().initializer()
                : null;
    }

    private void store(Part part, Node value) {
        CType type = part.type();
        Initializer parts = type.isScalar() ? null : constantParts(value);
        if (parts == null) {
            Node converted = parser.conversions.assigned(value, type, "initialize");
            Field field = part.field();
            if (field != null && !(converted instanceof Node.Literal literal && literal.value() == 0)) {
                parser.nonzeroMembers.add(field.name());
            }
            add(new Initializer.Item(part.offset(), part.bits(), converted));
            return;
        }
        long size = type.isComplete() ? type.size() : value.type().size();
        if (part.outermost() && type.isArray()) {
            outerLength = ((Shape.Array) value.type().shape()).length();
        }
        clear(part.offset() * 8, (part.offset() + size) * 8);
        for (Initializer.Item item : parts.items()) {
            if (item.offset() < size) {
                add(new Initializer.Item(part.offset() + item.offset(), item.bits(), item.value()));
            }
        }
    }

    private void add(Initializer.Item item) {
        if (++work > MAX_ITEMS) {
            throw tooLarge();
        }
        clear(item.firstBit(), item.endBit());
        if (item.endBit() > item.firstBit()) {
            items.put(item.firstBit(), item);
        }
    }

    private InputException tooLarge() {
        return cursor.peek().error("the initializer has more values than the limit of " + MAX_ITEMS);
    }

    private void clear(long firstBit, long endBit) {
        Map.Entry<Long, Initializer.Item> before = items.lowerEntry(firstBit);
        long from = before != null && before.getValue().endBit() > firstBit ? before.getKey() : firstBit;
        items.subMap(from, endBit).clear();
    }
}
