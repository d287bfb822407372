package dev.heddle.frontend.c.tree;

import dev.heddle.model.ScalarType;
import java.util.ArrayList;
import java.util.List;

/** Places the members of a struct or union as GCC does on x86. */
public final class Layout {
    /** The width of a member that is not a bit-field. */
    public static final int WHOLE = -1;

    /**
     * A member as it is declared.
     *
     * @param aligned what its attributes ask for, or 0
     */
    public record Member(String name, CType type, int width, int aligned, boolean packed) {}

    private final Aggregate aggregate;
    private final List<Member> members;
    private final long[] startBits;

    private Layout(Aggregate aggregate, List<Member> members) {
        this.aggregate = aggregate;
        this.members = members;
        this.startBits = new long[members.size()];
    }

    /**
     * Completes the type.
     *
     * @param aligned what the attributes of the whole type ask for, or 0
     * @param cap the value of {@code #pragma pack}, or 0
     */
    public static void complete(Aggregate aggregate, List<Member> members, boolean packed, int aligned, int cap) {
        new Layout(aggregate, members).place(packed, aligned, cap);
    }

    private void place(boolean allPacked, int aligned, int cap) {
        int strictest = Math.max(1, aligned);
        long end = 0;
        for (int index = 0; index < members.size(); index++) {
            Member member = members.get(index);
            boolean packed = allPacked || member.packed();
            boolean loose = packed && (member.width() == WHOLE || cap == 0);
            int alignment = capped(Math.max(loose ? 1 : member.type().alignment(), member.aligned()), cap);
            long start = aggregate.isUnion() ? 0 : end;
            if (member.width() == WHOLE) {
                start = roundUp(start, alignment * 8L);
            } else {
                start = bitFieldStart(member, start, packed || cap > 0, cap);
            }
            if (member.width() == WHOLE || !member.name().isEmpty()) {
                strictest = Math.max(strictest, alignment);
            }
            startBits[index] = start;
            end = Math.max(end, start + (member.width() == WHOLE ? member.type().size() * 8 : member.width()));
        }
        long size = roundUp(end, strictest * 8L) / 8;
        aggregate.complete(fields(size), size, strictest);
    }

    private static long bitFieldStart(Member member, long free, boolean mayStraddle, int cap) {
        long unit = member.type().alignment() * 8L;
        long start = member.aligned() > 0 ? roundUp(free, capped(member.aligned(), cap) * 8L) : free;
        boolean straddles =
                roundUp(start % unit + member.width(), unit) > member.type().size() * 8;
        return member.width() == 0 || (straddles && !mayStraddle) ? roundUp(start, unit) : start;
    }

    private List<Field> fields(long size) {
        List<Field> fields = new ArrayList<>();
        int index = 0;
        while (index < members.size()) {
            Member member = members.get(index);
            int next = index + 1;
            if (member.width() == WHOLE) {
                boolean trailing = aggregate.isUnion() || next == members.size();
                fields.add(new Field(member.name(), member.type(), startBits[index] / 8, trailing, null));
            } else if (member.width() > 0) {
                while (!aggregate.isUnion()
                        && next < members.size()
                        && members.get(next).width() > 0) {
                    next++;
                }
                addRun(index, next, aggregate.isUnion() || next == members.size() ? size : startBits[next] / 8, fields);
            }
            index = next;
        }
        return fields;
    }

    /** Adds adjacent bit-fields. Their cells may take in padding, but no byte from {@code limit} on. */
    private void addRun(int from, int to, long limit, List<Field> fields) {
        long offset = startBits[from] / 8;
        long used = roundUp(startBits[to - 1] + members.get(to - 1).width(), 8) / 8 - offset;
        List<Field.Cell> cells = new ArrayList<>();
        long covered = 0;
        while (covered < used) {
            int bytes = Long.BYTES;
            while (offset + covered + bytes > limit || bytes / 2 >= used - covered) {
                bytes /= 2;
            }
            cells.add(new Field.Cell(covered, ScalarType.unsigned(bytes * 8)));
            covered += bytes;
        }
        for (int index = from; index < to; index++) {
            Member member = members.get(index);
            if (!member.name().isEmpty()) {
                Field.Bits bits = new Field.Bits(startBits[index] - offset * 8, member.width(), cells);
                fields.add(new Field(member.name(), member.type(), offset, false, bits));
            }
        }
    }

    private static int capped(int alignment, int cap) {
        return cap > 0 ? Math.min(alignment, cap) : alignment;
    }

    private static long roundUp(long value, long unit) {
        return (value + unit - 1) / unit * unit;
    }
}
