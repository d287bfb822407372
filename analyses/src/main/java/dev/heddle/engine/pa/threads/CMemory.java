package dev.heddle.engine.pa.threads;

import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.model.Effect;
import dev.heddle.model.Instruction;
import dev.heddle.model.skeleton.AtomicSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The locations of a C program. All globals are one atomic set, and with them each other object is one. */
final class CMemory {
    private record Piece(Target target, int bytes) {
        boolean overlaps(Piece other) {
            return target.offsets().overlaps(bytes, other.target.offsets(), other.bytes);
        }
    }

    private final PointsTo pointsTo;
    private final Map<AbstractObject, Map<Piece, AtomicSet.Cell>> cells = new LinkedHashMap<>();
    private final Map<AbstractObject, Integer> numbers = new HashMap<>();

    CMemory(PointsTo pointsTo) {
        this.pointsTo = pointsTo;
        Set<Piece> synchronizers = pointsTo.points()
                .filter(point -> isSynchronization(point))
                .flatMap(this::pieces)
                .collect(Collectors.toSet());
        Map<String, Integer> namesakes = new HashMap<>();
        pointsTo.points()
                .forEach(point -> pieces(point)
                        .filter(piece -> !synchronizers.contains(piece))
                        .forEach(piece -> {
                            AbstractObject object = piece.target().object();
                            int number = numbers.computeIfAbsent(object, unused -> numbers.size());
                            cells.computeIfAbsent(object, unused -> new LinkedHashMap<>())
                                    .computeIfAbsent(piece, unused -> {
                                        String subject = point.statement().subject();
                                        String name =
                                                subject.isEmpty() || subject.startsWith("*") ? object.name() : subject;
                                        int count = namesakes.merge(name, 1, Integer::sum);
                                        return new AtomicSet.Cell(
                                                number, count == 1 ? name : name + " (" + count + ")");
                                    });
                        }));
    }

    /** Whether it is the wait of a semaphore, a barrier or a once, or the library's own look at a state such as a mutex's. */
    private static boolean isSynchronization(Point point) {
        Effect effect = point.instruction().effect();
        return effect.waits() == Effect.Wait.FOR_VALUE
                || (point.statement().subject().isEmpty() && effect.reads() && !effect.isPlain());
    }

    Set<AtomicSet.Cell> cellsAt(Point point) {
        return pieces(point)
                .flatMap(piece -> cells.getOrDefault(piece.target().object(), Map.of()).entrySet().stream()
                        .filter(cell -> cell.getKey().overlaps(piece))
                        .map(Map.Entry::getValue))
                .collect(Collectors.toSet());
    }

    List<AtomicSet> atomicSets() {
        List<AtomicSet.Location> globals = cells.keySet().stream()
                .filter(CMemory::isGlobal)
                .flatMap(this::locations)
                .toList();
        List<AtomicSet> sets =
                new ArrayList<>(List.of(new AtomicSet("the globals", AtomicSet.STATIC, true, Set.of(), globals)));
        for (AbstractObject object : cells.keySet()) {
            if (!isGlobal(object)) {
                sets.add(new AtomicSet(
                        object.name(),
                        Objects.requireNonNull(numbers.get(object)),
                        object.isSingle(),
                        Set.of(),
                        Stream.concat(locations(object), globals.stream()).toList()));
            }
        }
        return sets;
    }

    private Stream<AtomicSet.Location> locations(AbstractObject object) {
        Map<Piece, AtomicSet.Cell> own = cells.getOrDefault(object, Map.of());
        return own.entrySet().stream().map(cell -> {
            boolean one = object.isSingle()
                    && own.keySet().stream()
                            .allMatch(piece -> piece.target().offsets().isExact() || !piece.overlaps(cell.getKey()));
            return new AtomicSet.Location(
                    cell.getValue().member(),
                    Set.of(cell.getValue()),
                    !isGlobal(object),
                    one ? AtomicSet.Extent.ONE : AtomicSet.Extent.BLURRED);
        });
    }

    private Stream<Piece> pieces(Point point) {
        if (!(point.instruction() instanceof Instruction.MemoryAccess access)) {
            return Stream.empty();
        }
        int bytes = access.type().bytes();
        return pointsTo.targets(point, access.address(), bytes).stream()
                .filter(target -> pointsTo.escapes(target.object()))
                .map(target -> new Piece(target, bytes));
    }

    private static boolean isGlobal(AbstractObject object) {
        return object.kind() == AbstractObject.Kind.GLOBAL;
    }
}
