"""The last minutes before a deadline: many entrants upload at once, while a large contest is being judged."""

import re
import time
from concurrent.futures import ThreadPoolExecutor, wait
from io import BytesIO
from statistics import median, quantiles

from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from benchmark import inside
from benchmark.logs import SimulatedLogs
from judging.log import LogFile
from judging.simulation import simulate
from tests.contest_fixtures import make_contest
from tests.operation import scenes
from tests.operation.site import Insider, Site, fetch
from tests.operation.visitor import ANSWERS, hidden_fields

_SLUG = "rush"
_CLIENTS = 50


def rush(title: str, site: Site, insider: Insider, logs: SimulatedLogs, being_judged: str) -> None:
    files = insider(open_contest, logs.scaled(500))
    answers: list[tuple[int, float]] = []
    started = time.perf_counter()
    with ThreadPoolExecutor(_CLIENTS) as clients:
        run, runs = insider.begin(inside.judge, being_judged), 1
        uploads = [clients.submit(_hand_in, site, file, answers) for file in files]
        while wait(uploads, timeout=0.1).not_done:
            if run.done():
                run, runs = insider.begin(inside.judge, being_judged), runs + 1
    elapsed = time.perf_counter() - started
    run.result()
    stored = insider(scenes.stored_logs, _SLUG)
    lost = sum(stored.get(upload.result()) != file.data for upload, file in zip(uploads, files, strict=True))
    seconds = [seconds for _, seconds in answers]
    print(
        f"rush, {title}: {len(files)} uploads in {elapsed:.0f} s beside {runs} run(s), {lost} lost, "
        f"{sum(status >= 500 for status, _ in answers)} answers of 5xx; "
        f"median answer {median(seconds):.2f} s, 95% within {quantiles(seconds, n=20)[-1]:.2f} s"
    )


def open_contest(uploads: int) -> list[LogFile]:
    """Logs of about 150 contacts, all from guests, who answer the confirmation page alike."""
    rules = make_contest(slug=_SLUG).rules
    entrants = simulate(rules, seed=1, logs=5 * uploads, lines=750 * uploads).entrants
    guests = [entrant for entrant in entrants if entrant.group and entrant.group.startswith("WW")]
    return [entrant.files[0] for entrant in guests[:uploads]]


def _hand_in(site: Site, log: LogFile, answers: list[tuple[int, float]]) -> str:
    """Returns the receipt's token. The two answers that are timed are those to the file and to its confirmation."""
    path, file = f"/contests/{_SLUG}/upload/", BytesIO(log.data)
    file.name = log.name
    page = site.get(path)
    headers = {"Cookie": page.headers.get("Set-Cookie", "").split(";")[0], "Content-Type": MULTIPART_CONTENT}
    for fields in ({"file": file}, {**ANSWERS, "email": ""}):
        body, started = encode_multipart(BOUNDARY, hidden_fields(page.text) | fields), time.perf_counter()
        page = fetch(site.port, path, body, headers)
        answers.append((page.status, time.perf_counter() - started))
    receipt = re.fullmatch(r"/my/(.+)/", page.headers.get("Location", ""))
    return receipt[1] if receipt else ""
