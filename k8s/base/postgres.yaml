apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: heddle-postgres
spec:
  serviceName: heddle-postgres
  replicas: 1
  selector:
    matchLabels: {app: heddle-postgres}
  template:
    metadata:
      labels: {app: heddle-postgres}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        seccompProfile: {type: RuntimeDefault}
        # PostgreSQL refuses a data folder whose mode has been widened.
        fsGroupChangePolicy: OnRootMismatch
      containers:
        - name: postgres
          image: postgres:15
          env:
            - {name: POSTGRES_USER, value: heddle}
            - {name: PGDATA, value: /var/lib/postgresql/data/store}
            - name: POSTGRES_PASSWORD
              valueFrom: {secretKeyRef: {name: heddle, key: store-password}}
          ports:
            - {name: sql, containerPort: 5432}
          readinessProbe:
            exec: {command: [pg_isready, -h, 127.0.0.1, -U, heddle]}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {cpu: "2", memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: run, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: run, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: heddle-postgres
spec:
  clusterIP: None
  selector: {app: heddle-postgres}
  ports:
    - {name: sql, port: 5432, targetPort: sql}
