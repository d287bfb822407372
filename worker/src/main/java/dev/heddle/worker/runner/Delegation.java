package dev.heddle.worker.runner;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The version 2 cgroup below which this process may make its runners' cgroups, if it has been given one. */
final class Delegation {
    static final Delegation NONE = new Delegation(null);

    private static final Logger LOG = Logger.getLogger(Delegation.class.getName());
    private static final Pattern RUNNER_GROUP = Pattern.compile("heddle-(\\d{1,18})-runner-\\d+");
    private static final long OWN_PID = ProcessHandle.current().pid();

    private final @Nullable Path folder;
    private final AtomicBoolean warned = new AtomicBoolean();

    private Delegation(@Nullable Path folder) {
        this.folder = folder;
    }

    /** The cgroup that {@code HEDDLE_CGROUP} names, or else this process's own if systemd has marked it as delegated. */
    static Delegation detect() {
        return choose(System.getenv("HEDDLE_CGROUP"), ownCgroup())
                .map(Delegation::of)
                .orElse(NONE);
    }

    /** The word {@code own} stands in for the mark, which a user's systemd does not set: only the system's does. */
    static Optional<Path> choose(@Nullable String named, Optional<Path> own) {
        if (named == null) {
            return own.filter(Delegation::isDelegated);
        }
        return named.equals("own")
                ? own
                : Optional.of(named).filter(name -> !name.isEmpty()).map(Path::of);
    }

    static Delegation of(Path folder) {
        if (!Files.exists(folder.resolve("cgroup.controllers"))) {
            LOG.warning(() -> folder + " is not a version 2 cgroup; measuring through /proc");
            return NONE;
        }
        removeLeftovers(folder);
        if (KernelFiles.read(folder + "/cgroup.controllers").contains("memory")) {
            // A cgroup cannot both hold processes and hand a controller to its children.
            Path leaf = folder.resolve("heddle");
            if (ownCgroup().equals(Optional.of(folder)) && (leaf.toFile().mkdir() || Files.exists(leaf))) {
                KernelFiles.write(leaf + "/cgroup.procs", String.valueOf(OWN_PID));
            }
            KernelFiles.write(folder + "/cgroup.subtree_control", "+memory");
        }
        return new Delegation(folder);
    }

    /** Takes charge of a runner that has only just started. */
    ProcessTree enclose(ProcessHandle runner, long memoryBytes) {
        return enclose(runner, memoryBytes, List::of);
    }

    /** Without a cgroup, {@code strays} finds the processes that have left the runner's tree. */
    ProcessTree enclose(ProcessHandle runner, long memoryBytes, Supplier<List<ProcessHandle>> strays) {
        if (folder == null) {
            return new ProcTree(runner, strays);
        }
        Optional<ProcessTree> tree = CgroupTree.enclose(
                folder.resolve("heddle-" + OWN_PID + "-runner-" + runner.pid()), runner, memoryBytes);
        if (tree.isEmpty() && !warned.getAndSet(true)) {
            LOG.warning(() -> "cannot put a runner in a cgroup below " + folder + "; measuring through /proc");
        }
        return tree.orElseGet(() -> new ProcTree(runner, strays));
    }

    static Optional<Path> ownCgroup() {
        Matcher mount = Pattern.compile("(?m)^\\S+ (\\S+) cgroup2 ").matcher(KernelFiles.read("/proc/self/mounts"));
        Matcher own = Pattern.compile("(?m)^0::(/.*)").matcher(KernelFiles.read("/proc/self/cgroup"));
        return mount.find() && own.find() ? Optional.of(Path.of(mount.group(1), own.group(1))) : Optional.empty();
    }

    /** Being able to write is not enough: root can write to every cgroup. */
    private static boolean isDelegated(Path cgroup) {
        try {
            return Arrays.equals((byte[]) Files.getAttribute(cgroup, "user:delegate"), new byte[] {'1'});
        } catch (IOException | IllegalArgumentException | UnsupportedOperationException unmarked) {
            return false;
        }
    }

    /** A killed worker leaves its runners' cgroups behind. The kernel removes only empty ones. */
    private static void removeLeftovers(Path folder) {
        for (File child : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            Matcher name = RUNNER_GROUP.matcher(child.getName());
            if (name.matches()
                    && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()
                    && child.delete()) {
                LOG.fine(() -> "removed the cgroup " + child);
            }
        }
    }
}
