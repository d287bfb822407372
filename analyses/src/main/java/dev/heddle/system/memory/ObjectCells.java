package dev.heddle.system.memory;

import dev.heddle.model.Expr;
import dev.heddle.model.Global;
import dev.heddle.model.ScalarType;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.MachineArithmetic;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The variables that hold one object's contents: one for each range of bytes that accesses do not cut. An object with
 * too many, or of unknown size, has none, and reads as any value.
 */
public final class ObjectCells {
    private static final int MAX_SPOTS = 128;

    private final MemoryObject object;
    private final List<Use> uses = new ArrayList<>();
    private final NavigableMap<Long, MemoryCell> cells = new TreeMap<>();
    private boolean tracked;

    private record Use(long offset, ScalarType type, String subject, boolean exact) {
        long end() {
            return offset + type.bytes();
        }
    }

    private record MemoryCell(long offset, ScalarType type, Variable variable) {
        long end() {
            return offset + type.bytes();
        }
    }

    public ObjectCells(MemoryObject object) {
        this.object = object;
        tracked = object.size() != MemoryObject.UNKNOWN_SIZE;
    }

    public static boolean areFew(ObjectTable.Spots spots) {
        return spots.offsets().count() <= MAX_SPOTS;
    }

    public void note(ObjectTable.Spots spots, ScalarType type, String subject) {
        tracked &= areFew(spots);
        if (tracked) {
            spots.offsets().stream()
                    .forEach(offset -> uses.add(
                            new Use(offset, type, subject, spots.offsets().count() == 1)));
        }
    }

    public boolean isTracked() {
        return tracked;
    }

    /** Makes the cells once all accesses are noted. Single bytes, as of a {@code memset}, do not cut a wider cell. */
    public void layOut(BiFunction<String, ScalarType, Variable> variables) {
        NavigableSet<Long> cuts = new TreeSet<>();
        uses.stream()
                .filter(use -> use.type().bytes() > 1)
                .forEach(use -> cuts.addAll(List.of(use.offset(), use.end())));
        List<Use> order = uses.stream()
                .distinct()
                .sorted(Comparator.comparing((Use use) -> -use.type().bits()).thenComparing(use -> !use.exact()))
                .toList();
        for (Use use : tracked ? order : List.<Use>of()) {
            for (long at = use.offset(); at < use.end(); at = cellAt(at).end()) {
                Map.Entry<Long, MemoryCell> below = cells.floorEntry(at);
                if (below == null || below.getValue().end() <= at) {
                    long end = Math.min(use.end(), Objects.requireNonNullElse(cuts.higher(at), Long.MAX_VALUE));
                    int bytes = Integer.highestOneBit((int) (end - at));
                    ScalarType type = bytes == use.type().bytes() ? use.type() : typeOfPart(at, bytes);
                    cells.put(at, new MemoryCell(at, type, variables.apply(nameOf(at, type), type)));
                }
            }
        }
    }

    /** The offset of a read or a write is constant if the object is tracked. */
    public Expression read(Expression at, ScalarType type, MachineArithmetic arithmetic) {
        if (!tracked) {
            return arithmetic.unknown(type, "the contents of an object that is large or of unknown size are left open");
        }
        long offset = at.number().longValue();
        MemoryCell first = cellAt(offset);
        if (first.offset() == offset && first.type().bytes() == type.bytes()) {
            return arithmetic.convert(first.variable().value(), first.type(), type);
        }
        Expression sum = Integers.ZERO;
        for (MemoryCell cell : overlapping(offset, type)) {
            Expression bits = unsigned(cell.variable().value(), cell.type(), arithmetic);
            sum = Integers.plus(sum, moved(bits, cell.offset(), cell.end(), offset, offset + type.bytes()));
        }
        return MachineArithmetic.wrap(sum, type);
    }

    public Map<Variable, Expression> write(
            Expression at, ScalarType type, Expression value, MachineArithmetic arithmetic) {
        long offset = at.number().longValue();
        Map<Variable, Expression> updates = new HashMap<>();
        for (MemoryCell cell : tracked ? overlapping(offset, type) : List.<MemoryCell>of()) {
            updates.put(cell.variable(), written(cell, cell.variable().value(), offset, type, value, arithmetic));
        }
        return updates;
    }

