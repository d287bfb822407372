apiVersion: apps/v1
kind: Deployment
metadata:
  name: heddle-coordinator
spec:
  replicas: 1
  # A new coordinator is not ready while the old one has the store, so a rolling update would never end.
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: heddle-coordinator}
  template:
    metadata:
      labels: {app: heddle-coordinator}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: coordinator
          image: heddle:0.1.0
          args:
            - serve
            - --bind=0.0.0.0
            - --port=8080
            - --cluster-port=5701
            - --slots=0
            - --store=jdbc:postgresql://heddle-postgres:5432/heddle?user=heddle
          env:
            - name: HEDDLE_TOKEN
              valueFrom: {secretKeyRef: {name: heddle, key: token}}
            - name: HEDDLE_CLUSTER_SECRET
              valueFrom: {secretKeyRef: {name: heddle, key: cluster-secret}}
            - name: HEDDLE_STORE_PASSWORD
              valueFrom: {secretKeyRef: {name: heddle, key: store-password}}
          ports:
            - {name: http, containerPort: 8080}
            - {name: cluster, containerPort: 5701}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            timeoutSeconds: 5
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {cpu: "2", memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {sizeLimit: 512Mi}}
---
# Only the coordinator that has the store is ready, so this name leads workers and clients to it.
apiVersion: v1
kind: Service
metadata:
  name: heddle
  labels: {app: heddle-coordinator}
spec:
  selector: {app: heddle-coordinator}
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: cluster, port: 5701, targetPort: cluster}
