package dev.heddle.engine.auto.singlerun;

import com.google.common.collect.Comparators;
import dev.heddle.engine.auto.machine.Op;
import dev.heddle.engine.auto.memory.Allocation;
import dev.heddle.engine.auto.memory.ByObject;
import dev.heddle.model.Site;
import org.jspecify.annotations.Nullable;

/** The accesses of one run, kept for each eight bytes as far as another run could make a later one first. */
final class AccessLog {
    private static final int WORD_BITS = 3;
    private static final int WORDS_PER_PAGE = Allocation.PAGE_BYTES >> WORD_BITS;

    private final HappensBefore order;
    private final long maxEntries;
    private final ByObject<Pages> logs = new ByObject<>();
    private long entries;

    /** How a run goes on after an access, from the mildest. */
    enum Consequence {
        NONE,
        /** The bytes' value now depends on the schedule. */
        UNSETTLED,
        /** So did the value that {@link #unsettledRead} got. */
        REDO,
        /** There may be a race, or threads may take other paths. */
        FAILURE
    }

    @Nullable
    Site unsettledRead;

    record Access(int thread, int epoch, Op op, Use use, long address, long bytes, Protection protection) {
        boolean isAtomic() {
            return !op.plain || protection.inSection();
        }

        boolean overlaps(Access other) {
            return address < other.address + other.bytes && other.address < address + bytes;
        }

        /** Whether it conflicts with all that an earlier access does, at least as badly. */
        boolean covers(Access earlier) {
            if (use == Use.WRITE && !isAtomic() && protection.holds().isEmpty()) {
                return address <= earlier.address && earlier.address + earlier.bytes <= address + bytes;
            }
            return use == earlier.use
                    && address == earlier.address
                    && bytes == earlier.bytes
                    && op.plain == earlier.op.plain
                    && protection.equals(earlier.protection);
        }
    }

    /** The entries of one object. */
    private static final class Pages {
        private final @Nullable Entry[] @Nullable [] words;

        private Pages(long size) {
            words = new Entry[(int) (size >> Allocation.PAGE_BITS) + 1][];
        }
    }

    private static final class Entry {
        final Access access;

        @Nullable
        Entry next;

        Entry(Access access, @Nullable Entry next) {
            this.access = access;
            this.next = next;
        }
    }

    AccessLog(HappensBefore order, long heapBytes) {
        this.order = order;
        // An entry takes about 64 bytes.
        maxEntries = heapBytes / 512;
    }

    /** Notes an access before it is made. */
    Consequence add(Allocation object, Access access) {
        Pages pages = logs.get(object);
        if (pages == null) {
            pages = new Pages(object.size);
            logs.put(object, pages);
        }
        long offset = access.address - object.base;
        Consequence worst = Consequence.NONE;
        for (long word = offset >> WORD_BITS; word << WORD_BITS < offset + access.bytes; word++) {
            @Nullable Entry[] page = pages.words[(int) (word / WORDS_PER_PAGE)];
            if (page == null) {
                page = new Entry[(int) Math.min(WORDS_PER_PAGE, (object.size >> WORD_BITS) + 1)];
                pages.words[(int) (word / WORDS_PER_PAGE)] = page;
            }
            worst = Comparators.max(worst, add(page, (int) (word % WORDS_PER_PAGE), access));
        }
        return entries > maxEntries ? Consequence.FAILURE : worst;
    }

    /** Checks the end of an object, after which no access of it is valid. */
    Consequence end(Allocation object, int thread) {
        Pages pages = logs.get(object);
        logs.put(object, null);
        for (int index = 0; pages != null && index < pages.words.length; index++) {
            @Nullable Entry[] page = pages.words[index];
            for (int word = 0; page != null && word < page.length; word++) {
                for (Entry entry = page[word]; entry != null; entry = entry.next) {
                    entries--;
                    if (!order.precedes(entry.access.thread, entry.access.epoch, thread)) {
                        return Consequence.FAILURE;
                    }
                }
            }
        }
        return Consequence.NONE;
    }

    private Consequence add(@Nullable Entry[] page, int word, Access access) {
        Consequence worst = Consequence.NONE;
        Entry kept = new Entry(access, page[word]);
        page[word] = kept;
        entries++;
        for (Entry entry = kept.next; entry != null; entry = entry.next) {
            Access earlier = entry.access;
            if (!order.precedes(earlier.thread, earlier.epoch, access.thread)) {
                worst = Comparators.max(worst, ofUnordered(earlier, access));
            } else if (access.covers(earlier)) {
                kept.next = entry.next;
                entries--;
                continue;
            }
            kept = entry;
        }
        return worst;
    }

    private Consequence ofUnordered(Access earlier, Access later) {
        if (!(earlier.use.writes || later.use.writes) || !earlier.overlaps(later)) {
            return Consequence.NONE;
        } else if (!(earlier.isAtomic() && later.isAtomic()) && !earlier.protection.excludes(later.protection)) {
            return Consequence.FAILURE;
        } else if (earlier.use == Use.BARRIER || later.use == Use.BARRIER) {
            return earlier.use == later.use ? Consequence.NONE : Consequence.FAILURE;
        } else if (earlier.use == Use.EXCHANGE || later.use == Use.EXCHANGE) {
            return Consequence.FAILURE;
        } else if (earlier.use == Use.READ) {
            unsettledRead = earlier.op.site;
            return Consequence.REDO;
        }
        if (earlier.use == Use.GLANCE || later.use == Use.GLANCE) {
            return Consequence.NONE;
        } else if (earlier.use.adds() && (earlier.address != later.address || earlier.bytes != later.bytes)) {
            // Its carry could reach bytes that the later access leaves as they are.
            return Consequence.FAILURE;
        }
        return earlier.use.adds() && later.use.adds() ? Consequence.NONE : Consequence.UNSETTLED;
    }
}
