package dev.heddle.system.templates;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Maps;
import com.google.common.collect.Table;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.Offsets;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.model.Expr;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fixed places in unique objects that have a cell. A write that meets one in another shape gives it any value. */
final class TrackedScalars {
    private static final int SMALL_ARRAY = 8;

    private final Vocabulary vocabulary;
    private final PointsTo pointsTo;
    private final Places places;
    private final Table<AbstractObject, Place, TrackedCell> cells = HashBasedTable.create();

    private record Place(AbstractObject object, long offset, int bytes) {}

    TrackedScalars(Vocabulary vocabulary, Detail detail) {
        this.vocabulary = vocabulary;
        pointsTo = vocabulary.pointsTo;
        places = vocabulary.places;
        Map<Place, ScalarType> types = new LinkedHashMap<>();
        pointsTo.points().forEach(point -> {
            if (point.instruction() instanceof Instruction.MemoryAccess access) {
                placesOf(point, access, detail == Detail.SMALL_ARRAYS ? SMALL_ARRAY : 1)
                        .forEach(place -> types.merge(place, access.type(), TrackedCell::wider));
            }
        });
        types.forEach((place, type) -> {
            String part = place.offset == 0 ? "" : "+" + place.offset;
            cells.put(place.object, place, vocabulary.cell(place.object, part, type, firstValue(place, type)));
        });
    }

    Expression read(Point point, Instruction.MemoryAccess access) {
        ScalarType type = access.type();
        List<Target> targets = pointsTo.accessed(point);
        Map<TrackedCell, Expression> candidates = new LinkedHashMap<>();
        for (Target target : targets) {
            overlapping(target, type)
                    .forEach((place, cell) ->
                            candidates.compute(cell, (key, none) -> hits(point, access, target, place)));
        }
        boolean complete = candidates.size()
                == targets.stream()
                        .mapToLong(target -> target.offsets().count())
                        .sum();
        Expression value = complete && !candidates.isEmpty()
                ? candidates.keySet().iterator().next().as(type)
                : vocabulary.arithmetic.anyValue(type);
        for (Map.Entry<TrackedCell, Expression> candidate : candidates.entrySet()) {
            value = Integers.choose(candidate.getValue(), candidate.getKey().as(type), value);
        }
        return value;
    }

    Map<Variable, Expression> write(Point point, Instruction.MemoryAccess access, Expression value) {
        Map<Variable, Expression> updates = new HashMap<>();
        for (Target target : pointsTo.accessed(point)) {
            overlapping(target, access.type()).forEach((place, cell) -> {
                Expression hit = hits(point, access, target, place);
                updates.put(cell.variable(), hit == null ? cell.any() : cell.after(hit, value, access.type()));
            });
        }
        return updates;
    }

    Map<Variable, Expression> allocate(AbstractObject object, boolean zeroed) {
        return cells.row(object).values().stream()
                .collect(Collectors.toMap(TrackedCell::variable, cell -> cell.fresh(zeroed)));
    }

    /** When the access is of the place; null if that cannot be told, or if it can meet a part of it. */
    private @Nullable Expression hits(Point point, Instruction.MemoryAccess access, Target target, Place place) {
        Offsets offsets = target.offsets();
        boolean fits = place.bytes == access.type().bytes()
                && (offsets.isExact()
                        ? offsets.low() == place.offset
                        : offsets.stride() >= place.bytes && (place.offset - offsets.low()) % offsets.stride() == 0);
        return fits ? places.hits(point, access.address(), pointsTo.accessed(point), place.object, place.offset) : null;
    }

    private Map<Place, TrackedCell> overlapping(Target target, ScalarType type) {
        return Maps.filterKeys(
                cells.row(target.object()),
                place -> target.offsets().overlaps(type.bytes(), Offsets.exactly(place.offset), place.bytes));
    }

    private Stream<Place> placesOf(Point point, Instruction.MemoryAccess access, int most) {
        return pointsTo.accessed(point).stream()
                .filter(target -> target.offsets().count() <= most && places.isUnique(target.object()))
                .flatMap(target -> target.offsets().stream()
                        .mapToObj(offset ->
                                new Place(target.object(), offset, access.type().bytes())));
    }

    private Expression firstValue(Place place, ScalarType type) {
        Global global = places.globalOf(place.object);
        if (global == null) {
            return Integers.ZERO;
        }
        List<Global.Initializer> covering = global.initializers().stream()
                .filter(given -> given.offset() < place.offset + place.bytes
                        && place.offset < given.offset() + given.value().type().bytes())
                .toList();
        if (covering.isEmpty() && global.zeroed()) {
            return Integers.ZERO;
        }
        Global.Initializer only = covering.size() == 1 ? covering.get(0) : null;
        if (only == null || only.offset() != place.offset || only.value().type().bytes() != place.bytes) {
            return vocabulary.arithmetic.anyValue(type);
        }
        Point start = new Point(
                Objects.requireNonNullElse(
                        place.object.context(), pointsTo.contexts().get(0)),
                0);
        return vocabulary.value(start, new Expr.Convert(type, only.value()));
    }
}
