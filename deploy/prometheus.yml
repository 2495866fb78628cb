global:
  scrape_interval: 10s

scrape_configs:
  - job_name: rollcall
    static_configs:
      - targets: ['rollcall:9464']
