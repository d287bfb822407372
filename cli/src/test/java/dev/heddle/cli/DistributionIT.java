package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.process.Running;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.coordinator.fixture.Tools;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The unpacked archive, outside the checkout, as separate processes. */
@Timeout(300)
class DistributionIT {
    @TempDir
    static Path folder;

    private static Path home;
    private final Sandbox sandbox = new Sandbox(folder);

    @BeforeAll
    static void unpack() throws IOException, InterruptedException {
        home = folder.resolve("my tools");
        Sandbox.unpack(home);
        Files.createSymbolicLink(folder.resolve("link"), home.resolve("heddle"));
    }

    @AfterEach
    void stopProcesses() {
        sandbox.close();
    }

    private Running shell(String script) throws IOException {
        return sandbox.start(
                List.of("sh", "-c", script),
                Map.of("LC_ALL", "C", "XDG_CACHE_HOME", folder.resolve("cache").toString(), "COLUMNS", "120"));
    }

    @Test
    void listsItsDependenciesLicences() {
        assertThat(home.resolve("THIRD-PARTY.txt"))
                .content()
                .contains("hazelcast", "z3-turnkey", "bitwuzla", "smtinterpol", "picocli")
                .doesNotContain("junit");
    }

    @Test
    void passesItsSmokeTestAndHasItsToolInfoModule() throws Exception {
        assertThat(shell("'my tools/smoketest.sh'").finish(0)).contains("lost_update.c: violated", "sensor.c: holds");
        assertThat(home.resolve("svcomp/toolinfo/heddle.py")).isRegularFile();
    }

    @Test
    void makesNoClassDataIfToldSo() throws Exception {
        String script = "XDG_CACHE_HOME=$PWD/once HEDDLE_SHARE_CLASSES=no ./link --version";

        assertThat(shell(script).finish(0)).startsWith("heddle ");
        assertThat(folder.resolve("once")).doesNotExist();
    }

    @Test
    void verifiesAFileWithAnAccentInItsNameUnderAnAsciiLocale() throws Exception {
        // The shell makes the name, so the test does not depend on its own locale.
        String out = shell("""
                name=$(printf 'd\\303\\251p\\303\\264t 1.c')
                cp 'my tools/bench-suites/examples/lost_update.c' "$name"
                ./link verify "$name" --property assertion; status=$?
                rm "$name"; exit $status""").finish(10);

        assertThat(out).contains("dépôt 1.c: violated", "balance = seen + 10;");
    }

    @Test
    void verifyStartsFromItsClassDataAndLoadsNoSolverForABugThatASearchFinds() throws Exception {
        Map<String, String> watching =
                Map.of("HEDDLE_OPTS", "-Xlog:class+load:file=loaded -Dheddle.cache=" + folder.resolve("natives"));

        sandbox.heddle(
                        "verify " + Sandbox.home() + "/bench-suites/examples/lost_update.c --property assertion",
                        watching)
                .finish(10);

        assertThat(folder.resolve("loaded"))
                .content()
                .contains("dev.heddle.cli.VerifyCommand source: shared objects file");
        assertThat(folder.resolve("natives")).doesNotExist();
    }

    @Test
    void findsBitwuzlasLibrary() throws Exception {
        String out = shell("./link verify 'my tools/bench-suites/examples/lost_update.c' --property assertion"
                        + " --engine sir --solver bitwuzla")
                .finish(10);

        assertThat(out).contains("lost_update.c: violated");
    }

    @Test
    void runPrintsNoWarningOnTheNewestInstalledJava() throws Exception {
        Path newest = newestJava();
        // Without a cache, no time goes into a class-data archive for that Java.
        Running run = sandbox.heddle(
                "run " + Sandbox.home() + "/bench-suites/examples/lost_update.c --property assertion --slots 1",
                Map.of("JAVA_HOME", newest.toString(), "XDG_CACHE_HOME", "/dev/null"));

        assertThat(run.finish(0)).contains("1 violated");
        assertThat(run.notes().lines()).singleElement().asString().startsWith("batch ");
    }

    /** Among this one and those in the folders beside it. */
    private static Path newestJava() throws IOException {
        Path newest = Path.of(System.getProperty("java.home"));
        int feature = Runtime.version().feature();
        try (DirectoryStream<Path> homes = Files.newDirectoryStream(newest.getParent())) {
            for (Path other : homes) {
                Path release = other.resolve("release");
                Matcher version = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d+)")
                        .matcher(Files.isRegularFile(release) ? Files.readString(release) : "");
                if (version.find() && Integer.parseInt(version.group(1)) > feature) {
                    feature = Integer.parseInt(version.group(1));
                    newest = other;
                }
            }
        }
        return newest;
    }

    @Test
    void runFollowsItsBatchThroughARestartOfTheCoordinator() throws Exception {
        Files.createSymbolicLink(folder.resolve("suites"), home.resolve("bench-suites"));
        String host = Tools.ownAddress();
        String server = " --server " + host + ":8080";
        Running first = sandbox.heddle("serve --slots 0 --data store --bind " + host);
        first.awaitNote("(serving)");
        Running run = sandbox.heddle("run suites/examples.yml --idempotency-key once" + server);
        String batch = run.awaitNote("batch (\\S+):");

        first.kill();
        sandbox.heddle("serve --slots 1 --data store --bind " + host);

        assertThat(run.finish(0)).contains("11 tasks: 11 right, 0 wrong, 0 unknown", "1 confirmed");
        assertThat(sandbox.heddle("run suites/examples.yml --idempotency-key once --detach" + server)
                        .finish(0))
                .isEqualTo(batch + "\n");
        assertThat(sandbox.heddle("cancel " + batch + server).finish(0)).contains("was already done");
        assertThat(sandbox.heddle("workers" + server).finish(0)).contains("external engines", "1 idle slot");
    }
}
