"""Measure a whole portal, on servers of its own."""

import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from benchmark import inside
from benchmark.command import judging
from benchmark.logs import PRESET, SimulatedLogs
from benchmark.rush import rush
from tests.operation.site import Insider, Site
from tests.services import BIN, ROOT, CeleryWorker, PostgresServer, Process, RedisServer

_LARGE = "large"


def measure_portal(parts: Sequence[str], logs: SimulatedLogs, scratch: Path) -> None:
    large = logs.contest(2500, 1_000_000) if {"runs", "pages", "rush"} & set(parts) else None
    if large and "rush" in parts:
        site = Site(scratch / "embedded", JOB_SWEEP_SECONDS="10")
        with site.server(), site.insider() as insider:
            print(f"loading {large.name}, embedded: {insider(inside.load, _LARGE, PRESET, large):.1f} s")
            rush("embedded", site, insider, logs, _LARGE)
    with PostgresServer() as postgres, RedisServer() as redis:
        postgres.stop()
        postgres.command += ["-c", "fsync=on"]  # the tests turn it off
        postgres.start()
        site = Site(scratch / "production", DATABASE_URL=postgres.url, REDIS_URL=redis.url, JOB_SWEEP_SECONDS="10")
        site.run("migrate")
        web = [BIN / "gunicorn", "portal.wsgi", "--bind", f"127.0.0.1:{site.port}", "--workers", "2", "--threads", "8"]
        with site.insider() as insider:
            if "diplomas" in parts:
                _diplomas(site, insider, logs)
            if large:
                with (
                    CeleryWorker(site.env, concurrency=2),
                    Process(web, site.env | {"PYTHONPATH": str(ROOT)}, site.port),
                ):
                    print(f"loading {large.name}, PostgreSQL: {insider(inside.load, _LARGE, PRESET, large):.1f} s")
                    _runs(insider, logs, large) if "runs" in parts else insider(inside.judge, _LARGE)
                    if "pages" in parts:
                        _pages(site, insider)
                    if "rush" in parts:
                        rush("PostgreSQL", site, insider, logs, _LARGE)


def _runs(insider: Insider, logs: SimulatedLogs, large: Path) -> None:
    small = logs.contest(150, 30_000)
    insider(inside.load, "small", PRESET, small)
    print(f"run of {small.name}: {median(insider(inside.judge, 'small') for _ in range(3)):.2f} s")
    middling = logs.contest(330, 50_000)
    insider(inside.load, "middling", PRESET, middling)
    insider(inside.judge, "middling")
    print(f"effect on places, {middling.name}: {median(insider(inside.preview, 'middling') for _ in range(3)):.2f} s")
    stored, command = median(insider(inside.judge, _LARGE) for _ in range(3)), judging(large)
    print(f"run of {large.name}: {stored:.2f} s; the command {command:.2f} s; ratio {stored / command:.2f}")


def _pages(site: Site, insider: Insider) -> None:
    insider(inside.publish_latest, _LARGE)
    cookie, queries = insider(inside.pages_of, _LARGE)
    for path, count in queries.items():
        times = []
        for _ in range(11):
            started = time.perf_counter()
            page = site.get(path, Cookie=cookie if path.startswith("/admin/") else "")
            times.append(time.perf_counter() - started)
            assert page.status == 200, (path, page.status)
        validator = ", ETag" * ("ETag" in page.headers)
        print(f"{path}: {1000 * median(times):.0f} ms (slowest {1000 * max(times):.0f}), {count} queries{validator}")


def _diplomas(site: Site, insider: Insider, logs: SimulatedLogs) -> None:
    """Samara gives everyone a certificate. The time includes the protocol, which the same workers render."""
    folder = logs.contest(1000, 20_000, preset="samara-vhf-2026")
    for workers in (1, 2):
        slug = f"diplomas-{workers}"
        with CeleryWorker(site.env, concurrency=workers):
            insider(inside.load, slug, "samara-vhf-2026", folder)
            insider(inside.judge, slug)
            insider(inside.publish_latest, slug, True)
            started = time.perf_counter()
            insider(inside.wait_for_jobs, "documents.")
            seconds = time.perf_counter() - started
            print(f"{insider(inside.count_diplomas, slug)} diplomas, workers: {workers}: {seconds:.1f} s")
