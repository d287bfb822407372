package dev.heddle.cli.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** A Java agent that starts the program only once a signal has come, and keeps the JVM until the main thread has settled. */
public final class SlowShutdown {
    public static final String READY = "waiting for a signal";
    public static final String SETTLED = "the main thread has settled";

    private static final int STILL_LOOKS = 10;

    private SlowShutdown() {}

    public static Path jarIn(Path folder) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", SlowShutdown.class.getName());
        String entry = SlowShutdown.class.getName().replace('.', '/') + ".class";
        Path jar = folder.resolve("agent.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream bytes = SlowShutdown.class.getResourceAsStream("/" + entry)) {
            out.putNextEntry(new JarEntry(entry));
            bytes.transferTo(out);
        }
        return jar;
    }

    public static void premain(String options) throws InterruptedException {
        Thread main = Thread.currentThread();
        CountDownLatch signalled = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            signalled.countDown();
            for (int still = 0; still < STILL_LOOKS; ) {
                LockSupport.parkNanos(20_000_000);
                still = main.getState() == Thread.State.RUNNABLE ? 0 : still + 1;
            }
            System.err.println(SETTLED);
        }));
        System.err.println(READY);
        signalled.await();
    }
}
