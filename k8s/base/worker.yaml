apiVersion: apps/v1
kind: Deployment
metadata:
  name: heddle-worker
spec:
  replicas: 2
  selector:
    matchLabels: {app: heddle-worker}
  template:
    metadata:
      labels: {app: heddle-worker}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Longer than --drain.
      terminationGracePeriodSeconds: 330
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        # It has no probes: it listens on no port, exits when it cannot go on, and loses its jobs when it hangs.
        - name: worker
          image: heddle:0.1.0
          args:
            - worker
            - --join=heddle:5701
            - --slots=1
            - --drain=300s
          env:
            - name: HEDDLE_CLUSTER_SECRET
              valueFrom: {secretKeyRef: {name: heddle, key: cluster-secret}}
          # Requests equal to limits keep times comparable. The memory is a task's default of 4G, and the worker's JVM.
          resources:
            requests: {cpu: "1", memory: 5Gi}
            limits: {cpu: "1", memory: 5Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {sizeLimit: 1Gi}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: heddle-worker
spec:
  maxUnavailable: 25%
  selector:
    matchLabels: {app: heddle-worker}
