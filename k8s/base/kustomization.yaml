# Needs a Secret named heddle with the keys token, cluster-secret and store-password; see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs: {app.kubernetes.io/name: heddle}
resources:
  - coordinator.yaml
  - worker.yaml
  - postgres.yaml
  - network.yaml
