"""Redis, the mail server, the database and the portal itself go down while entrants hand in their logs."""

import json
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from itertools import product
from string import ascii_uppercase

import pytest
from redis import Redis

from contests.jobs.sweep import sweep
from tests.operation import scenes
from tests.operation.site import Site
from tests.operation.stalling import Stall
from tests.operation.visitor import NoReceipt, hand_in
from tests.services import wait_until

pytestmark = pytest.mark.own_servers


def health(site):
    return json.loads(site.get("/healthz").content)


def receipts(cluster, address):
    return [message.get_body().get_content() for message in cluster.smtp.messages if message.recipients == [address]]


def assert_one_receipt_arrives(cluster, address, token):
    wait_until(lambda: not cluster.inside(scenes.mail_to, address)["waits"])
    [receipt] = receipts(cluster, address)
    assert f"/my/{token}/" in receipt


def test_with_redis_stopped_logs_are_taken_and_jobs_catch_up(cluster):
    site, inside = cluster.site, cluster.inside
    [log] = inside(scenes.open_contest, "no-redis", ["R3AAA"])
    with site.server(), site.worker():
        cluster.redis.stop()
        token = hand_in(site, "no-redis", log, "no-redis@example.org")
        run = inside(scenes.start_run, "no-redis-run")
        assert health(site)["broker"] == "down"
        assert_one_receipt_arrives(cluster, "no-redis@example.org", token)
        assert inside(scenes.state_of_run, run)["attempts"] == 0

        cluster.redis.start()
        wait_until(lambda: inside(scenes.state_of_run, run)["scores"])
        wait_until(lambda: health(site)["status"] == "ok")


def test_jobs_whose_messages_were_flushed_from_redis_catch_up(cluster):
    site = cluster.site
    [log] = cluster.inside(scenes.open_contest, "flushed", ["R3AAA"])
    with site.server(), Redis.from_url(cluster.redis.url) as redis:
        redis.flushall()
        token = hand_in(site, "flushed", log, "flushed@example.org")
        lost = cluster.inside(scenes.enqueue_trifle)
        wait_until(lambda: redis.llen("celery") or cluster.inside(sweep))  # until the message is surely there
        redis.flushall()
        with site.worker():
            assert_one_receipt_arrives(cluster, "flushed@example.org", token)
            wait_until(lambda: cluster.inside(scenes.state_of_job, lost) == "done")

            redis.flushall()  # and under a running worker, whose queue binding goes too
            job = cluster.inside(scenes.enqueue_trifle)
            wait_until(lambda: cluster.inside(scenes.state_of_job, job) == "done")


def test_with_the_mail_server_stopped_a_receipt_waits_and_goes_out_once(cluster):
    site = cluster.site
    [log] = cluster.inside(scenes.open_contest, "no-mail", ["R3AAA"])
    cluster.smtp.stop()
    with site.server(), site.worker():
        token = hand_in(site, "no-mail", log, "no-mail@example.org")
        wait_until(lambda: cluster.inside(scenes.mail_to, "no-mail@example.org")["attempts"] >= 2)
        cluster.smtp.start()
        assert_one_receipt_arrives(cluster, "no-mail@example.org", token)


class Rush:
    """Entrants who upload at the same moment. Whoever gets no receipt goes away."""

    def __init__(self, site, inside, slug):
        self.site, self.inside, self.slug, self.receipted = site, inside, slug, {}
        calls = [f"R3A{first}{second}" for first, second in product(ascii_uppercase[:5], repeat=2)]
        self.logs = iter(inside(scenes.open_contest, slug, calls))

    def hand_in(self, count):
        with ThreadPoolExecutor(count) as pool:
            return sum(pool.map(self._hand_in_one, [next(self.logs) for _ in range(count)]))

    def _hand_in_one(self, log):
        try:
            self.receipted[hand_in(self.site, self.slug, log)] = log.data
        except (NoReceipt, OSError, HTTPException) as error:
            print(f"No receipt for {log.name}: {error!r}")
            return False
        return True

    def assert_the_logs_are_exactly_those_with_a_receipt(self):
        assert self.inside(scenes.stored_logs, self.slug) == self.receipted
        assert self.inside(scenes.count_entries, self.slug) == len(self.receipted)
        for token in self.receipted:
            assert "R3A" in self.site.get(f"/my/{token}/").text


def crash_in_mid_upload(rush, stall, crash):
    """Straight after three receipts, with a fourth log half stored."""
    stall.release()
    assert rush.hand_in(3) == 3
    stall.arm()
    with ThreadPoolExecutor(1) as pool:
        unlucky = pool.submit(rush.hand_in, 1)
        wait_until(stall.is_reached)
        crash()
        stall.release()
        assert unlucky.result() == 0


def test_after_a_crash_of_the_database_every_log_with_a_receipt_is_there(cluster, tmp_path):
    site, stall = cluster.site, Stall(tmp_path, 'INSERT INTO "contests_submittedfile"')
    rush = Rush(site, cluster.inside, "crashed")
    with site.server(stall=stall), site.worker():
        crash_in_mid_upload(rush, stall, cluster.postgres.stop)
        assert health(site)["database"] == "down"
        assert "отправьте его снова" in site.get("/contests/crashed/upload/").text

        cluster.postgres.start()
        assert rush.hand_in(8) == 8  # one for each thread, and so for each broken connection
        rush.assert_the_logs_are_exactly_those_with_a_receipt()
        job = cluster.inside(scenes.enqueue_trifle)
        wait_until(lambda: cluster.inside(scenes.state_of_job, job) == "done")


def test_after_the_embedded_server_is_killed_every_log_with_a_receipt_is_there(tmp_path):
    site, stall = Site(tmp_path).prepared(), Stall(tmp_path, 'INSERT INTO "contests_submittedfile"')
    with site.insider() as inside, site.server(stall=stall) as server:
        rush = Rush(site, inside, "killed")
        crash_in_mid_upload(rush, stall, server.stop)
        server.start()
        assert rush.hand_in(3) == 3
        rush.assert_the_logs_are_exactly_those_with_a_receipt()
