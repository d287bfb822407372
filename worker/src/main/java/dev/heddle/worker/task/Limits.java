package dev.heddle.worker.task;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.worker.job.RunnerUse;
import java.time.Duration;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A task's limits.
 *
 * @param cpuMillis CPU time, summed over all its jobs
 * @param memoryBytes the resident set of each runner that works on it
 * @param wallMillis the time from the start of its first job to its end, if that is limited
 * @param confined whether it leaves idle slots alone, so that its jobs are the same on any cluster
 */
public record Limits(
        long cpuMillis,
        long memoryBytes,
        RunnerUse runner,
        @Nullable Long wallMillis,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean confined) {
    public static final Limits DEFAULT = new Limits(60_000, 4L << 30);

    /** The longest limit, which also stands for none. */
    public static final long MAX_MILLIS = Duration.ofDays(365).toMillis();

    private static final Pattern QUANTITY = Pattern.compile("(\\d{1,15}(?:\\.\\d{1,9})?)\\h*([a-z]*)");

    public static final long MIN_BYTES = 128L << 20;
    private static final long MAX_BYTES = 16L << 40;

    public Limits(long cpuMillis, long memoryBytes, RunnerUse runner) {
        this(cpuMillis, memoryBytes, runner, null, false);
    }

    public Limits(long cpuMillis, long memoryBytes) {
        this(cpuMillis, memoryBytes, RunnerUse.WARM);
    }

    /** The limit at which a time-out is drawn: that on CPU time, or that on wall time if there is no other. */
    public long timeoutMillis() {
        return cpuMillis == MAX_MILLIS && wallMillis != null ? wallMillis : cpuMillis;
    }

    /** Reads a time such as {@code 90s}, {@code 1.5m} or {@code 500ms}; a bare number is seconds. */
    public static long parseMillis(String text) {
        double millis = quantity(text, unit -> switch (unit) {
            case "ms" -> 1;
            case "", "s" -> 1_000;
            case "m", "min" -> 60_000;
            case "h" -> 3_600_000;
            default -> 0;
        });
        if (millis < 1 || millis > MAX_MILLIS) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a time limit; give one from 1ms to a year, such as 500ms, 60s, 15m or 2h");
        }
        return Math.round(millis);
    }

    /** Reads a size such as {@code 512M} or {@code 4G}, in powers of 1024. */
    public static long parseBytes(String text) {
        double bytes = quantity(text, unit -> switch (unit) {
            case "m", "mb", "mib" -> 1L << 20;
            case "g", "gb", "gib" -> 1L << 30;
            case "t", "tb", "tib" -> 1L << 40;
            default -> 0;
        });
        if (bytes < MIN_BYTES || bytes > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a memory limit; give one from 128M to 16T, such as 512M or 4G");
        }
        return Math.round(bytes);
    }

    private static double quantity(String text, ToLongFunction<String> unitSize) {
        Matcher match = QUANTITY.matcher(text.strip().toLowerCase(Locale.ROOT));
        return match.matches() ? Double.parseDouble(match.group(1)) * unitSize.applyAsLong(match.group(2)) : 0;
    }
}
