# Needs HEDDLE_TOKEN, HEDDLE_CLUSTER_SECRET, HEDDLE_STORE_PASSWORD and GRAFANA_PASSWORD; see docs/deployment.md.
name: heddle

x-heddle: &heddle
  image: heddle:0.1.0
  restart: unless-stopped
  init: true
  read_only: true
  # The solver's and SQLite's native libraries are unpacked there.
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  coordinator:
    <<: *heddle
    build: .
    command: [serve, --bind, 0.0.0.0, --port, "8080", --cluster-port, "5701", --slots, "0",
              --store, "jdbc:postgresql://postgres:5432/heddle?user=heddle"]
    environment:
      HEDDLE_TOKEN: ${HEDDLE_TOKEN:?}
      HEDDLE_CLUSTER_SECRET: ${HEDDLE_CLUSTER_SECRET:?}
      HEDDLE_STORE_PASSWORD: ${HEDDLE_STORE_PASSWORD:?}
    ports: ["127.0.0.1:8080:8080"]
    networks: [front, jobs, store]
    mem_limit: 1g
    depends_on:
      postgres: {condition: service_healthy}

  worker:
    <<: *heddle
    pull_policy: never
    command: [worker, --join, "coordinator:5701", --slots, "1", --drain, 60s]
    environment:
      HEDDLE_CLUSTER_SECRET: ${HEDDLE_CLUSTER_SECRET:?}
    networks: [jobs]
    # A task's default of 4 GB, and the worker's own JVM.
    mem_limit: 5g
    stop_grace_period: 75s
    depends_on: [coordinator]
    deploy: {replicas: 2}

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: heddle
      POSTGRES_PASSWORD: ${HEDDLE_STORE_PASSWORD:?}
    volumes: ["store:/var/lib/postgresql/data"]
    networks: [store]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, heddle]
      interval: 2s
      retries: 30

  prometheus:
    image: prom/prometheus:v2.53.0
    restart: unless-stopped
    # Regressions are followed over more than the default of 15 days.
    command: [--config.file=/etc/prometheus/prometheus.yml, --storage.tsdb.path=/prometheus,
              --storage.tsdb.retention.time=1y]
    volumes:
      - ./dashboards/prometheus:/etc/prometheus:ro
      - metrics:/prometheus
    secrets: [heddle-token]
    networks: [front]

  grafana:
    image: grafana/grafana:11.3.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/cluster.json
    volumes:
      - ./dashboards/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./dashboards/grafana/dashboards:/etc/grafana/dashboards:ro
    ports: ["127.0.0.1:3000:3000"]
    networks: [front]

networks:
  front: {}
  jobs: {internal: true}
  store: {internal: true}

volumes:
  store: {}
  metrics: {}

secrets:
  heddle-token: {environment: HEDDLE_TOKEN}
