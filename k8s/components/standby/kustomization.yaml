# A second coordinator, which takes over when the first one's node fails.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: heddle-coordinator
      spec:
        replicas: 2
        # The standby is never ready, which is no failed rollout. This value means no deadline.
        progressDeadlineSeconds: 2147483647
        template:
          spec:
            topologySpreadConstraints:
              - maxSkew: 1
                topologyKey: kubernetes.io/hostname
                whenUnsatisfiable: ScheduleAnyway
                labelSelector:
                  matchLabels: {app: heddle-coordinator}
