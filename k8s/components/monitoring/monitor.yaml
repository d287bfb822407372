apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: heddle
  # kube-prometheus-stack takes only what has the name of its Helm release here.
  labels: {release: kube-prometheus-stack}
spec:
  selector:
    matchLabels: {app: heddle-coordinator}
  endpoints:
    - port: http
      path: /metrics
      interval: 15s
      authorization:
        credentials: {name: heddle, key: token}
      # A standby has no metrics.
      relabelings:
        - {sourceLabels: [__meta_kubernetes_pod_ready], regex: "true", action: keep}
