package dev.heddle.coordinator.batch;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.SourceFiles;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;

/** The files of a batch: a small tree of its own, which is all that its programs can read. */
public final class Upload implements SourceFiles {
    /** A file with the SHA-256 of its content. */
    @SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
    public record Entry(String name, String digest, byte[] content) {}

    /** PostgreSQL indexes no entry of over 2,700 bytes. */
    private static final int MAX_NAME_BYTES = 2_048;

    private final String directory;
    private final NavigableMap<String, Entry> entries = new TreeMap<>();

    /** Throws {@link IllegalArgumentException} for a name that leaves the tree or stands for two contents. */
    public Upload(Submission submission) {
        String folder = submission.directory();
        this.directory = folder == null ? "." : checked(folder);
        for (Submission.File file : submission.files()) {
            byte[] content = file.content();
            Entry entry = new Entry(checked(file.name()), digest(content), content);
            Entry earlier = entries.put(entry.name(), entry);
            if (earlier != null && !earlier.digest().equals(entry.digest())) {
                throw new IllegalArgumentException("two different files are named '" + entry.name() + "'");
            }
        }
    }

    /** The name in an upload of the file that a task or a program calls {@code path}. */
    public static String nameOf(String directory, String path) {
        return FileNames.resolve("/" + directory, path).substring(1);
    }

    @Override
    public Optional<byte[]> read(String path) {
        return Optional.ofNullable(entries.get(nameOf(directory, path))).map(Entry::content);
    }

    @Override
    public List<String> list(String folder) {
        return list(entries.navigableKeySet(), nameOf(directory, folder));
    }

    /** What lies directly in a folder of an upload that has these names. */
    public static List<String> list(NavigableSet<String> names, String folder) {
        String prefix = folder.isEmpty() ? "" : folder + "/";
        return names.tailSet(prefix).stream()
                .takeWhile(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()).split("/", 2)[0])
                .distinct()
                .toList();
    }

    public String directory() {
        return directory;
    }

    public Collection<Entry> entries() {
        return Collections.unmodifiableCollection(entries.values());
    }

    /** The same for two uploads exactly if every name reads the same in both. */
    public String digest() {
        StringBuilder listing = new StringBuilder(directory);
        entries.values()
                .forEach(entry ->
                        listing.append('\0').append(entry.name()).append('\0').append(entry.digest()));
        return digest(listing.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** The normal form of a name. Throws {@link IllegalArgumentException} for one that no upload can have. */
    public static String checked(String name) {
        if (name.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES) {
            throw new IllegalArgumentException(
                    "the name '" + name.substring(0, 40) + "...' has more than " + MAX_NAME_BYTES + " bytes");
        }
        String normal = FileNames.normalize(name);
        if (normal.startsWith("/") || (normal + "/").startsWith("../") || normal.contains("\0")) {
            throw new IllegalArgumentException("'" + name + "' is not a relative name inside the upload");
        }
        return normal;
    }

    public static String digest(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
