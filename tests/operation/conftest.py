"""A site on PostgreSQL, Redis and SMTP servers of its own, which a test may stop."""

from types import SimpleNamespace

import pytest

from tests.operation import scenes
from tests.operation.site import Site
from tests.services import PostgresServer, RedisServer, SmtpServer


@pytest.fixture(scope="session")
def _cluster(tmp_path_factory):
    with PostgresServer() as postgres, RedisServer() as redis, SmtpServer() as smtp:
        site = Site(tmp_path_factory.mktemp("cluster"), DATABASE_URL=postgres.url, REDIS_URL=redis.url, **smtp.env)
        with site.insider() as inside:
            inside(scenes.migrate)
            yield SimpleNamespace(postgres=postgres, redis=redis, smtp=smtp, site=site, inside=inside)


@pytest.fixture
def cluster(_cluster):
    """Shared between tests, so each sets up a contest of its own. It has no web server and no worker."""
    yield _cluster
    for server in (_cluster.postgres, _cluster.redis, _cluster.smtp):
        if not server.is_running:
            server.start()
    _cluster.smtp.messages.clear()
    _cluster.inside(scenes.drop_unfinished_jobs)
