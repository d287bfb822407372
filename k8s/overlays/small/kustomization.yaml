# For a cluster on a laptop: one worker, and tasks with --memory 1G or less.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: heddle
resources:
  - ../../base
replicas:
  - {name: heddle-worker, count: 1}
patches:
  - target: {kind: Deployment, name: heddle-worker}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/memory, value: 2Gi}
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 2Gi}
  - target: {kind: StatefulSet, name: heddle-postgres}
    patch: |
      - {op: replace, path: /spec/volumeClaimTemplates/0/spec/resources/requests/storage, value: 2Gi}
