package dev.heddle.worker.runner;

import dev.heddle.worker.job.JobLog;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;

/** What a runner has printed beside its messages since its job began: the first lines and the latest ones. */
final class Transcript {
    private static final int MAX_LINE_CHARACTERS = 10_000;
    private static final int SUMMARY_LINES = 12;
    private static final int SUMMARY_LINE_CHARACTERS = 200;

    private final ByteArrayOutputStream head = new ByteArrayOutputStream();
    private final Deque<byte[]> tail = new ArrayDeque<>();
    private final Deque<String> summary = new ArrayDeque<>();
    private long tailBytes;
    private long omittedBytes;

    synchronized void add(String line) {
        String text = line.replaceFirst("^#", "").strip();
        if (text.isEmpty()) {
            return;
        }
        summary.add(start(text, SUMMARY_LINE_CHARACTERS));
        if (summary.size() > SUMMARY_LINES) {
            summary.remove();
        }
        byte[] bytes = (start(line, MAX_LINE_CHARACTERS) + "\n").getBytes(StandardCharsets.UTF_8);
        if (tail.isEmpty() && head.size() + bytes.length <= JobLog.MAX_OUTPUT_BYTES / 2) {
            head.writeBytes(bytes);
            return;
        }
        tail.add(bytes);
        tailBytes += bytes.length;
        while (tailBytes > JobLog.MAX_OUTPUT_BYTES / 2) {
            int dropped = tail.remove().length;
            tailBytes -= dropped;
            omittedBytes += dropped;
        }
    }

    synchronized void clear() {
        head.reset();
        tail.clear();
        summary.clear();
        tailBytes = 0;
        omittedBytes = 0;
    }

    /** Its last lines as one. */
    synchronized String summary() {
        return String.join(" | ", summary);
    }

    /** All that is kept, and then how the job ended. */
    synchronized JobLog log(String ending) {
        ByteArrayOutputStream end = new ByteArrayOutputStream();
        tail.forEach(end::writeBytes);
        end.writeBytes(("[heddle: " + ending + "]\n").getBytes(StandardCharsets.UTF_8));
        return JobLog.of(JobLog.OUTPUT, head.toByteArray(), omittedBytes, end.toByteArray());
    }

    private static String start(String text, int characters) {
        return text.substring(0, Math.min(text.length(), characters));
    }
}
