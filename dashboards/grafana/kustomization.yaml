# The dashboards as a ConfigMap, with the label that Grafana's sidecar looks for.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
configMapGenerator:
  - name: heddle-dashboards
    options:
      disableNameSuffixHash: true
      labels: {grafana_dashboard: "1"}
    files:
      - dashboards/cluster.json
      - dashboards/regressions.json
      - dashboards/mat.json
      - dashboards/sir.json
      - dashboards/redcomp.json
      - dashboards/pa.json
      - dashboards/causal.json
