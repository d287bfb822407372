apiVersion: 1
providers:
  - name: heddle
    folder: Heddle
    type: file
    options:
      path: /etc/grafana/dashboards
