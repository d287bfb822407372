package dev.heddle.worker.runner;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;

/** The small files of {@code /proc} and of cgroups, which can vanish at any time. Interrupts do not affect these calls. */
final class KernelFiles {
    private KernelFiles() {}

    /** Empty if it cannot be read. */
    static String read(String file) {
        try (InputStream input = new FileInputStream(file)) {
            return new String(input.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException gone) {
            return "";
        }
    }

    /** False if the kernel refuses. */
    static boolean write(String file, String text) {
        try (OutputStream output = new FileOutputStream(file)) {
            output.write(text.getBytes(StandardCharsets.ISO_8859_1));
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    /** The number after {@code key} at the start of a line, or 0. */
    static long number(String file, String key) {
        String text = "\n" + read(file);
        int start = text.indexOf("\n" + key);
        long value = 0;
        for (int index = start + 1 + key.length();
                start >= 0 && index < text.length() && text.charAt(index) != '\n';
                index++) {
            int digit = Character.digit(text.charAt(index), 10);
            value = digit < 0 ? value : 10 * value + digit;
        }
        return value;
    }

    /** The live processes among those that a file lists by id. */
    static Stream<ProcessHandle> processes(String file) {
        return Arrays.stream(read(file).split("\\s+"))
                .filter(id -> !id.isEmpty())
                .flatMap(id -> ProcessHandle.of(Long.parseLong(id)).stream());
    }
}
