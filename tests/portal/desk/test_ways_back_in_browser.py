"""Each way back, walked in Chromium to the protocol that the judges would sign."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from contests.jobs import run_due_jobs
from contests.models import Job
from tests.contest_fixtures import at, ermak, load, make_contest, make_judge, published, three_logs
from tests.portal.desk.test_browser import follow, press
from tests.portal.desk.test_ways_back import edited, stray_log


class Chief:
    def __init__(self, new_page):
        self.contest = make_contest()
        self.page = new_page(make_judge(self.contest, "chief"))

    def open(self, path=""):
        self.page.goto(f"/admin/contests/{self.contest.slug}/{path}")

    def confirm(self, button, reason):
        self.page.locator("[name=reason]").fill(reason)
        press(self.page, button)

    def upload(self, file):
        self.open("logs/upload/")
        self.page.locator("[type=file]").set_input_files({"name": file.name, "mimeType": "", "buffer": file.data})
        press(self.page, "Загрузить")

    def run(self):
        self.open("runs/")
        press(self.page, "Запустить сверку")
        self.page.wait_for_url(re.compile(r"runs/\d+/$"))
        Job.objects.exclude(task__startswith="runs.").delete()  # the PDFs are slow, and have tests of their own
        run_due_jobs()
        self.open(f"runs/{self.contest.runs.count()}/")

    def publish(self, kind):
        follow(self.page, f"Опубликовать как {kind}")
        for early in self.page.get_by_label("закрыть приём отчётов раньше срока").all():
            early.check()
        press(self.page, "Опубликовать")
        expect(self.page.get_by_role("alert")).to_contain_text("опубликованы")

    def final_protocol(self):
        """Its text, and the place and score of each ranked call."""
        with at(timezone.now() + timedelta(days=11)):
            self.publish("окончательные")
        self.page.goto(f"/contests/{self.contest.slug}/protocol/")
        rows = self.page.locator("tr:has(td.score)").evaluate_all(
            "rows => rows.map(row => ['.call', '.place', '.score'].map(c => row.querySelector(`td${c}`).innerText))"
        )
        return self.page.locator("article").inner_text(), {call: (int(p), int(score)) for call, p, score in rows}


@pytest.fixture
def chief(new_page):
    return Chief(new_page)


def test_a_stray_log_a_wrong_call_and_clashing_decisions_leave_no_trace(chief):
    page, (first, second, third) = chief.page, three_logs(chief.contest)
    load(chief.contest, [first, second, edited(third, "R3AAA", "R3AAB")])
    chief.upload(stray_log(chief.contest))
    expect(page.get_by_role("heading", name="Похоже на отчёты других соревнований")).to_be_visible()
    follow(page, "Отозвать отчёт")
    chief.confirm("Принять решение", "Отчёт других соревнований")

    chief.open("logs/of/R3AAB/")
    follow(page, "Перенести на верный позывной")
    page.get_by_label("Верный позывной").fill("R3AAA")
    chief.confirm("Перенести отчёт", "Описка в заголовке")

    for earlier in (False, True):
        chief.open("decisions/new/penalise/?call=R3AAA")
        page.locator("[name=percent]").fill("25")
        chief.confirm("Принять решение", "Превышение мощности" if earlier else "Мощность")
    page.get_by_label("Заменить его новым").check()
    press(page, "Принять решение")
    for status in ("removed", "ranked"):
        chief.open("decisions/new/set_status/?call=R4CBB")
        page.locator(f"[value={status}]").check()
        chief.confirm("Принять решение", "По записи эфира")
    page.get_by_label("Заменить его новым").check()
    press(page, "Принять решение")

    chief.run()
    follow(page, "Черновики протокола и дипломов")
    expect(page.locator("article")).to_contain_text("ЧЕРНОВИК")
    page.go_back()
    chief.publish("предварительные")
    chief.open("runs/1/")
    text, table = chief.final_protocol()
    assert table == {"R4CAA": (1, 30), "R4CBB": (1, 30), "R3AAA": (1, 36)}
    assert "Протокол № 1 " in text and not re.search("R9ZZZ|R3AAB|ЧЕРНОВИК", text)


def test_a_lost_log_a_reopened_protest_a_name_and_the_time_for_protests_are_put_right(chief):
    page, logs = chief.page, three_logs(chief.contest)
    load(chief.contest, logs[:2])
    published(chief.contest)
    chief.open("protests/new/")
    page.locator("[name=call]").fill("R3AAA")
    page.locator("[name=text]").fill("Вы потеряли мой отчёт и не наказали R4CBB")
    press(page, "Записать")
    page.locator("[name=summary]").fill("Потерянный отчёт")
    page.locator("[name=answer]").fill("Отчёт не поступал")
    press(page, "Отклонить")

    chief.upload(logs[2])
    follow(page, "R3AAA")
    follow(page, "Прочитать и допустить")
    chief.confirm("Допустить к зачёту", "Письмо нашлось в спаме")
    page.get_by_role("link", name="Протест № 1").click()
    page.get_by_text("Ответ дан по ошибке").click()
    chief.confirm("Вернуть на рассмотрение", "Письмо нашлось")
    page.locator("[name=answer]").fill("Отчёт допущен")
    press(page, "Удовлетворить частично")

    chief.open("logs/of/R4CAA/people/")
    page.locator("[name=person-0-surname]").fill("Образцов")
    chief.confirm("Сохранить", "По телефону")
    expect(page.get_by_role("alert")).to_contain_text("новой публикации")

    chief.open("runs/1/publish/final/")
    follow(page, "Изменить срок протестов")
    page.locator("[name=results-protest_days]").fill("0")
    chief.confirm("Сохранить правила", "Положение не даёт времени на протесты")
    chief.run()
    follow(page, "Опубликовать как окончательные")
    follow(page, "Опубликовать как предварительные")
    chief.confirm("Опубликовать", "Допущен отчёт, изменён срок")
    chief.open("runs/2/")
    text, table = chief.final_protocol()
    assert table == {"R4CAA": (1, 30), "R4CBB": (1, 30), "R3AAA": (1, 48)}
    told = ("Протокол № 1 ", "удовлетворён частично", "Письмо нашлось в спаме", "не даёт времени на протесты")
    assert [words for words in told if words not in text] == []
    assert (
        chief.contest.publications.latest("number").full_snapshot.entrants["R4CAA"].athletes[0].name[:8] == "Образцов"
    )


def test_the_queue_is_emptied_and_lines_are_decided_from_the_keyboard(chief):
    page = chief.page
    load(chief.contest, [*three_logs(chief.contest), ermak(chief.contest, "R3ABB", "3610 PH 1701 59 1 R9YYY 59 1")])
    chief.run()
    chief.open()
    follow(page, "Начать с первого")
    expect(page.locator(".effect")).to_contain_text("R3ABB")
    press(page, "Принять решение")
    expect(page.get_by_role("heading", name="Очередь пуста")).to_be_visible()

    for call, reason in (("R4CAA", "Есть запись эфира"), ("R4CBB", None)):
        chief.open(f"review/lines/?call={call}")
        for key in ("ArrowDown", "Space", "KeyC"):
            page.keyboard.press(key)
        expect(page.locator("[name=reason]")).to_be_focused()
        page.keyboard.type(reason) if reason else press(page, "Есть запись эфира")
        page.keyboard.press("Control+Enter")
        expect(page.locator(f'[id="{call}:4"]')).to_be_focused()
    chief.run()
    chief.publish("предварительные")
    chief.open("runs/2/")
    assert chief.final_protocol()[1] == {"R4CAA": (1, 36), "R4CBB": (1, 36), "R3AAA": (1, 48)}
