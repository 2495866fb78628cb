apiVersion: 1

providers:
  - name: Rollcall
    type: file
    options:
      path: /etc/grafana/provisioning/dashboards
