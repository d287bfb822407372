# promtool test rules alerts.test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m
tests:
  - name: a wrong verdict fires at once
    interval: 1m
    input_series:
      - {series: heddle_recent_wrong_verdicts, values: 0 0 2 2 0}
    alert_rule_test:
      - {eval_time: 1m, alertname: HeddleWrongVerdict}
      - eval_time: 2m
        alertname: HeddleWrongVerdict
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "Verdicts that contradict the expected one, in the batches of the last day: 2."
      - {eval_time: 4m, alertname: HeddleWrongVerdict}

  - name: a regression fires for its kind until a run has none
    interval: 1m
    input_series:
      - {series: 'heddle_comparison_regressions{kind="batch"}', values: 0 3 3 0}
      - {series: 'heddle_comparison_regressions{kind="jmh"}', values: 0x3}
    alert_rule_test:
      - {eval_time: 0m, alertname: HeddleRegression}
      - eval_time: 1m
        alertname: HeddleRegression
        exp_alerts:
          - exp_labels: {severity: warning, kind: batch}
            exp_annotations:
              summary: "Regressions of the newest batch run against the baseline: 3."
      - {eval_time: 3m, alertname: HeddleRegression}

  - name: a lost worker fires for a while, and a coordinator's restart does not
    interval: 1m
    input_series:
      - {series: heddle_lost_workers_total, values: 0x4 1x24 0x10}
    alert_rule_test:
      - {eval_time: 4m, alertname: HeddleWorkerLost}
      - eval_time: 6m
        alertname: HeddleWorkerLost
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A worker left without draining in the last 15 minutes.
      - {eval_time: 25m, alertname: HeddleWorkerLost}
      - {eval_time: 33m, alertname: HeddleWorkerLost}

  - name: a queue is stuck only if nothing runs, not behind a long job or when it is empty
    interval: 1m
    input_series:
      - {series: heddle_queued_jobs, values: 7x24 0x35}
      - {series: heddle_blocked_jobs, values: 0x24 7x14 0x20}
      - {series: heddle_running_jobs, values: 1x19 0x40}
    alert_rule_test:
      - {eval_time: 19m, alertname: HeddleQueueStuck}
      - {eval_time: 29m, alertname: HeddleQueueStuck}
      - eval_time: 31m
        alertname: HeddleQueueStuck
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "No job has run for 10 minutes. Jobs that wait: 7."
      - {eval_time: 59m, alertname: HeddleQueueStuck}

  - name: a coordinator is down after five minutes, not during a restart
    interval: 1m
    input_series:
      - {series: heddle_workers, values: 0 stale _ 0 0 stale}
    alert_rule_test:
      - {eval_time: 2m, alertname: HeddleCoordinatorDown}
      - eval_time: 11m
        alertname: HeddleCoordinatorDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No coordinator has been scraped for 5 minutes.
