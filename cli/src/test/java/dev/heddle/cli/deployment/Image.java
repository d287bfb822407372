package dev.heddle.cli.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.process.Running;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The entry command and environment of the Dockerfile's image, for processes on this machine. */
record Image(List<String> entrypoint, List<String> command, Map<String, String> environment) {
    static Image read() throws IOException {
        String text = Files.readString(Manifests.ROOT.resolve("Dockerfile"));
        return new Image(
                list(text, "ENTRYPOINT"),
                list(text, "CMD"),
                Pattern.compile("(?m)^ENV (\\w+)=\"?([^\"\n]*)")
                        .matcher(text)
                        .results()
                        .collect(Collectors.toMap(line -> line.group(1), line -> line.group(2))));
    }

    /**
     * Runs it like a container with these arguments. Only paths and the wildcard address change; host names are looked
     * up in the file {@code hosts} of the sandbox.
     */
    Running run(Sandbox sandbox, String address, List<String> arguments, Map<String, String> settings)
            throws IOException, InterruptedException {
        String home = Sandbox.home().toString();
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(settings);
        all.put("XDG_CACHE_HOME", Sandbox.cache().toString());
        all.merge("HEDDLE_OPTS", " -Djdk.net.hosts.file=hosts -XX:TieredStopAtLevel=1", String::concat);
        return sandbox.start(
                Stream.concat(entrypoint.stream(), arguments.stream())
                        .map(word -> word.replaceFirst("^/data", "data")
                                .replace("0.0.0.0", address)
                                .replace("/opt/heddle", home))
                        .toList(),
                all);
    }

    private static List<String> list(String dockerfile, String instruction) {
        Matcher line = Pattern.compile("(?m)^" + instruction + " (.*)").matcher(dockerfile);
        assertThat(line.find()).as(instruction).isTrue();
        return List.of(Json.read(line.group(1), String[].class));
    }
}
