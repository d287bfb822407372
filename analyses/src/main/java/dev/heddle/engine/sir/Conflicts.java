package dev.heddle.engine.sir;

import dev.heddle.unroll.Touch;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Which transactions of a slice depend on each other: those of two threads that touch one cell, which one of them writes. */
final class Conflicts {
    private final List<Transaction> transactions;
    private final Map<Transaction, Footprint> cellsOf = new HashMap<>();
    private final List<Footprint> transactionsOn;
    private final List<BitSet> transactionsOfThread;

    /** The indices of the cells of one transaction, or of the transactions on one cell. */
    private record Footprint(BitSet touches, BitSet writes) {
        Footprint() {
            this(new BitSet(), new BitSet());
        }

        void add(int index, Touch touch) {
            touches.set(index);
            if (!touch.writes().isFalse()) {
                writes.set(index);
            }
        }
    }

    Conflicts(Slice slice) {
        transactions = slice.transactions().toList();
        transactionsOn = slice.cells().stream().map(cell -> new Footprint()).toList();
        transactionsOfThread =
                slice.threads().stream().map(thread -> new BitSet()).toList();
        for (int number = 0; number < transactions.size(); number++) {
            Transaction transaction = transactions.get(number);
            Footprint cells = new Footprint();
            for (Touch touch : transaction.touches().toList()) {
                cells.add(touch.cell().index(), touch);
                transactionsOn.get(touch.cell().index()).add(number, touch);
            }
            cellsOf.put(transaction, cells);
            transactionsOfThread.get(transaction.thread()).set(number);
        }
    }

    /** All that conflict with the transaction. */
    Stream<Transaction> with(Transaction own) {
        return on(footprintOf(own).touches(), own);
    }

    /** Those that conflict with the transaction on some of the cells that it touches. */
    Stream<Transaction> on(BitSet cells, Transaction own) {
        BitSet writes = footprintOf(own).writes();
        BitSet others = new BitSet();
        cells.stream()
                .forEach(cell -> others.or(
                        writes.get(cell)
                                ? transactionsOn.get(cell).touches()
                                : transactionsOn.get(cell).writes()));
        others.andNot(transactionsOfThread.get(own.thread()));
        return others.stream().mapToObj(transactions::get);
    }

    /** Whether transactions of two threads conflict on one of the cells. */
    boolean meetOn(BitSet cells, Transaction one, Transaction other) {
        return overwrites(cells, footprintOf(one), footprintOf(other))
                || overwrites(cells, footprintOf(other), footprintOf(one));
    }

    private static boolean overwrites(BitSet cells, Footprint writer, Footprint user) {
        return writer.writes().intersects(user.touches())
                && writer.writes().stream()
                        .anyMatch(cell -> cells.get(cell) && user.touches().get(cell));
    }

    private Footprint footprintOf(Transaction transaction) {
        return Objects.requireNonNull(cellsOf.get(transaction));
    }
}
