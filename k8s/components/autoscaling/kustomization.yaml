# Needs KEDA, and a Prometheus that scrapes the coordinator.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - scaling.yaml
patches:
  - target: {kind: Deployment, name: heddle-worker}
    patch: |
      - {op: remove, path: /spec/replicas}
