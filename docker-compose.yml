# The secrets come from .env: see docs/operations.md. `--profile monitoring` adds Prometheus and Grafana.
name: rollcall

services:
  rollcall:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    # Raw, or Compose would take the $horse of a password for a variable. It needs Compose 2.30.
    env_file:
      - path: .env
        format: raw
    environment:
      ROLLCALL_RAW_ENV: 'true'
      NODE_ENV: production
      HOST: 0.0.0.0
      PORT: '4000'
      OPS_PORT: '9464'
      DATA_DIR: /data
      DATABASE_URL: postgres://rollcall:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres:5432/rollcall
      REDIS_URL: redis://redis:6379
      SECRET_KEY: ${SECRET_KEY:?Set SECRET_KEY in .env}
    ports:
      - '127.0.0.1:4000:4000'
    volumes:
      - rollcall:/data
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: rollcall
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the image first runs a server on its socket alone to set itself up.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, rollcall]
      interval: 2s
      retries: 30

  # It holds nothing that has to last, so it has no volume.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, '']
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s
      retries: 30

  prometheus:
    image: prom/prometheus:v3.5.0
    profiles: [monitoring]
    restart: unless-stopped
    volumes:
      - ./deploy/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:12.1.0
    profiles: [monitoring]
    restart: unless-stopped
    environment:
      # Whoever reaches the port can look, and there is no account that could change anything.
      GF_AUTH_ANONYMOUS_ENABLED: 'true'
      GF_AUTH_DISABLE_LOGIN_FORM: 'true'
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: 'true'
    ports:
      - '127.0.0.1:3001:3000'
    volumes:
      - ./deploy/grafana:/etc/grafana/provisioning:ro
    depends_on:
      - prometheus

volumes:
  rollcall:
  postgres:
  prometheus:
