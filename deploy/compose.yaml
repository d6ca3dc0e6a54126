# One host. See docs/deployment.md.
name: life-cabinet

x-logging: &logging
  driver: local

x-cabinet: &cabinet
  image: life-cabinet:latest
  pull_policy: never
  env_file: .env
  environment:
    DATABASE_URL: postgres://cabinet:${POSTGRES_PASSWORD:?see generate_secrets}@postgres:5432/cabinet
    REDIS_URL: redis://:${REDIS_PASSWORD:?see generate_secrets}@redis:6379/0
    CABINET_BRAND_DIR: /brand
    CABINET_PROXY_COUNT: "1"
    # Prometheus asks each node by its name.
    CABINET_ALLOWED_HOSTS: web1,web2
  volumes:
    - ./brand:/brand:ro
    # With S3, nothing here needs keeping.
    - files:/data
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: *logging

x-part: &part
  <<: *cabinet
  restart: unless-stopped
  stop_grace_period: 60s
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-web: &web
  <<: *part
  command: [web, --host, 0.0.0.0, --port, "8000"]
  healthcheck:
    test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz', timeout=8)"]
    interval: 15s
    timeout: 10s
    start_period: 60s

# Beat calls every job every few seconds, so even an idle worker finishes tasks.
x-alive: &alive
  test: [CMD-SHELL, "find /tmp/alive -mmin -10 | grep -q ."]
  interval: 30s
  start_period: 60s

services:
  migrate:
    <<: *cabinet
    command: [migrate, --no-input]
    depends_on:
      postgres: {condition: service_healthy}

  web1: *web
  web2: *web

  urgent:
    <<: *part
    command: [worker, urgent, --alive-file, /tmp/alive]
    healthcheck: *alive

  bulk:
    <<: *part
    command: [worker, bulk, --alive-file, /tmp/alive]
    healthcheck: *alive

  beat:
    <<: *part
    command: [beat, --alive-file, /tmp/alive]
    healthcheck: *alive

  postgres:
    image: postgres:15-bookworm
    command: [
      postgres,
      # By default a failed statement is logged with its values, which are personal data.
      -c, log_min_error_statement=panic, -c, log_error_verbosity=terse,
      # As in the benchmarks, for a million contracts.
      -c, max_connections=200, -c, shared_buffers=2GB, -c, max_wal_size=4GB,
    ]
    environment:
      POSTGRES_USER: cabinet
      POSTGRES_DB: cabinet
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?see generate_secrets}
      POSTGRES_INITDB_ARGS: --data-checksums
    volumes: [database:/var/lib/postgresql/data]
    shm_size: 256m
    restart: unless-stopped
    stop_grace_period: 60s
    healthcheck:
      # Over TCP: while it sets itself up, it answers on its socket only.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, cabinet]
      interval: 5s
      start_period: 60s
    logging: *logging

  redis:
    image: redis:7.2-bookworm
    # It only wakes workers, so it keeps nothing.
    command: [redis-server, --save, "", --appendonly, "no", --requirepass, "${REDIS_PASSWORD:?see generate_secrets}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?see generate_secrets}
    restart: unless-stopped
    healthcheck:
      test: [CMD-SHELL, "redis-cli -p 6379 ping | grep -q PONG"]
      interval: 5s
    logging: *logging

  proxy:
    image: caddy:2.11
    environment:
      CABINET_BASE_URL: ${CABINET_BASE_URL:?the public https address}
      PROXY_TLS: ${PROXY_TLS:?see env.example}
    ports: ["80:80", "443:443"]
    volumes:
      - ./proxy:/etc/caddy:ro
      - ./tls:/tls:ro
      - certificates:/data
    restart: unless-stopped
    healthcheck:
      test: [CMD, wget, --quiet, --spider, "http://127.0.0.1:8080/"]
      interval: 15s
    logging: *logging

volumes:
  database:
  files:
  certificates:
