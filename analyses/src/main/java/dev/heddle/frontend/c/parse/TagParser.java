package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.Aggregate;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Layout;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Types;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads struct, union and enum specifiers. */
record TagParser(Parser parser, Cursor cursor, Types types) {
    CType aggregate() {
        Token keyword = cursor.take();
        Attributes attributes = new Attributes();
        String tag = tag(attributes);
        CType type = tag.isEmpty() ? null : parser.scope().findTag(tag, cursor.at("{") || cursor.at(";"));
        if (type == null) {
            type = CType.of(new Aggregate(tag, keyword.is("union")));
            parser.scope().declareTag(tag, type);
        }
        if (!(type.shape() instanceof Aggregate aggregate) || aggregate.isUnion() != keyword.is("union")) {
            throw keyword.error("'" + tag + "' is not the tag of a " + keyword.text());
        }
        if (cursor.accept("{")) {
            List<Layout.Member> members = new ArrayList<>();
            while (!cursor.at("}")) {
                memberDeclaration(members);
            }
            int cap = cursor.packing();
            cursor.take();
            parser.attributes.read(attributes);
            check(aggregate, members, keyword);
            Layout.complete(aggregate, members, attributes.has("packed"), attributes.aligned(), cap);
            if (attributes.has("transparent_union")) {
                aggregate.makeTransparent();
            }
        }
        return type;
    }

    private String tag(Attributes attributes) {
        parser.attributes.read(attributes);
        return cursor.at("{") ? "" : cursor.name().text();
    }

    private void check(Aggregate aggregate, List<Layout.Member> members, Token at) {
        if (aggregate.isComplete()) {
            throw at.error(aggregate + " is defined twice");
        }
        Set<String> names = new HashSet<>();
        long size = 0;
        for (Layout.Member member : members) {
            if (!member.name().isEmpty() && !names.add(member.name())) {
                throw at.error(aggregate + " has two members named '" + member.name() + "'");
            }
            size = member.type().size() + (aggregate.isUnion() ? 0 : size);
            if (size > types.maxObjectSize()) {
                throw at.error(aggregate + " is larger than the limit of " + types.maxObjectSize() + " bytes");
            }
        }
    }

    private void memberDeclaration(List<Layout.Member> members) {
        if (cursor.accept(";") || cursor.accept("__extension__") || parser.declarations.staticAssertion()) {
            return;
        }
        if (!parser.startsType(cursor.peek())) {
            throw cursor.atName()
                    ? cursor.peek().error("unknown type name " + cursor.peek().quoted())
                    : cursor.expected("a member or '}'");
        }
        boolean typedefName = cursor.atName();
        Specifiers specifiers = parser.specifiers.specifiers();
        if (cursor.accept(";")) {
            if (!typedefName && specifiers.type().shape() instanceof Aggregate inner && inner.isAnonymous()) {
                members.add(new Layout.Member(
                        "",
                        specifiers.type(),
                        Layout.WHOLE,
                        specifiers.attributes().aligned(),
                        false));
            }
            return;
        }
        do {
            members.add(member(parser.declarators.declarator(specifiers, !cursor.at(":"))));
        } while (cursor.accept(","));
        if (!cursor.at("}")) {
            cursor.expect(";");
        }
    }

    private Layout.Member member(Declarator declarator) {
        CType type = declarator.type();
        Attributes attributes = declarator.attributes();
        String described = "the member '" + declarator.name() + "'";
        if (type.isFunction() || type.hasVariableSize() || !(type.isComplete() || type.isArray())) {
            throw declarator.token().error(described + " has type " + type + ", whose size is not known");
        }
        long width = Layout.WHOLE;
        if (cursor.accept(":")) {
            width = parser.expressions.constant().value();
            parser.attributes.read(attributes);
            long most = !type.isInteger() ? -1 : type.isBool() ? 1 : type.size() * Byte.SIZE;
            if (width < (declarator.name().isEmpty() ? 0 : 1) || width > most) {
                throw declarator.token().error(described + " of type " + type + " cannot have " + width + " bits");
            }
        }
        return new Layout.Member(declarator.name(), type, (int) width, attributes.aligned(), attributes.has("packed"));
    }

    CType enumeration() {
        Token keyword = cursor.take();
        Attributes attributes = new Attributes();
        String tag = tag(attributes);
        if (!cursor.accept("{")) {
            CType known = parser.scope().findTag(tag, false);
            if (known != null && !known.isInteger()) {
                throw keyword.error("'" + tag + "' is not the tag of an enum");
            }
            return known != null ? known : types.integer(Shape.Integral.INT_RANK, false);
        }
        Map<String, BigInteger> values = enumerators();
        parser.attributes.read(attributes);
        boolean signed = false;
        int bits = 1;
        for (BigInteger value : values.values()) {
            signed |= value.signum() < 0;
            bits = Math.max(bits, value.bitLength());
        }
        int bytes = Math.min((bits + (signed ? 1 : 0) + 7) / 8, Long.BYTES);
        CType type = types.integerOfSize(attributes.has("packed") ? bytes : Math.max(bytes, Integer.BYTES), signed);
        for (Map.Entry<String, BigInteger> entry : values.entrySet()) {
            declareEnumerator(entry.getKey(), entry.getValue(), type);
        }
        type = attributes.resize(type, types, keyword);
        parser.scope().declareTag(tag, type);
        return type;
    }

    private Map<String, BigInteger> enumerators() {
        Map<String, BigInteger> values = new HashMap<>();
        BigInteger next = BigInteger.ZERO;
        CType type = Types.INT;
        do {
            Token name = cursor.name();
            parser.attributes.skip();
            if (cursor.accept("=")) {
                Node.Literal given = parser.expressions.constant();
                type = given.type();
                next = new BigInteger(type.scalar().format(given.value()));
            } else if (next.bitLength() >= type.size() * Byte.SIZE) {
                type = types.integerOfSize(Long.BYTES, next.bitLength() < Long.SIZE);
            }
            if (parser.scope().findHere(name.text()) != null) {
                throw name.error(name.quoted() + " is declared twice");
            }
            declareEnumerator(name.text(), next, type);
            values.put(name.text(), next);
            next = next.add(BigInteger.ONE);
        } while (cursor.accept(",") && !cursor.at("}"));
        cursor.expect("}");
        return values;
    }

    private void declareEnumerator(String name, BigInteger value, CType typeIfLarge) {
        CType type = value.bitLength() < Integer.SIZE ? Types.INT : typeIfLarge;
        parser.scope().declare(name, new Scope.Enumerator(value.longValue(), type));
    }
}