    /** The contents of the new object, given the values of initializers. */
    public Map<Variable, Expression> fresh(Function<Expr, Expression> values, MachineArithmetic arithmetic) {
        Map<Variable, Expression> contents = new HashMap<>();
        cells.values()
                .forEach(cell -> contents.put(
                        cell.variable(), object.zeroed() ? Integers.ZERO : arithmetic.anyValue(cell.type())));
        for (Global.Initializer initializer : object.initial()) {
            ScalarType type = initializer.value().type();
            for (MemoryCell cell : overlapping(initializer.offset(), type)) {
                Expression value = values.apply(initializer.value());
                contents.computeIfPresent(
                        cell.variable(),
                        (variable, old) -> written(cell, old, initializer.offset(), type, value, arithmetic));
            }
        }
        return contents;
    }

    private static Expression written(
            MemoryCell cell,
            Expression old,
            long offset,
            ScalarType type,
            Expression value,
            MachineArithmetic arithmetic) {
        if (cell.offset() == offset && cell.type().bytes() == type.bytes()) {
            return arithmetic.convert(value, type, cell.type());
        }
        long end = offset + type.bytes();
        Expression bits = unsigned(old, cell.type(), arithmetic);
        Expression below = moved(bits, cell.offset(), Math.max(cell.offset(), offset), cell.offset(), cell.end());
        int keptFrom = Byte.SIZE * (int) (Math.min(end, cell.end()) - cell.offset());
        BigInteger unit = MachineArithmetic.power(keptFrom);
        Expression above = Integers.times(unit, Integers.quotient(bits, unit));
        Expression middle = moved(unsigned(value, type, arithmetic), offset, end, cell.offset(), cell.end());
        return MachineArithmetic.wrap(Integers.plus(Integers.plus(below, middle), above), cell.type());
    }

    /** What the bytes of a value, which lies from {@code start} to {@code end}, add to one in another range. */
    private static Expression moved(Expression value, long start, long end, long otherStart, long otherEnd) {
        long from = Math.max(start, otherStart);
        int count = (int) (Math.min(end, otherEnd) - from);
        return Integers.times(
                MachineArithmetic.power(Byte.SIZE * (int) (from - otherStart)),
                MachineArithmetic.bits(value, Byte.SIZE * (int) (from - start), Byte.SIZE * count));
    }

    private static Expression unsigned(Expression value, ScalarType type, MachineArithmetic arithmetic) {
        return arithmetic.convert(value, type, ScalarType.unsigned(Byte.SIZE * type.bytes()));
    }

    private MemoryCell cellAt(long offset) {
        return Objects.requireNonNull(cells.floorEntry(offset)).getValue();
    }

    private List<MemoryCell> overlapping(long offset, ScalarType type) {
        return cells.subMap(offset - Long.BYTES, offset + type.bytes()).values().stream()
                .filter(cell -> cell.end() > offset)
                .toList();
    }

    private ScalarType typeOfPart(long offset, int bytes) {
        return uses.stream()
                .filter(use -> use.offset() == offset && use.type().bits() == Byte.SIZE * bytes)
                .map(Use::type)
                .findFirst()
                .orElse(ScalarType.unsigned(Byte.SIZE * bytes));
    }

    /** Prefers the program's own words for the cell. */
    private String nameOf(long offset, ScalarType type) {
        if (type.bytes() == object.size()) {
            return object.name();
        }
        String plain = object.name().substring(object.name().lastIndexOf('.') + 1);
        for (Use use : uses) {
            String subject = use.subject();
            boolean fits = use.offset() == offset && use.type().bytes() == type.bytes();
            if (fits && subject.startsWith(plain + "[") && subject.indexOf(']') == subject.length() - 1) {
                return object.name() + "[" + offset / type.bytes() + "]";
            } else if (fits && use.exact() && subject.matches("\\w+(\\.|->)[\\w.]+")) {
                return object.name() + subject.replaceFirst("\\w+(\\.|->)", ".");
            }
        }
        return object.name() + "+" + offset;
    }
}
