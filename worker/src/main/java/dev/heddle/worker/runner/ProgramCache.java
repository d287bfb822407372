package dev.heddle.worker.runner;

import dev.heddle.Analyses;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.model.Program;
import dev.heddle.worker.job.JobOrder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The programs that a runner has used last, and their files. */
final class ProgramCache {
    private static final int MAX_PROGRAMS = 4;

    private record Key(String filesDigest, ProgramSource source) {}

    private static final class Entry {
        final Map<String, Optional<byte[]>> files = new HashMap<>();

        @Nullable
        Program program;

        long loadNanos;
    }

    private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    /** A task that is to be compared pays for one load, whatever ran before it and however many runners it has. */
    Program programOf(JobOrder order, SourceFiles files, JobClocks clocks) {
        Entry entry = entries.computeIfAbsent(new Key(order.filesDigest(), order.source()), key -> new Entry());
        if (entries.size() > MAX_PROGRAMS) {
            entries.remove(entries.keySet().iterator().next());
        }
        if (order.comparable() && order.startsTask()) {
            if (entry.program != null && entry.loadNanos > 0 && entry.loadNanos < JobClocks.TRIVIAL_NANOS / 2) {
                clocks.chargeLoad(entry.loadNanos);
            } else {
                entry.program = null;
            }
        }
        if (entry.program == null) {
            entry.program = clocks.load(
                    !order.sparesLoad(),
                    () -> Analyses.load(order.source(), name -> entry.files.computeIfAbsent(name, files::read)));
            entry.loadNanos = clocks.loadNanos();
        }
        return entry.program;
    }
}
