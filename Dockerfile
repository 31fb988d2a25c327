FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
    && rm -rf /var/lib/apt/lists/*

COPY . /src
RUN pip install --no-cache-dir --constraint /src/constraints.txt /src \
    && useradd --create-home --uid 1000 radiozachet \
    && install -d -o radiozachet -m 700 /data

ENV DATA_DIR=/data PYTHONUNBUFFERED=1
USER radiozachet
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["radiozachet", "serve", "--host", "0.0.0.0"]
