# The rules of dashboards/prometheus/alerts.yml, which Kustomize cannot include. DashboardsTest keeps the two equal.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: heddle
  # As in monitor.yaml.
  labels: {release: kube-prometheus-stack}
spec:
  groups:
    - name: heddle
      rules:
        - alert: HeddleWrongVerdict
          expr: heddle_recent_wrong_verdicts > 0
          labels: {severity: critical}
          annotations:
            summary: "Verdicts that contradict the expected one, in the batches of the last day: {{ $value }}."
        - alert: HeddleRegression
          expr: heddle_comparison_regressions > 0
          labels: {severity: warning}
          annotations:
            summary: "Regressions of the newest {{ $labels.kind }} run against the baseline: {{ $value }}."
        - alert: HeddleWorkerLost
          expr: increase(heddle_lost_workers_total[15m]) > 0
          labels: {severity: warning}
          annotations:
            summary: A worker left without draining in the last 15 minutes.
        - alert: HeddleQueueStuck
          expr: heddle_queued_jobs + heddle_blocked_jobs > 0 and heddle_running_jobs == 0
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: "No job has run for 10 minutes. Jobs that wait: {{ $value }}."
        # Without it, a coordinator that is down would silence all the others.
        - alert: HeddleCoordinatorDown
          expr: absent(heddle_workers)
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: No coordinator has been scraped for 5 minutes.
