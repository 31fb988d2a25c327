"""Workers that die or freeze, and judges who race each other, on real servers."""

import os
import signal

import psycopg
import pytest

from tests.operation import scenes
from tests.operation.site import Site
from tests.operation.stalling import Stall
from tests.services import wait_until

pytestmark = pytest.mark.own_servers

SCORES = {"R4CAA": 30, "R4CBB": 30, "R3AAA": 48}
BEFORE_STORING = 'UPDATE "contests_run" SET "finished_at"'
HALF_STORED = 'INSERT INTO "contests_report"'  # the standings are written, the reports are not


def finished_run(inside, run):
    wait_until(lambda: inside(scenes.state_of_run, run)["job"] == "done")
    state = inside(scenes.state_of_run, run)
    assert state["scores"] == SCORES
    assert [call for call, _ in state["reports"]] == sorted(SCORES)
    return state


def kill_in_mid_run(inside, stall, victim, successor):
    run = inside(scenes.start_run, "killed")
    nothing_yet = {"job": "running", "attempts": 1, "finished_at": None, "scores": {}, "reports": []}
    with victim:
        wait_until(stall.is_reached)
        assert inside(scenes.state_of_run, run) == nothing_yet
    assert inside(scenes.state_of_run, run) == nothing_yet
    with successor:
        finished_run(inside, run)


def test_the_run_of_a_killed_celery_worker_is_unseen_and_finishes_later(cluster, tmp_path):
    stall, site = Stall(tmp_path, HALF_STORED), cluster.site
    kill_in_mid_run(cluster.inside, stall, site.worker(stall=stall), site.worker())


def test_the_run_of_a_killed_embedded_server_is_unseen_and_finishes_later(tmp_path):
    site = Site(tmp_path, JOB_SWEEP_SECONDS="600").prepared()  # a restart waits for no lease
    stall = Stall(tmp_path, HALF_STORED)
    with site.insider() as inside:
        inside(scenes.migrate)
        kill_in_mid_run(inside, stall, site.server(stall=stall), site.server())


def test_an_embedded_server_outlives_the_process_that_judges_and_starts_it_again(tmp_path):
    stall, site = Stall(tmp_path, BEFORE_STORING), Site(tmp_path).prepared()
    with site.insider() as inside, site.server(stall=stall):
        run = inside(scenes.start_run, "short-of-memory")
        wait_until(stall.is_reached)
        os.kill(stall.process_id, signal.SIGKILL)
        stall.release()
        assert finished_run(inside, run)["attempts"] == 2
        assert "/contests/short-of-memory/" in site.get("/").text


def test_two_workers_given_one_run_store_one_result(cluster, tmp_path):
    stall, site, inside = Stall(tmp_path, BEFORE_STORING), cluster.site, cluster.inside
    run = inside(scenes.start_run, "two-workers")
    with site.worker(stall=stall) as first:
        wait_until(stall.is_reached)
        first.send_signal(signal.SIGSTOP)  # it is given up for dead, with its result in hand
        with site.worker():
            stored = finished_run(inside, run)
        assert stored["attempts"] == 2

        first.send_signal(signal.SIGCONT)
        stall.release()
        next_job = inside(scenes.enqueue_trifle)
        wait_until(lambda: inside(scenes.state_of_job, next_job) == "done")
        assert inside(scenes.state_of_run, run) == stored
        assert "runs.carry_out" not in first.output  # it is named only if it fails


def test_two_judges_publishing_at_once_make_one_publication(cluster):
    run = cluster.inside(scenes.finish_run, "two-judges")
    url, waiting = cluster.postgres.url, "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock'"
    with cluster.site.insider() as colleague, psycopg.connect(url, autocommit=True) as onlooker:
        with psycopg.connect(url) as gate:  # neither can finish until both have begun
            gate.execute("LOCK TABLE contests_publication IN SHARE MODE")
            attempts = [judge.begin(scenes.publish, run) for judge in (cluster.inside, colleague)]
            wait_until(lambda: onlooker.execute(waiting).fetchone() == (2,))
        first, second = sorted(str(attempt.result()) for attempt in attempts)
    assert first == "1"
    assert "уже опубликованы" in second
    assert cluster.inside(scenes.traces_of_publishing, "two-judges") == (1, 1)
