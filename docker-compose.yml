# The portal on PostgreSQL and Celery. Copy .env.example to .env, fill it in, then: docker compose up -d --build
name: radiozachet

x-portal: &portal
  build: .
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    SITE_URL: ${SITE_URL:?set SITE_URL in .env}
    DATABASE_URL: postgres://radiozachet@db:5432/radiozachet
    PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    REDIS_URL: redis://redis:6379/0
  volumes:
    - data:/data  # the secret key, generated at the first start
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  migrate:
    <<: *portal
    command: radiozachet migrate --no-input
    restart: "no"
    depends_on:
      db: {condition: service_healthy}

  web:
    <<: *portal
    command: gunicorn portal.wsgi --bind 0.0.0.0:8000 --workers ${WEB_WORKERS:-2} --threads 8
    ports:
      - ${LISTEN:-127.0.0.1:8000}:8000  # for the TLS proxy on this machine
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 30s
      timeout: 15s
      start_period: 30s

  worker:
    <<: *portal
    command: celery -A portal worker --concurrency ${JOB_WORKERS:-2}
    stop_grace_period: 1m
    healthcheck:
      test: [CMD-SHELL, "celery -A portal inspect ping --timeout 10 --destination celery@$$(hostname)"]
      interval: 2m
      timeout: 30s
      start_period: 30s

  db:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: radiozachet
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - db:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --dbname, "postgres://radiozachet@127.0.0.1:5432/radiozachet"]
      interval: 5s
      retries: 24

  redis:  # holds nothing that the database cannot supply again
    image: redis:7
    restart: unless-stopped
    command: redis-server --save ""
    healthcheck:
      test: [CMD, redis-cli, -u, "redis://127.0.0.1:6379/0", ping]
      interval: 5s
      retries: 12

volumes:
  data:
  db:
