package dev.heddle.engine.auto.memory;

import dev.heddle.model.LockMode;
import dev.heddle.model.Undefined;
import dev.heddle.trace.StuckException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Who holds one lock, in cells. */
public final class Lock {
    /** Whether it is among the used locks of its machine. */
    public boolean known;

    private final Cells cells;
    /** Holds 1 more than the number of the thread that has it alone, or 0. */
    private final int owner;

    private final int holds;
    /** For each thread that has ever shared it, the cell that counts its holds. */
    private final Map<Integer, Integer> sharers = new TreeMap<>();

    public Lock(Cells cells) {
        this.cells = cells;
        owner = cells.reserve(1);
        holds = cells.reserve(1);
    }

    public boolean admits(int thread, LockMode mode) {
        return cells.get(holds) == 0
                || (mode == LockMode.SHARED && cells.get(owner) == 0)
                || (mode == LockMode.REENTRANT && isOwnedBy(thread));
    }

    public boolean isHeld() {
        return cells.get(holds) != 0;
    }

    public boolean isOwnedBy(int thread) {
        return cells.get(owner) == thread + 1L;
    }

    public boolean isHeldBy(int thread) {
        if (cells.get(owner) != 0 || cells.get(holds) == 0) {
            return isOwnedBy(thread);
        }
        Integer shares = sharers.get(thread);
        return shares != null && cells.get(shares) > 0;
    }

    public void acquire(int thread, LockMode mode) {
        add(holds, 1);
        if (mode == LockMode.SHARED) {
            add(shares(thread), 1);
        } else {
            cells.set(owner, thread + 1L);
        }
    }

    public void release(int thread) {
        if (!isHeldBy(thread)) {
            throw new StuckException(Undefined.UNHELD_RELEASE);
        }
        add(holds, -1);
        if (!isOwnedBy(thread)) {
            add(shares(thread), -1);
        } else if (cells.get(holds) == 0) {
            cells.set(owner, 0);
        }
    }

    public List<Integer> holders() {
        return cells.get(owner) != 0
                ? List.of((int) cells.get(owner) - 1)
                : sharers.keySet().stream().filter(this::isHeldBy).toList();
    }

    void clear() {
        cells.set(owner, 0);
        cells.set(holds, 0);
        sharers.values().forEach(shares -> cells.set(shares, 0));
    }

    private int shares(int thread) {
        return sharers.computeIfAbsent(thread, unused -> cells.reserve(1));
    }

    private void add(int cell, int amount) {
        cells.set(cell, cells.get(cell) + amount);
    }
}
