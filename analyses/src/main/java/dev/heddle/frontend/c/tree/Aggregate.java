package dev.heddle.frontend.c.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A struct or union. Each definition is a type of its own, which is incomplete until its members are known. */
public final class Aggregate implements Shape {
    private final String tag;
    private final boolean union;
    private String typedef = "";
    private List<Field> fields = List.of();
    private long size;
    private int alignment = 1;
    private boolean complete;
    private boolean transparent;
    private @Nullable Primitive primitive;

    public Aggregate(String tag, boolean union) {
        this.tag = tag;
        this.union = union;
    }

    void complete(List<Field> members, long bytes, int alignedTo) {
        fields = List.copyOf(members);
        size = bytes;
        alignment = alignedTo;
        complete = true;
    }

    public void makeTransparent() {
        transparent = true;
    }

    /** Whether a parameter of this union type takes a value of any member's type. */
    public boolean isTransparent() {
        return transparent;
    }

    /** Notes a typedef of this type, which may be one of the library's. */
    public void nameAs(String name) {
        typedef = typedef.isEmpty() ? name : typedef;
        primitive = primitive == null ? Primitive.named(name) : primitive;
    }

    /** Its tag, or else its first typedef, or else nothing. */
    String noun() {
        return tag.isEmpty() ? typedef : tag;
    }

    public @Nullable Primitive primitive() {
        return primitive;
    }

    public boolean isAnonymous() {
        return tag.isEmpty();
    }

    public boolean isUnion() {
        return union;
    }

    public boolean isComplete() {
        return complete;
    }

    public List<Field> fields() {
        return fields;
    }

    public long size() {
        return size;
    }

    public int alignment() {
        return alignment;
    }

    /** The anonymous members that lead to the named member, and then that member; empty if there is none. */
    public List<Field> pathTo(String name) {
        for (Field field : fields) {
            if (field.name().equals(name)) {
                return List.of(field);
            }
            if (field.name().isEmpty() && field.type().shape() instanceof Aggregate inner) {
                List<Field> path = new ArrayList<>(inner.pathTo(name));
                if (!path.isEmpty()) {
                    path.add(0, field);
                    return List.copyOf(path);
                }
            }
        }
        return List.of();
    }

    @Override
    public String toString() {
        return (union ? "union " : "struct ") + (tag.isEmpty() ? "<anonymous>" : tag);
    }
}
