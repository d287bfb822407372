package dev.heddle.frontend.java.classes;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.TextDecoder;
import dev.heddle.model.SourceText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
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
        for (String path : new LinkedHashSet<>(paths)) {
            byte[] bytes = files.read(path).orElseThrow(() -> new InputException(path, 0, "no such file"));
            switch (dev.heddle.frontend.FileNames.extension(path)) {
                case ".java" -> sources.put(path, TextDecoder.decode(bytes));
                case ".class" -> addBinary(path, bytes);
                case ".jar" -> addJar(path, bytes);
                default -> throw new InputException(path, 0, "a Java program consists of .java, .class and .jar files");
            }
        }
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

    private void addJar(String file, byte[] bytes) {
        int before = entries;
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                // Skipping an entry inflates it too, so every entry counts.
                byte[] content = zip.readNBytes((int) (MAX_EXPANDED_BYTES - expandedBytes) + 1);
                expandedBytes += content.length;
                if (expandedBytes > MAX_EXPANDED_BYTES || ++entries > MAX_ENTRIES) {
                    throw new InputException(
                            file,
                            0,
                            "the jars hold more than " + (MAX_EXPANDED_BYTES >> 20) + " MB or " + MAX_ENTRIES
                                    + " entries");
                }
                addEntry(file, entry.getName(), content);
            }
        } catch (IOException | IllegalArgumentException damaged) {
            throw new InputException(file, 0, "the jar is damaged: " + damaged.getMessage());
        }
        if (entries == before) {
            throw new InputException(file, 0, "not a jar, or an empty one");
        }
    }

    private void addEntry(String jar, String name, byte[] content) throws IOException {
        if (name.equalsIgnoreCase(JarFile.MANIFEST_NAME)) {
            String main = new Manifest(new ByteArrayInputStream(content))
                    .getMainAttributes()
                    .getValue(Attributes.Name.MAIN_CLASS);
            if (main != null) {
                declaredMains.add(main.strip().replace('.', '/'));
            }
        } else if (name.endsWith(".class") && !name.startsWith("META-INF/") && !name.startsWith("__MACOSX/")) {
            addBinary(jar + "!/" + name, content);
        }
    }
}
