package dev.heddle.worker.runner;

import dev.heddle.worker.external.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/**
 * An external verifier under a small supervisor, in place of a runner: no JVM adds to its figures. The supervisor outlives
 * it, so that its CPU time can still be read, and ends it when the worker dies.
 */
final class VerifierProcess implements AutoCloseable {
    /** The command arrives as arguments, and is never parsed. The first line of input starts it, and the input's end stops it. */
    private static final String SUPERVISOR = """
            root=$1 output=$2 mark=$3
            shift 3
            read -r start || exit
            exec 3<&0
            (export "$mark"; exec setsid "$@") </dev/null >"$output" 2>&1 3<&- &
            verifier=$!
            {
                read -r end <&3
                kill -s KILL -- "-$verifier"
                kill -s KILL $(grep -lsF -- "$mark" /proc/[0-9]*/environ | cut -d/ -f3)
                rm -rf -- "$root"
            } &
            wait "$verifier"
            echo "$?"
            wait
            """;

    private static final long STOP_SECONDS = 2;

    private final Process supervisor;
    private final ProcessTree tree;
    private final JobMeter meter;

    VerifierProcess(List<String> command, Workspace workspace, Delegation cgroups, long memoryBytes)
            throws IOException {
        MarkedProcesses marked = new MarkedProcesses();
        // In a session of its own, it is spared the Ctrl-C that makes its worker drain.
        List<String> line = new ArrayList<>(List.of(
                "setsid",
                "sh",
                "-c",
                SUPERVISOR,
                "heddle-supervisor",
                workspace.root().toString(),
                workspace.output().toString(),
                marked.mark()));
        line.addAll(command);
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(workspace.folder().toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().keySet().removeIf(name -> name.startsWith("HEDDLE_"));
        builder.environment().put("TMPDIR", workspace.temporary().toString());
        this.supervisor = builder.start();
        this.tree = cgroups.enclose(supervisor.toHandle(), memoryBytes, marked::findNew);
        this.meter = new JobMeter(new ProcessMeter(supervisor.pid()), tree);
    }

    void start() throws IOException {
        supervisor.getOutputStream().write('\n');
        supervisor.getOutputStream().flush();
    }

    /** What the supervisor also sees when the worker dies. */
    void hangUp() throws IOException {
        supervisor.getOutputStream().close();
    }

    ProcessTree tree() {
        return tree;
    }

    JobMeter meter() {
        return meter;
    }

    boolean isSupervised() {
        return supervisor.isAlive();
    }

    /** The verifier's exit code once it has ended, which is told only once. */
    OptionalInt exitCode() throws IOException {
        InputStream report = supervisor.getInputStream();
        String line = new String(report.readNBytes(report.available()), StandardCharsets.US_ASCII).strip();
        return line.isEmpty() ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(line));
    }

    /** The supervisor ends the verifier's process group and all that have its mark, also those that the tree missed. */
    @Override
    public void close() throws IOException {
        boolean interrupted = Thread.interrupted();
        try {
            tree.findHelpers();
            hangUp();
            supervisor.waitFor(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException again) {
            interrupted = true;
        } finally {
            tree.kill();
            supervisor.destroyForcibly();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
