package dev.heddle.unroll;

import dev.heddle.facts.pointers.Offsets;
import dev.heddle.facts.pointers.Target;
import dev.heddle.model.Instruction;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Cell.Space;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the places that operations can touch and cuts them into cells, so that no operation touches part of one. */
final class CellTable {
    /** An index that is not constant selects among this many elements, or more with deeper bounds. */
    private static final int MIN_ELEMENTS = 32;

    private final Unroller unroller;
    private final Terms terms;
    private final IdentityHashMap<Draft.Operation, Reach> reaches = new IdentityHashMap<>();
    private final NavigableSet<Long> boundaries = new TreeSet<>();
    private final Set<SymbolicObject> freeable = new HashSet<>();
    private final Set<Key> read = new HashSet<>();
    private final Map<Key, Cell> cells = new LinkedHashMap<>();

    private record Key(Space space, long address) {}

    /** An address or handle that an operation has {@code when} the condition holds; a handle has no object. */
    record Candidate(@Nullable SymbolicObject object, long address, Term when) {}

    /** Where an operation can go, and when it goes to an element that the bounds leave out. */
    record Reach(List<Candidate> candidates, Term beyondBounds) {}

    CellTable(Unroller unroller) {
        this.unroller = unroller;
        terms = unroller.terms;
        for (ThreadDraft thread : unroller.threads) {
            for (Draft draft : thread.drafts) {
                for (Draft.Item item : draft.items) {
                    if (item instanceof Draft.Operation operation) {
                        add(operation, thread.index);
                    }
                }
            }
        }
    }

    Reach reachOf(Draft.Operation operation) {
        return Objects.requireNonNull(reaches.get(operation));
    }

    List<Cell> cells() {
        return List.copyOf(cells.values());
    }

    /** The cells of a place at one candidate, lowest bits first; none if it is a result that nobody asks for. */
    List<Cell> cellsAt(Draft.Place place, Candidate candidate) {
        SymbolicObject object = candidate.object();
        long address = candidate.address();
        if (object == null) {
            int bits = place.space() == Space.STATUS
                    ? ThreadDraft.STATUS_BITS
                    : place.address().bits();
            return place.space() == Space.RESULT && !read.contains(new Key(Space.RESULT, address))
                    ? List.of()
                    : List.of(cell(place.space(), address, "thread " + (address - 1), () -> terms.constant(bits, 0)));
        } else if (place.space() == Space.LOCK) {
            return List.of(cell(
                    Space.LOCK, address, name(object, address), () -> terms.constant(unroller.lockWords.bits(), 0)));
        } else if (place.space() == Space.FREED) {
            return List.of(freedCell(object));
        }
        List<Cell> pieces = new ArrayList<>();
        for (long start : boundaries.subSet(address, address + place.bytes())) {
            int bytes = (int) (Objects.requireNonNull(boundaries.higher(start)) - start);
            pieces.add(cell(
                    Space.DATA,
                    start,
                    name(object, start),
                    () -> object.read(
                            Guard.always(terms),
                            unroller.memory.word(start),
                            bytes,
                            Integer.bitCount(bytes) == 1 && start % bytes == 0)));
        }
        return pieces;
    }

    /** Whether a transition can free the object. */
    boolean isFreeable(SymbolicObject object) {
        return freeable.contains(object);
    }

    Cell freedCell(SymbolicObject object) {
        return cell(Space.FREED, object.base, name(object, object.base), object::freed);
    }

    private Cell cell(Space space, long address, String name, Supplier<Term> initial) {
        return cells.computeIfAbsent(
                new Key(space, address), unused -> new Cell(cells.size(), space, name, initial.get()));
    }

    private static String name(SymbolicObject object, long address) {
        return object.origin.name() + (address == object.base ? "" : "+" + (address - object.base));
    }

    private void add(Draft.Operation operation, int thread) {
        Draft.Place place = operation.place();
        Reach reach = place.space() == Space.STATUS || place.space() == Space.RESULT
                ? threadsAt(place)
                : objectsAt(operation, thread);
        reaches.put(operation, reach);
        for (Candidate candidate : reach.candidates()) {
            unroller.tick();
            if (operation.change().old() != null) {
                read.add(new Key(place.space(), candidate.address()));
            }
            if (place.space() == Space.DATA) {
                boundaries.add(candidate.address());
                boundaries.add(candidate.address() + place.bytes());
            } else if (place.space() == Space.FREED) {
                freeable.add(Objects.requireNonNull(candidate.object()));
            }
        }
    }

    private Reach threadsAt(Draft.Place place) {
        return new Reach(
                unroller.threads.stream()
                        .map(thread ->
                                new Candidate(null, thread.handle(), terms.equalTo(place.address(), thread.handle())))
                        .filter(candidate -> !candidate.when().isFalse())
                        .toList(),
                terms.truth(false));
    }

    private Reach objectsAt(Draft.Operation operation, int thread) {
        Draft.Place place = operation.place();
        Term address = place.address();
        List<Candidate> candidates = new ArrayList<>();
        List<Term> beyond = new ArrayList<>();
        int limit = Math.max(MIN_ELEMENTS, unroller.bounds.countedRounds());
        for (Target target : place.targets()) {
            for (SymbolicObject object : unroller.memory.objectsOf(target, thread)) {
                Offsets offsets = offsetsIn(object, target, operation);
                long count = offsets == null ? 0 : offsets.count();
                for (int element = 0; offsets != null && element < Math.min(count, limit); element++) {
                    long at = object.base + offsets.low() + element * offsets.stride();
                    Term when = terms.and(
                            terms.equalTo(address, at), object.contains(unroller.memory.word(at), place.bytes()));
                    if (!when.isFalse()) {
                        candidates.add(new Candidate(object, at, when));
                    }
                }
                if (count > limit) {
                    beyond.add(object.contains(address, place.bytes()));
                }
            }
        }
        return new Reach(candidates, terms.any(beyond));
    }

    private static @Nullable Offsets offsetsIn(SymbolicObject object, Target target, Draft.Operation operation) {
        Draft.Place place = operation.place();
        if (operation.point().instruction() instanceof Instruction.Free free) {
            return object.liesIn(free.storage()) ? Offsets.START : null;
        }
        long offset = place.address().value() - object.base;
        return (place.address().isConstant() ? Offsets.exactly(offset) : target.offsets())
                .within(object.capacity, place.bytes());
    }
}
