package dev.heddle.cli.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestsTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"base", "overlays/small", "overlays/production"})
    void areWellTypedConsistentAndLockedDown(String folder) throws Exception {
        Manifests manifests = Manifests.build(folder, scratch);
        List<PodTemplateSpec> pods = manifests.pods();
        assertThat(pods).hasSize(3).allSatisfy(ManifestsTest::isLockedDown);
        assertThat(manifests.all(PodDisruptionBudget.class)).isNotEmpty();

        assertThat(manifests.documents().stream().flatMap(document -> document.findValues("matchLabels").stream()))
                .allSatisfy(selector -> assertThat(pods)
                        .filteredOn(pod -> app(pod).equals(selector.get("app").asText()))
                        .hasSize(1));
        assertThat(manifests.all(Service.class)).hasSize(2).allSatisfy(service -> {
            PodTemplateSpec pod = pods.stream()
                    .filter(one ->
                            app(one).equals(service.getSpec().getSelector().get("app")))
                    .findFirst()
                    .orElseThrow();
            assertThat(service.getSpec().getPorts())
                    .extracting(port -> port.getTargetPort().getStrVal())
                    .isSubsetOf(only(pod).getPorts().stream()
                            .map(ContainerPort::getName)
                            .toList());
        });
        assertThat(manifests.documents().stream().flatMap(document -> document.findValues("secretKeyRef").stream()))
                .extracting(secret ->
                        secret.get("name").asText() + "/" + secret.get("key").asText())
                .containsOnly("heddle/token", "heddle/cluster-secret", "heddle/store-password");

        assertThat(manifests.all(NetworkPolicy.class).stream()
                        .flatMap(policy -> policy.getSpec().getIngress().stream())
                        .map(rule -> rule.getPorts().get(0).getPort().getIntVal() + " from "
                                + rule.getFrom().stream()
                                        .map(peer -> peer.getPodSelector()
                                                .getMatchLabels()
                                                .get("app"))
                                        .toList()))
                .containsExactlyInAnyOrder(
                        "8080 from []", "5701 from [heddle-worker]", "5432 from [heddle-coordinator]");

        Set<String> volumes = new HashSet<>();
        manifests
                .all(StatefulSet.class)
                .forEach(set -> set.getSpec()
                        .getVolumeClaimTemplates()
                        .forEach(claim -> volumes.add(claim.getMetadata().getName())));
        assertThat(pods)
                .allSatisfy(pod -> assertThat(only(pod).getVolumeMounts())
                        .extracting(VolumeMount::getName)
                        .isSubsetOf(Stream.concat(
                                        volumes.stream(),
                                        pod.getSpec().getVolumes().stream().map(Volume::getName))
                                .toList()));
    }

    @Test
    void kubePrometheusStackSelectsTheMonitorAndTheRules() throws Exception {
        Manifests manifests = Manifests.build("overlays/production", scratch);

        assertThat(Stream.of("ServiceMonitor", "PrometheusRule").flatMap(kind -> manifests.ofKind(kind).stream()))
                .extracting(resource -> resource.at("/metadata/labels/release").asText())
                .containsExactly("kube-prometheus-stack", "kube-prometheus-stack");
    }

    /** No Docker engine builds it here, so this goes by the name of its base. */
    @Test
    void theImageHasACompilerForJavaInputs() throws IOException {
        assertThat(Files.readAllLines(Manifests.ROOT.resolve("Dockerfile")))
                .filteredOn(line -> line.startsWith("FROM "))
                .last()
                .asString()
                .matches("FROM eclipse-temurin:\\d+-jdk-\\w+");
    }

    @Test
    void aMisspeltFieldIsRefused() {
        Manifests misspelt = new Manifests(
                Manifests.yaml("{kind: Deployment, spec: {template: {spec: {containers: [{arg: [serve]}]}}}}"));
        assertThatThrownBy(() -> misspelt.all(Deployment.class)).hasMessageContaining("Unrecognized field \"arg\"");
    }

    private static void isLockedDown(PodTemplateSpec pod) {
        assertThat(pod.getSpec().getSecurityContext().getRunAsNonRoot()).isTrue();
        assertThat(pod.getSpec().getAutomountServiceAccountToken()).isFalse();
        assertThat(only(pod).getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
        assertThat(only(pod).getSecurityContext().getAllowPrivilegeEscalation()).isFalse();
        assertThat(only(pod).getResources().getLimits()).containsKeys("cpu", "memory");
    }

    private static String app(PodTemplateSpec pod) {
        return pod.getMetadata().getLabels().get("app");
    }

    private static Container only(PodTemplateSpec pod) {
        assertThat(pod.getSpec().getContainers()).hasSize(1);
        return pod.getSpec().getContainers().get(0);
    }
}
