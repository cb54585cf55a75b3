# PostgreSQL, a web node and a worker:
#   DATABASE_PASSWORD=... docker compose --file deploy/compose.yaml up --build
name: billing-portal

x-node: &node
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgresql://billing@database/billing
    PGPASSWORD: ${DATABASE_PASSWORD:?choose a password for the database}
    # These are passed on from your shell, or from deploy/.env, where they are set.
    BILLING_ADMIN_EMAIL:
    BILLING_ADMIN_PASSWORD:
    BILLING_PUBLIC_URL:
    BILLING_BEHIND_TLS_PROXY:
  volumes:
    - data:/data # Stored files and the secret key, which every node must share.
  depends_on:
    database:
      condition: service_healthy

services:
  database:
    image: postgres:15
    restart: unless-stopped
    command: [postgres, -c, shared_buffers=1GB, -c, max_wal_size=4GB, -c, jit=off]
    shm_size: 1gb
    environment:
      POSTGRES_USER: billing
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?choose a password for the database}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, billing]
      interval: 2s
      retries: 30

  web:
    <<: *node
    command: [serve, --host, 0.0.0.0, --no-worker]
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/readyz')"]
      interval: 10s
      start_period: 60s

  worker:
    <<: *node
    command: [worker]

volumes:
  data:
  database:
