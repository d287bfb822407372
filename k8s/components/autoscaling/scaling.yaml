apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: heddle-worker
spec:
  scaleTargetRef: {name: heddle-worker}
  minReplicaCount: 0
  maxReplicaCount: 32
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring:9090
        # Running jobs count too, or the last long jobs would lose their workers.
        query: max(heddle_queued_jobs{namespace="heddle"} + heddle_running_jobs{namespace="heddle"})
        # A worker's slots.
        threshold: "1"
        # While the coordinator is down there is no value, and the workers stay.
        ignoreNullValues: "false"
