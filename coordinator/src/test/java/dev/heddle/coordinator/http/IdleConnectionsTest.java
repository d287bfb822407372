package dev.heddle.coordinator.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.worker.cluster.ClusterSecret;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class IdleConnectionsTest {
    private static final Duration PATIENCE = Duration.ofMillis(400);
    private static final long PAUSE_MILLIS = PATIENCE.toMillis() / 8;
    private static final String HOST = " HTTP/1.1\r\nHost: localhost\r\n";
    private static final String SUBMIT = "POST /v1/batches" + HOST + "Content-Type: application/json\r\n";

    /** More than the buffers of a connection hold. */
    private static final int LARGE = 24 << 20;

    @TempDir
    static Path folder;

    private static Coordinator coordinator;
    private static Api api;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        coordinator = new Coordinator(
                new Coordinator.Setup(
                        new StoreAddress.Folder(folder),
                        new Endpoint(InetAddress.getLoopbackAddress(), 0, null, null, PATIENCE),
                        0,
                        ClusterSecret.NONE,
                        0,
                        Coordinator.Setup.USUAL_LEASE),
                never -> {});
        api = new Api(coordinator.url());
    }

    @AfterAll
    static void stop() {
        coordinator.close();
    }

    private static Socket connect(String sent) throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), coordinator.url().getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(sent.getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    /** Returns only when the server has closed the connection. */
    private static String rest(Socket socket) throws IOException {
        try (socket) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }

    /** No worker runs it. */
    private static String submit(byte[] content) throws IOException, InterruptedException {
        return api.submit(
                "application/json",
                Json.text(new Submission(
                        null,
                        null,
                        List.of(Submission.File.of("a.c", content)),
                        null,
                        List.of(new TaskRequest(null, List.of("a.c"), List.of("race"), null, null)))));
    }

    @Test
    void silentHalfSentAndUsedConnectionsAreClosed() throws IOException {
        List<Socket> unanswered = List.of(
                connect(""),
                connect("GET /healthz" + HOST),
                connect(SUBMIT + "Content-Length: 100\r\n\r\n{"),
                connect(SUBMIT + "Transfer-Encoding: chunked\r\n\r\n1\r\n{\r\n"),
                connect("POST /v1/imports" + HOST + "Content-Length: 100\r\n\r\nx"),
                connect("POST /v1/jmh" + HOST + "Content-Length: 100\r\n\r\n["));

        assertThat(rest(connect("GET /healthz" + HOST + "\r\n")))
                .startsWith("HTTP/1.1 200")
                .endsWith("ok\n");
        for (Socket socket : unanswered) {
            assertThat(rest(socket)).isEmpty();
        }
    }

    @Test
    void aHeadThatNeverEndsIsCutOffAlthoughBytesKeepComing() throws IOException {
        try (Socket socket = connect("GET /healthz" + HOST + "Filler: ")) {
            assertThatThrownBy(() -> {
                        for (int sent = 0; sent < 1_000; sent++) {
                            socket.getOutputStream().write('x');
                            Thread.sleep(PAUSE_MILLIS);
                        }
                    })
                    .isInstanceOf(SocketException.class);
        }
    }

    @Test
    void aSlowUploadAndALongPollAreAnswered() throws IOException, InterruptedException {
        Socket poll = connect("GET " + submit(new byte[1]) + "?wait=2" + HOST + "\r\n");
        int length = 30;
        Socket upload = connect(SUBMIT + "Content-Length: " + length + "\r\n\r\n");
        for (int sent = 0; sent < length; sent++) {
            upload.getOutputStream().write(' ');
            Thread.sleep(PAUSE_MILLIS);
        }

        assertThat(rest(upload)).startsWith("HTTP/1.1 400");
        assertThat(rest(poll)).startsWith("HTTP/1.1 200").contains("running");
    }

    @Test
    void aSlowReaderGetsTheWholeOfALargeAnswer() throws IOException, InterruptedException {
        byte[] content = new byte[LARGE];
        new Random(1).nextBytes(content);
        String batch = submit(content);
        api.send("POST", batch + "/cancel", "", "");
        api.done(batch);

        for (String path : List.of("/source?raw=true&file=a.c", "/export")) {
            Socket socket = connect("GET " + batch + path + HOST + "\r\n");
            assertThat(socket.getInputStream().read()).isEqualTo('H');
            Thread.sleep(3 * PATIENCE.toMillis());
            String answer = rest(socket);
            int body = answer.indexOf("\r\n\r\n") + 4;
            assertThat(answer.length() - body).isGreaterThanOrEqualTo(LARGE);
            assertThat(answer.substring(0, body))
                    .containsIgnoringCase("content-length: " + (answer.length() - body) + "\r\n");
        }
    }
}
