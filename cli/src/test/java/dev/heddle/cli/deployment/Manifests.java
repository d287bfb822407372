package dev.heddle.cli.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.heddle.coordinator.fixture.Tools;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;

/** What Kustomize makes of a folder under {@code k8s}. */
record Manifests(List<JsonNode> documents) {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** The model classes collect unknown fields, and this mapper refuses them. */
    static final ObjectMapper STRICT = JsonMapper.builder()
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                private static final long serialVersionUID = 1;

                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            })
            .build();

    static Manifests build(String folder, Path scratch) throws IOException, InterruptedException {
        Path kubectl = Tools.require(Tools.onPath("kubectl"), "kubectl 1.27 or later");
        ProcessBuilder command = new ProcessBuilder(
                kubectl.toString(), "kustomize", ROOT.resolve("k8s/" + folder).toString());
        // Some builds of kubectl ask the user's cluster for its version, whatever the command.
        Path nowhere = Files.writeString(scratch.resolve("kubeconfig"), """
                ---
                {apiVersion: v1, kind: Config, current-context: none, contexts: [{name: none, context: {cluster: none}}],
                 clusters: [{name: none, cluster: {server: "http://%s:1"}}]}""".formatted(Tools.ownAddress()));
        command.environment().put("KUBECONFIG", nowhere.toString());
        return new Manifests(yaml(Tools.output(command)));
    }

    static List<JsonNode> yaml(String text) {
        List<JsonNode> documents = new ArrayList<>();
        new Yaml().loadAll(text).forEach(document -> documents.add(STRICT.valueToTree(document)));
        return documents;
    }

    List<JsonNode> ofKind(String kind) {
        return documents.stream()
                .filter(document -> document.get("kind").asText().equals(kind))
                .toList();
    }

    <T> List<T> all(Class<T> kind) {
        return ofKind(kind.getSimpleName()).stream()
                .map(document -> STRICT.convertValue(document, kind))
                .toList();
    }

    List<PodTemplateSpec> pods() {
        return Stream.concat(
                        all(Deployment.class).stream()
                                .map(owner -> owner.getSpec().getTemplate()),
                        all(StatefulSet.class).stream()
                                .map(owner -> owner.getSpec().getTemplate()))
                .toList();
    }

    Container container(String name) {
        return pods().stream()
                .flatMap(pod -> pod.getSpec().getContainers().stream())
                .filter(container -> container.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
