package dev.heddle.frontend.java.classes;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.TextDecoder;
import dev.heddle.model.SourceText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** The classes in a program's source files, class files and jars. */
public final class InputClassFiles {
    private static final int MAX_EXPANDED_BYTES = 256 << 20;
    private static final int MAX_ENTRIES = 100_000;

    private final Map<String, ClassFile> classes = new TreeMap<>();
    private final Map<String, byte[]> binaries = new TreeMap<>();
    private final Map<String, String> origins = new HashMap<>();
    private final Map<String, String> sources = new LinkedHashMap<>();
    private final Set<String> declaredMains = new LinkedHashSet<>();
    private long expandedBytes;
    private int entries;

    /** Throws {@link InputException} for a file that is missing, damaged, too large or does not compile. */
    public InputClassFiles(List<String> paths, SourceFiles files) {
        Map<String, byte[]> contents = new LinkedHashMap<>();
        for (String path : paths) {
            contents.put(path, files.read(path).orElseThrow(() -> new InputException(path, 0, "no such file")));
        }
        // Nothing is kept until all jars are known to fit, so the refusal needs no memory.
        contents.forEach((path, bytes) -> {
            if (FileNames.extension(path).equals(".jar")) {
                forEachEntry(path, bytes, (name, content) -> measure(path, content));
            }
        });
        contents.forEach((path, bytes) -> {
            switch (FileNames.extension(path)) {
                case ".java" -> sources.put(path, TextDecoder.decode(bytes));
                case ".class" -> addBinary(path, bytes);
                case ".jar" -> forEachEntry(path, bytes, (name, content) -> addEntry(path, name, content));
                default -> throw new InputException(path, 0, "a Java program consists of .java, .class and .jar files");
            }
        });
        if (!sources.isEmpty()) {
            if (javax.tools.ToolProvider.getSystemJavaCompiler() == null) {
                throw new InputException(
                        paths.get(0), 0, "this Java runtime has no compiler: use a JDK, or give class files");
            }
            // As on a class path, a source file hides a stale class file.
            SourceCompiler.compile(sources, binaries).forEach(file -> classes.put(file.node().name, file));
        }
    }

    public Collection<ClassFile> classes() {
        return classes.values();
    }

    /** The internal names of the jars' main classes. */
    public Set<String> declaredMains() {
        return declaredMains;
    }

    public List<SourceText> sources() {
        return sources.entrySet().stream()
                .map(source -> new SourceText(
                        source.getKey(), source.getValue().lines().toList()))
                .toList();
    }

    private void addBinary(String file, byte[] bytes) {
        ClassNode node = ClassFile.parse(file, bytes);
        if ((node.access & Opcodes.ACC_MODULE) != 0) {
            return;
        }
        byte[] earlier = binaries.put(node.name, bytes);
        if (earlier != null && !Arrays.equals(earlier, bytes)) {
            throw new InputException(
                    file, 0, "the class " + Classes.dotted(node.name) + " is also in " + origins.get(node.name));
        }
        origins.put(node.name, file);
        String folder = node.name.substring(0, node.name.lastIndexOf('/') + 1);
        classes.put(
                node.name,
                new ClassFile(node, node.sourceFile == null ? node.name + ".class" : folder + node.sourceFile));
    }

    private interface EntryReader {
        void read(String name, InputStream content) throws IOException;
    }

    private static void forEachEntry(String jar, byte[] bytes, EntryReader reader) {
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8)) {
            ZipEntry entry = zip.getNextEntry();
            if (entry == null) {
                throw new InputException(jar, 0, "not a jar, or an empty one");
            }
            for (; entry != null; entry = zip.getNextEntry()) {
                reader.read(entry.getName(), zip);
            }
        } catch (IOException | IllegalArgumentException damaged) {
            throw new InputException(jar, 0, "the jar is damaged: " + damaged.getMessage());
        }
    }

    /** Passing over an entry inflates it too, so every entry counts. */
    private void measure(String jar, InputStream content) throws IOException {
        expandedBytes += content.skip(MAX_EXPANDED_BYTES - expandedBytes + 1);
        if (expandedBytes > MAX_EXPANDED_BYTES || ++entries > MAX_ENTRIES) {
            throw new InputException(
                    jar,
                    0,
                    "the jars hold more than " + (MAX_EXPANDED_BYTES >> 20) + " MB or " + MAX_ENTRIES + " entries");
        }
    }

    private void addEntry(String jar, String name, InputStream content) throws IOException {
        if (name.equalsIgnoreCase(JarFile.MANIFEST_NAME)) {
            String main = new Manifest(content).getMainAttributes().getValue(Attributes.Name.MAIN_CLASS);
            if (main != null) {
                declaredMains.add(main.strip().replace('.', '/'));
            }
        } else if (name.endsWith(".class") && !name.startsWith("META-INF/") && !name.startsWith("__MACOSX/")) {
            addBinary(jar + "!/" + name, content.readAllBytes());
        }
    }
}
