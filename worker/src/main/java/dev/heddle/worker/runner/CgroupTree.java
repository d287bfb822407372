package dev.heddle.worker.runner;

import dev.heddle.worker.job.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** A runner in a cgroup of its own, which none of its descendants can leave. */
final class CgroupTree implements ProcessTree {
    private static final int REMOVAL_TRIES = 1_000;
    private static final long REMOVAL_PAUSE_NANOS = 2_000_000;

    private final Path folder;
    private final ProcessHandle runner;

    private CgroupTree(Path folder, ProcessHandle runner) {
        this.folder = folder;
        this.runner = runner;
    }

    /** Makes the cgroup and moves the runner there; nothing if the kernel refuses. */
    static Optional<ProcessTree> enclose(Path folder, ProcessHandle runner, long memoryBytes) {
        if (!folder.toFile().mkdir()) {
            return Optional.empty();
        }
        CgroupTree tree = new CgroupTree(folder, runner);
        // These exist only with the memory controller. Without it, the slot's own readings enforce the limit.
        KernelFiles.write(tree.file("memory.max"), String.valueOf(memoryBytes));
        KernelFiles.write(tree.file("memory.swap.max"), "0");
        KernelFiles.write(tree.file("memory.oom.group"), "1");
        if (KernelFiles.write(tree.file("cgroup.procs"), String.valueOf(runner.pid()))) {
            return Optional.of(tree);
        }
        remove(folder);
        return Optional.empty();
    }

    @Override
    public Platform.Meter meter() {
        return Platform.Meter.CGROUP;
    }

    @Override
    public Set<ProcessHandle> findHelpers() {
        return KernelFiles.processes(file("cgroup.procs"))
                .filter(process -> process.pid() != runner.pid())
                .collect(Collectors.toSet());
    }

    @Override
    public long cpuNanos() {
        return 1_000 * KernelFiles.number(file("cpu.stat"), "usage_usec ");
    }

    @Override
    public boolean ranOutOfMemory() {
        return KernelFiles.number(file("memory.events"), "oom_kill ") > 0;
    }

    @Override
    public void kill() {
        remove(folder);
    }

    /** Kills what is in a cgroup, and removes it once it is empty. */
    static void remove(Path folder) {
        for (int tries = 0; tries < REMOVAL_TRIES && !folder.toFile().delete() && Files.exists(folder); tries++) {
            if (!KernelFiles.write(folder + "/cgroup.kill", "1")) {
                KernelFiles.processes(folder + "/cgroup.procs").forEach(ProcessHandle::destroyForcibly);
            }
            // A slot that is being closed has been interrupted, and must still wait.
            boolean interrupted = Thread.interrupted();
            LockSupport.parkNanos(REMOVAL_PAUSE_NANOS);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private String file(String name) {
        return folder + "/" + name;
    }
}
