package dev.heddle.cli.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Forwards loopback connections. While it is cut, their bytes wait, as in a network that has lost its route. */
final class Proxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final InetSocketAddress target;
    private boolean cut;

    Proxy(InetSocketAddress target) throws IOException {
        this.target = target;
        spawn(this::accept);
    }

    String address() {
        return "127.0.0.1:" + listener.getLocalPort();
    }

    synchronized void setCut(boolean value) {
        cut = value;
        notifyAll();
    }

    private synchronized void awaitRoute() throws InterruptedException {
        while (cut) {
            wait();
        }
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                Socket near = listener.accept();
                spawn(() -> connect(near));
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void connect(Socket near) {
        try (near;
                Socket far = new Socket(target.getAddress(), target.getPort())) {
            spawn(() -> copy(far, near));
            copy(near, far);
        } catch (IOException coordinatorIsDown) {
            // The worker sees its connection close, and dials again.
        }
    }

    private void copy(Socket from, Socket to) {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] bytes = new byte[1 << 16];
            for (int count = 0; count >= 0; ) {
                to.getOutputStream().write(bytes, 0, count);
                count = from.getInputStream().read(bytes);
                awaitRoute();
            }
        } catch (IOException | InterruptedException ended) {
            // Both sockets are closed, which ends the other direction too.
        }
    }

    private static void spawn(Runnable work) {
        Thread thread = new Thread(work, "proxy");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        setCut(false);
        listener.close();
    }
}
