package dev.heddle.frontend.java.classes;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/** Lets the compiler see the JDK and the given classes and nothing else, and keeps what it writes. */
final class MemoryFiles extends ForwardingJavaFileManager<StandardJavaFileManager> {
    /** A source file or a class in memory. */
    static final class File extends SimpleJavaFileObject {
        private final String name;
        private final ByteArrayOutputStream content = new ByteArrayOutputStream();

        File(String name, Kind kind, byte[] initial) {
            super(URI.create("memory:///file" + kind.extension), kind);
            this.name = name;
            content.writeBytes(initial);
        }

        byte[] bytes() {
            return content.toByteArray();
        }

        @Override
        public String getName() {
            return name;
        }

        /** A public class may lie in a file of any name. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind wanted) {
            return simpleName.contains("-")
                    ? ("/" + name).endsWith("/" + simpleName + wanted.extension)
                    : wanted == kind;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return content.toString(StandardCharsets.UTF_8);
        }

        @Override
        public InputStream openInputStream() {
            return new ByteArrayInputStream(bytes());
        }

        @Override
        public OutputStream openOutputStream() {
            return content;
        }
    }

    private final Map<String, byte[]> classPath;
    private final List<File> written = new ArrayList<>();

    MemoryFiles(StandardJavaFileManager jdk, Map<String, byte[]> classPath) throws IOException {
        super(jdk);
        this.classPath = classPath;
        jdk.setLocation(StandardLocation.CLASS_PATH, List.of());
        jdk.setLocation(StandardLocation.ANNOTATION_PROCESSOR_PATH, List.of());
    }

    /** The compiled classes, each under the name of its source file. */
    List<File> written() {
        return written;
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (location != StandardLocation.CLASS_PATH) {
            return super.list(location, packageName, kinds, recurse);
        }
        return classPath.keySet().stream()
                .filter(name ->
                        name.substring(0, Math.max(0, name.lastIndexOf('/'))).equals(packageName.replace('.', '/')))
                .<JavaFileObject>map(name -> new File(
                        name.replace('/', '.'), JavaFileObject.Kind.CLASS, Objects.requireNonNull(classPath.get(name))))
                .toList();
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof File ? file.getName() : super.inferBinaryName(location, file);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            Location location, String className, JavaFileObject.Kind kind, FileObject source) {
        File file = new File(source.getName(), kind, new byte[0]);
        written.add(file);
        return file;
    }
}
