package dev.heddle.engine.auto.reduction;

import dev.heddle.engine.auto.machine.Machine;
import dev.heddle.engine.auto.memory.Allocation;
import dev.heddle.engine.auto.memory.ByObject;
import dev.heddle.engine.auto.memory.Lock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns from a search's own steps which bytes threads contend for. Bytes are calm while one thread alone uses them,
 * or none writes them, or all hold one lock; a search does not switch threads before an access to calm bytes.
 *
 * <p>That is sound for a search that ends with the same bytes calm as when it began. Take a shortest run to two
 * threads that stand before conflicting accesses to calm bytes. Up to there its steps can be reordered into whole
 * strides, so the search makes both accesses, or an earlier pair that conflicts, and the bytes would not be calm.
 */
public final class Contention {
    private static final int GRAIN_BITS = 2;
    private static final int GRAINS_PER_PAGE = Allocation.PAGE_BYTES >> GRAIN_BITS;
    /** An access to more bytes, which is a free, counts as contention for the whole object. */
    private static final long MAX_ACCESS = 1 << 16;

    private static final int SEVERAL = -1;

    /** A set of locks is a {@code long}, so later locks than these protect nothing. */
    private final List<Lock> locks;

    private final ByObject<Usage> usages = new ByObject<>();

    private int discoveries;

    /** What has been seen of one object. */
    private static final class Usage {
        private final @Nullable Grain[] @Nullable [] pages;
        private boolean contended;

        private Usage(long size) {
            pages = new Grain[(int) (size >> Allocation.PAGE_BITS) + 1][];
        }
    }

    /** What has been seen of four bytes. */
    private static final class Grain {
        int user;
        boolean written;
        long commonLocks;
        boolean contended;
    }

    Contention(Machine machine) {
        locks = machine.usedLocks;
    }

    /** Grows whenever bytes stop being calm. */
    public int discoveries() {
        return discoveries;
    }

    /** Notes an access that a thread stands before while others may run, and says whether its bytes are calm. */
    public boolean staysCalm(int thread, Allocation object, long address, long bytes, boolean writes) {
        Usage usage = usages.get(object);
        if (usage == null) {
            usage = new Usage(object.size);
            usages.put(object, usage);
        }
        if (bytes > MAX_ACCESS && !usage.contended) {
            usage.contended = true;
            discoveries++;
        }
        boolean calm = !usage.contended;
        long offset = address - object.base;
        for (long at = offset >> GRAIN_BITS; !usage.contended && at << GRAIN_BITS < offset + bytes; at++) {
            calm &= staysCalm(grain(usage, object.size, (int) at, thread), thread, writes);
        }
        return calm;
    }

    private boolean staysCalm(Grain grain, int thread, boolean writes) {
        if (grain.contended) {
            return false;
        }
        grain.user = grain.user == thread ? thread : SEVERAL;
        grain.written |= writes;
        for (long rest = grain.commonLocks; rest != 0; rest &= rest - 1) {
            Lock lock = locks.get(Long.numberOfTrailingZeros(rest));
            if (!(writes ? lock.isOwnedBy(thread) : lock.isHeldBy(thread))) {
                grain.commonLocks &= ~Long.lowestOneBit(rest);
            }
        }
        grain.contended = grain.user == SEVERAL && grain.written && grain.commonLocks == 0;
        discoveries += grain.contended ? 1 : 0;
        return !grain.contended;
    }

    private Grain grain(Usage usage, long size, int index, int thread) {
        @Nullable Grain[] page = usage.pages[index / GRAINS_PER_PAGE];
        if (page == null) {
            page = new Grain[(int) Math.min(GRAINS_PER_PAGE, (size >> GRAIN_BITS) + 1)];
            usage.pages[index / GRAINS_PER_PAGE] = page;
        }
        Grain grain = page[index % GRAINS_PER_PAGE];
        if (grain == null) {
            grain = new Grain();
            grain.user = thread;
            grain.commonLocks = locks.isEmpty() ? 0 : -1L >>> (Long.SIZE - locks.size());
            page[index % GRAINS_PER_PAGE] = grain;
        }
        return grain;
    }
}
