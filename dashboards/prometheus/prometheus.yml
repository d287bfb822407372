global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: heddle
    authorization:
      credentials_file: /run/secrets/heddle-token
    static_configs:
      - targets: ["coordinator:8080"]
