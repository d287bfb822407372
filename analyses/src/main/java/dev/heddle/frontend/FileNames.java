package dev.heddle.frontend;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;

/** Names of submitted files. They are text with {@code /} between their parts, and never touch a file system. */
public final class FileNames {
    private FileNames() {}

    /** Drops {@code .}, doubled slashes and each {@code ..} that follows a folder. */
    public static String normalize(String name) {
        boolean absolute = name.startsWith("/");
        Deque<String> parts = new ArrayDeque<>();
        for (String part : name.split("/", -1)) {
            if (part.equals("..")
                    && (parts.isEmpty() ? absolute : !parts.getLast().equals(".."))) {
                parts.pollLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        String joined = (absolute ? "/" : "") + String.join("/", parts);
        return joined.isEmpty() ? "." : joined;
    }

    /** The name that {@code name} has when it is looked up from {@code folder}. */
    public static String resolve(String folder, String name) {
        return normalize(name.startsWith("/") || folder.isEmpty() ? name : folder + "/" + name);
    }

    /** The name that {@code name} has when {@code file} refers to it; the file may have been written on Windows. */
    public static String beside(String file, String name) {
        return resolve(file.substring(0, file.lastIndexOf('/') + 1), name.replace('\\', '/'));
    }

    /** The lower-case ending with its dot, or empty. */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') ? name.substring(dot).toLowerCase(Locale.ROOT) : "";
    }

    /** The name without its folders. */
    public static String last(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }
}
