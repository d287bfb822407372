package dev.heddle.unroll;

import dev.heddle.facts.Obstacle;
import dev.heddle.model.Instruction;
import dev.heddle.model.Storage;
import dev.heddle.model.Undefined;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Cell.Space;
import dev.heddle.unroll.CellTable.Candidate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns one draft's operations on addresses into one read and one write for each cell. */
final class CellResolver {
    private final Unroller unroller;
    private final Terms terms;
    private final CellTable table;
    private final Draft draft;
    private final Map<Cell, Touch> touches = new LinkedHashMap<>();
    private final List<DataAccess> accesses = new ArrayList<>();
    private final List<Stop> stops = new ArrayList<>();

    /** That no item so far has blocked or stopped. */
    private Term going;

    CellResolver(Unroller unroller, CellTable table, Draft draft) {
        this.unroller = unroller;
        this.table = table;
        this.draft = draft;
        terms = unroller.terms;
        going = terms.truth(true);
    }

    /** Runs through the draft's items in order. */
    Transition resolve(int thread) {
        for (Draft.Item item : draft.items) {
            unroller.tick();
            Term guard = item.guard().apartFrom(draft.guard);
            if (item instanceof Draft.Halt halt) {
                stop(halt, guard, halt.kind(), halt.cause());
            } else {
                operate((Draft.Operation) item, guard);
            }
        }
        Term exits = draft.exits.stream()
                .reduce(Guard::or)
                .map(exit -> exit.apartFrom(draft.guard))
                .orElse(terms.truth(false));
        return new Transition(
                thread,
                draft.index,
                draft.role,
                draft.point,
                draft.guard.term(),
                terms.and(going, exits),
                List.copyOf(touches.values()),
                List.copyOf(accesses),
                List.copyOf(stops));
    }

    private void stop(Draft.Item item, Term condition, Stop.Kind kind, String cause) {
        Term when = terms.and(going, condition);
        if (!when.isFalse()) {
            boolean isUndefined = kind == Stop.Kind.UNDEFINED;
            stops.add(new Stop(
                    isUndefined ? Stop.Kind.UNSUPPORTED : kind,
                    when,
                    new Obstacle(cause, item.point().statement().position(), isUndefined),
                    item.move()));
        }
        going = terms.and(going, terms.not(condition));
    }

    private void operate(Draft.Operation operation, Term guard) {
        Draft.Place place = operation.place();
        Draft.Change change = operation.change();
        List<Candidate> candidates = table.reachOf(operation).candidates();
        checkAddress(operation, guard);
        if (change.old() != null) {
            read(change.old(), place, candidates, guard);
        }
        going = terms.and(going, terms.implies(guard, change.enabled()));
        for (Candidate candidate : change.writes().isFalse() ? List.<Candidate>of() : candidates) {
            Term when = terms.and(terms.and(guard, change.writes()), isAt(candidate, candidates));
            int from = 0;
            for (Cell cell : table.cellsAt(place, candidate)) {
                write(
                        cell,
                        when,
                        terms.extract(change.value(), from, cell.initial().bits()));
                from += cell.initial().bits();
            }
        }
        if (place.space() == Space.DATA || (place.space() == Space.FREED && freesHeap(operation))) {
            accesses.add(new DataAccess(
                    operation.point().site(),
                    terms.and(going, guard),
                    place.address(),
                    bytesOf(place, candidates),
                    change.writes(),
                    operation.atomic(),
                    operation.move()));
        }
    }

    private void checkAddress(Draft.Operation operation, Term guard) {
        CellTable.Reach reach = table.reachOf(operation);
        Term known = terms.any(reach.candidates().stream().map(Candidate::when).toList());
        Term elsewhere = terms.and(guard, terms.not(known));
        stop(
                operation,
                terms.and(elsewhere, reach.beyondBounds()),
                Stop.Kind.BOUND,
                "the index can select more elements than were unrolled");
        Undefined behaviour = switch (operation.place().space()) {
            case DATA -> Undefined.INVALID_ACCESS;
            case LOCK -> Undefined.INVALID_LOCK;
            case FREED -> Undefined.INVALID_FREE;
            case STATUS, RESULT -> Undefined.INVALID_JOIN;
        };
        List<Term> invalid = new ArrayList<>(List.of(elsewhere));
        for (Candidate candidate :
                operation.place().space() == Space.FREED ? List.<Candidate>of() : reach.candidates()) {
            SymbolicObject object = candidate.object();
            if (object != null) {
                Term here = terms.and(guard, candidate.when());
                invalid.add(terms.and(
                        here,
                        table.isFreeable(object)
                                ? current(table.freedCell(object), here, null)
                                : freedAtStart(operation, object)));
            }
        }
        stop(operation, terms.any(invalid), Stop.Kind.UNDEFINED, behaviour.text());
    }

    /** A lock can lie in a private object, whose frees are not ordered with its transitions. */
    private Term freedAtStart(Draft.Operation operation, SymbolicObject object) {
        return operation.place().space() == Space.DATA ? object.freed() : terms.truth(false);
    }

    private void read(Term old, Draft.Place place, List<Candidate> candidates, Term guard) {
        Term result = null;
        for (Candidate candidate : candidates) {
            List<Cell> cells = table.cellsAt(place, candidate);
            Term when = terms.and(guard, isAt(candidate, candidates));
            Term value = null;
            for (Cell cell : cells) {
                Term piece = current(cell, when, candidates.size() == 1 && cells.size() == 1 ? old : null);
                value = value == null ? piece : terms.concat(piece, value);
            }
            Objects.requireNonNull(value);
            result = result == null ? value : terms.choose(candidate.when(), value, result);
        }
        if (result != null && !result.equals(old)) {
            unroller.definitions.add(terms.equal(old, result));
            unroller.helpers.put(old, result);
        }
    }

    /** With one candidate the run stops unless the address is that one. */
    private Term isAt(Candidate candidate, List<Candidate> all) {
        return all.size() == 1 ? terms.truth(true) : candidate.when();
    }

    /** The cell's value so far; {@code spare} can serve as the symbol for its value before the transition. */
    private Term current(Cell cell, Term when, @Nullable Term spare) {
        Touch touch = touchOf(cell);
        if (touch.writes().isTrue()) {
            return touch.after();
        }
        Term before = touch.before() != null
                ? touch.before()
                : spare != null && touch.writes().isFalse()
                        ? spare
                        : terms.symbol(cell.initial().bits());
        touches.put(cell, new Touch(cell, before, terms.or(touch.reads(), when), touch.writes(), touch.after()));
        return terms.choose(touch.writes(), touch.after(), before);
    }

    private void write(Cell cell, Term when, Term value) {
        Touch touch = touchOf(cell);
        Term after = touch.writes().isFalse() ? value : terms.choose(when, value, touch.after());
        touches.put(cell, new Touch(cell, touch.before(), touch.reads(), terms.or(touch.writes(), when), after));
    }

    private Touch touchOf(Cell cell) {
        return touches.getOrDefault(
                cell, new Touch(cell, null, terms.truth(false), terms.truth(false), cell.initial()));
    }

    private Term bytesOf(Draft.Place place, List<Candidate> candidates) {
        Term bytes = unroller.memory.word(place.bytes());
        for (Candidate candidate : place.space() == Space.FREED ? candidates : List.<Candidate>of()) {
            bytes = terms.choose(candidate.when(), Objects.requireNonNull(candidate.object()).size, bytes);
        }
        return bytes;
    }

    private static boolean freesHeap(Draft.Operation operation) {
        return operation.point().instruction() instanceof Instruction.Free free && free.storage() == Storage.HEAP;
    }
}
