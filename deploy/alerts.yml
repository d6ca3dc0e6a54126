# Prometheus rules for a scrape job named "cabinet". docs/runbook.md says what to do about each.
# Every node reports the same figures from the database, hence `max`.
groups:
  - name: cabinet
    rules:
      - alert: CabinetNodeDown
        expr: up{job="cabinet"} == 0
        for: 2m
        labels: {severity: page}
        annotations: {summary: "Web node {{ $labels.instance }} does not answer"}

      - alert: CabinetDatabaseDown
        expr: cabinet_database_up == 0
        for: 1m
        labels: {severity: page}
        annotations: {summary: "{{ $labels.instance }} cannot read the database"}

      - alert: CabinetWorkIsLate
        expr: max by (work) (cabinet_oldest_due_seconds{work!="contracts"}) > 300
        for: 5m
        labels: {severity: page}
        annotations: {summary: "Job {{ $labels.work }} is behind"}

      # Recomputing a large import may take hours, and pages do not wait for it.
      - alert: CabinetContractsAreLate
        expr: max(cabinet_oldest_due_seconds{work="contracts"}) > 300
        for: 3h
        labels: {severity: ticket}
        annotations: {summary: "Contracts have waited three hours to be recomputed"}

      - alert: CabinetErrors
        expr: >
          sum(rate(cabinet_responses_total{status=~"5.."}[5m])) / sum(rate(cabinet_responses_total[5m])) > 0.01
        for: 5m
        labels: {severity: page}
        annotations: {summary: "Over 1% of requests fail"}

      - alert: CabinetSlowPages
        expr: >
          histogram_quantile(0.95, sum by (le) (rate(cabinet_request_seconds_bucket{view!="static"}[5m]))) > 1
        for: 10m
        labels: {severity: ticket}
        annotations: {summary: "Over 5% of requests take more than a second"}

      - alert: CabinetGatewayFailing
        expr: max by (channel) (cabinet_retried_messages) > 10
        for: 10m
        labels: {severity: page}
        annotations: {summary: "The {{ $labels.channel }} gateway is not taking messages"}

      - alert: CabinetMessagesFailed
        expr: max by (channel) (cabinet_failed_messages - cabinet_failed_messages offset 1h) > 20
        labels: {severity: ticket}
        annotations: {summary: "Over 20 {{ $labels.channel }} messages were given up on in an hour"}

      - alert: CabinetDeadlinesOverdue
        expr: max(cabinet_overdue_deadlines{side="insurer"}) > 0
        labels: {severity: ticket}
        annotations: {summary: "The insurer has missed a deadline"}

      - alert: CabinetNeedsAdministrator
        expr: max(cabinet_open_tasks{role="administrator"}) > 0
        for: 30m
        labels: {severity: ticket}
        annotations: {summary: "A task for an administrator is open"}
