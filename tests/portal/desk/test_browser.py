"""A whole contest at the desk, in Chromium and in Russian."""

import zipfile
from datetime import timedelta

from django.contrib.auth.models import User
from django.utils import timezone
from playwright.sync_api import expect

from contests.models import Contest, OutgoingMail
from tests.contest_fixtures import at, load, make_contest, make_judge, published, three_logs
from tests.usability import assert_usable


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def table_of(contest, number):
    entries = contest.publications.get(number=number).run.standings.entries
    return {entry.call: (entry.place, entry.score.total) for entry in entries}


def test_from_a_preset_through_a_protest_to_final_results(new_page, worker, tmp_path):
    chief = new_page(User.objects.create_superuser("admin"))
    chief.goto("/admin/")
    follow(chief, "Создать соревнования")
    chief.get_by_label("Откуда взять правила").select_option("saratov-2026")
    chief.get_by_label("Начало, UTC").fill(f"{timezone.now() - timedelta(days=12):%Y-%m-%d}T17:00")
    chief.get_by_label("Имя в адресе страницы").fill("volga")
    press(chief, "Создать")
    expect(chief.get_by_role("heading", level=1)).to_have_text("Правила соревнований")

    follow(chief, "Коллегия")
    chief.locator("[name=name]").fill("Учебнова Анна Ильинична")
    press(chief, "Включить в коллегию")
    press(chief, "Пригласить по ссылке")
    judge = new_page(phone=True)
    judge.goto(chief.locator("[data-link]").input_value())
    judge.locator("[name=username]").fill("r4czz")
    for field in judge.locator("[type=password]").all():
        field.fill("a-new-long-phrase")
    press(judge, "Войти в состав коллегии")

    contest = Contest.objects.get()
    with zipfile.ZipFile(tmp_path / "logs.zip", "w") as archive:
        for file in three_logs(contest):
            archive.writestr(f"отчёты/{file.name}", file.data)
    judge.locator(".next-step").get_by_role("link", name="Загрузить отчёты").click()
    judge.locator("[type=file]").set_input_files(tmp_path / "logs.zip")
    press(judge, "Загрузить")
    expect(judge.get_by_role("heading", name="Принято отчётов: 3")).to_be_visible()
    press(judge, "Запустить сверку")
    expect(judge.get_by_text("Итоги публикует главный судья.")).to_be_visible()

    follow(chief, "Стол")
    follow(chief, "Открыть последнюю сверку")
    follow(chief, "Опубликовать как предварительные")
    press(chief, "Опубликовать")
    expect(chief.get_by_role("heading", name="Дождитесь протестов")).to_be_visible()
    assert table_of(contest, 1) == {"R4CAA": (1, 30), "R4CBB": (1, 30), "R3AAA": (1, 48)}

    entrant = new_page(phone=True)
    entrant.goto(f"/my/{contest.entries.get(call='R4CAA').token}/protest/")
    entrant.get_by_role("checkbox").first.check()
    entrant.locator("textarea").fill("Номер я передал верно, есть запись.")
    entrant.locator("main form button").last.click()
    entrant.wait_for_url(lambda url: "protest/" not in url)

    follow(judge, "Стол")
    follow(judge, "К протестам")
    judge.get_by_role("link", name="R4CAA").click()
    expect(judge.locator(".side-by-side mark")).to_have_text(["0", "1"])
    judge.get_by_label("Если протест удовлетворить").select_option(label="Засчитать этой станции")
    judge.get_by_label("Суть протеста").fill("Связь с R4CBB в 17:40")
    judge.get_by_label("Обоснование коллегии").fill("Запись подтверждает номер.")
    press(judge, "Удовлетворить")
    expect(judge.get_by_role("alert")).to_contain_text("Протест удовлетворён")
    assert OutgoingMail.objects.filter(recipient="r4caa@example.org", subject__contains="удовлетвор").count() == 1

    follow(chief, "Стол")
    expect(chief.get_by_role("heading", name="Сверка № 1 устарела")).to_be_visible()
    press(chief, "Запустить сверку")
    changes = chief.locator("[data-call]")
    expect(changes).to_have_count(2)
    expect(changes.nth(0)).to_contain_text("30 → 36 +6")
    expect(changes.nth(0)).to_contain_text("Корреспондент исказил номер (0) → Засчитана судьями (1)")
    expect(changes.nth(1)).to_contain_text("R4CBB: 1 место в SA-MIX → 2 место в SA-MIX")

    follow(chief, "Опубликовать как окончательные")
    expect(chief.get_by_text("Сейчас их опубликовать нельзя.")).to_be_visible()
    with at(timezone.now() + timedelta(days=10, minutes=1)):
        chief.reload()
        press(chief, "Опубликовать")
        expect(chief.get_by_role("heading", name="Итоги окончательные")).to_be_visible()
    assert table_of(contest, 2) == {"R4CAA": (1, 36), "R4CBB": (2, 30), "R3AAA": (1, 48)}
    entrant.goto("/contests/volga/results/")
    expect(entrant.get_by_text("Запись подтверждает номер.")).to_be_visible()


def test_the_desk_fits_a_phone_and_is_accessible(new_page):
    contest = make_contest()
    load(contest, three_logs(contest))
    published(contest)
    phone = new_page(make_judge(contest, "chief"), phone=True)
    for path in ("", "logs/", "logs/of/R4CAA/", "review/lines/", "runs/1/standings/", "rules/edit/awards/"):
        phone.goto(f"/admin/contests/{contest.slug}/{path}")
        assert_usable(phone)
