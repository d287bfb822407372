package dev.heddle.frontend.c.tree;

import dev.heddle.model.ObjectType;
import java.util.List;
import java.util.Optional;

/** Names the members and elements of an object of a C type, or of a heap block that holds several. */
public record MemberNames(CType type) implements ObjectType {
    public static final MemberNames UNTYPED = new MemberNames(Types.VOID);

    @Override
    public String noun() {
        return type.shape() instanceof Aggregate aggregate && !aggregate.noun().isEmpty() ? aggregate.noun() : "heap";
    }

    @Override
    public Optional<String> path(long size, long offset, long bytes) {
        boolean grows = members(type).stream().anyMatch(MemberNames::isFlexible);
        boolean several = !type.isVoid() && !grows && type.size() > 0 && size > type.size() && size % type.size() == 0;
        return path(several ? CType.arrayOf(type, Shape.Array.UNKNOWN) : type, offset, bytes);
    }

    private static Optional<String> path(CType type, long offset, long bytes) {
        List<Field> members = members(type);
        if ((offset == 0 && bytes == 0) || (type.isAggregate() && members.isEmpty() && offset < type.size())) {
            return Optional.of("");
        } else if (type.isArray() && type.target().size() > 0) {
            long stride = type.target().size();
            return path(type.target(), offset % stride, bytes).map(rest -> "[" + offset / stride + "]" + rest);
        }
        // The members of a union, and bit-fields, share their bytes: only the source tells which one is meant.
        List<Field> holding = members.stream()
                .filter(field -> offset >= field.offset())
                .filter(field -> offset < field.offset() + field.type().size() || isFlexible(field))
                .toList();
        if (holding.size() != 1) {
            return type.isScalar() && offset == 0 && bytes <= type.size() ? Optional.of("") : Optional.empty();
        }
        Field field = holding.get(0);
        return path(field.type(), offset - field.offset(), bytes)
                .map(rest -> field.name().isEmpty() ? rest : "." + field.name() + rest);
    }

    /** The library's types, whose members have reserved names, are named as a whole. */
    private static List<Field> members(CType type) {
        return type.shape() instanceof Aggregate aggregate && aggregate.primitive() == null
                ? aggregate.fields().stream()
                        .filter(field -> !field.name().startsWith("__"))
                        .toList()
                : List.of();
    }

    private static boolean isFlexible(Field field) {
        return field.trailing() && field.type().shape() instanceof Shape.Array array && array.length() <= 1;
    }
}
