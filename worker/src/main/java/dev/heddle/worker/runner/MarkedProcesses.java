package dev.heddle.worker.runner;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Finds the processes of one job by a variable in their environment, which they inherit even if they leave their parent and
 * their session.
 */
final class MarkedProcesses {
    private static final String VARIABLE = "VERIFIER_JOB";

    /** A process that has only just started may not show its environment yet. */
    private static final int MAX_LOOKS = 5;

    private final String mark = VARIABLE + "=" + UUID.randomUUID();
    private final Set<String> judged = processIds();
    private final Map<String, Integer> looks = new HashMap<>();

    /** Reads {@code NAME=VALUE}. */
    String mark() {
        return mark;
    }

    /** The marked processes that have started since the last call. */
    List<ProcessHandle> findNew() {
        Set<String> present = processIds();
        judged.retainAll(present);
        looks.keySet().retainAll(present);
        present.removeAll(judged);
        List<ProcessHandle> found = new ArrayList<>();
        for (String id : present) {
            boolean marked = KernelFiles.read("/proc/" + id + "/environ").contains(mark);
            if (marked) {
                ProcessHandle.of(Long.parseLong(id)).ifPresent(found::add);
            }
            if (marked || looks.merge(id, 1, Integer::sum) >= MAX_LOOKS) {
                judged.add(id);
            }
        }
        return found;
    }

    private static Set<String> processIds() {
        return Arrays.stream(Objects.requireNonNullElse(new File("/proc").list(), new String[0]))
                .filter(name -> Character.isDigit(name.charAt(0)))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
