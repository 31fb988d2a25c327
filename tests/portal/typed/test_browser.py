"""Typing a log in a real browser."""

from datetime import timedelta
from pathlib import Path

from django.urls import reverse
from playwright.sync_api import expect

from judging.advice.preview import preview
from judging.log import LogFile
from tests.contest_fixtures import make_contest, make_judge
from tests.usability import assert_usable

ROWS = ".typed-table tbody"


def open_table(page, contest, call, group, route="type_log", **own):
    page.goto(reverse(route, args=[contest.slug]))
    fill_heading(page, call, group, **own)


def fill_heading(page, call, group, **own):
    page.fill("#id_station-call", call)
    page.select_option("#id_station-group", group)
    for key, value in own.items():
        page.fill(f"#id_station-own_{key}", value)


def cell(page, row, name):
    return page.locator(ROWS).nth(row).locator(f"[name={name}]")


def column(page, name):
    return page.locator(f"{ROWS} [name={name}]").evaluate_all("cells => cells.map(cell => cell.value)")


def key_in(page, text):
    cell(page, page.locator(ROWS).count() - 1, "time").focus()
    page.keyboard.type(text)


def confirm(page, **person):
    for name, value in {"surname": "Примеров", "name": "Пётр", **person}.items():
        field = page.locator(f"[name=person1-{name}]")
        field.select_option(value) if name in ("sport_rank", "licence") else field.fill(value)
    if page.locator("[name=address]").count():
        page.fill("[name=address]", "г. Примерск, ул. Учебная, 1")
    page.check("[name=consent]")
    page.check("[name=consent_to_ubn]")
    page.get_by_role("button", name="Сдать отчёт").click()
    expect(page.get_by_role("heading", name="Отчёт принят")).to_be_visible()


def test_a_log_is_typed_with_the_keyboard_alone_survives_a_reload_and_is_handed_in(page):
    contest = make_contest()
    open_table(page, contest, "r4caa", "SA-MIX", district="sa-01")
    key_in(page, "1758 3520 r4cbb 12 sa02\n59 r3aaa 7\n\n")
    for text in ("03", "3650"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    page.keyboard.type("s\nr3aaa\n9\n\n")
    assert column(page, "time") == ["1758", "1759", "1803", ""]
    assert column(page, "sent_serial") == ["001", "002", "003", "004"]
    assert column(page, "received_report") == ["599", "599", "59", "59"]
    assert column(page, "band") == ["3520", "3520", "3650", "3650"]
    expect(page.get_by_role("status")).to_have_text("Набрано связей: 3. Заявленный результат: 9.")

    page.reload()
    expect(page.get_by_text("Открыт черновик")).to_be_visible()
    assert (column(page, "mode"), page.input_value("#id_station-own_district")) == (["CW", "CW", "SSB", "SSB"], "sa-01")
    assert_usable(page)
    page.get_by_role("button", name="Перейти к сдаче").click()
    page.get_by_role("button", name="Вернуться к таблице").click()
    expect(page.get_by_role("status")).to_have_text("Набрано связей: 3. Заявленный результат: 9.")
    page.get_by_role("button", name="Перейти к сдаче").click()
    confirm(page, birth_date="05.03.1980", sport_rank="kms", licence="1")

    version = contest.entries.get(call="R4CAA").current
    assert (version.channel, version.claimed_group, version.claimed_score) == ("typed", "SA-MIX", 9)
    assert "1803 R4CAA 59 003 SA01 R3AAA 59 009" in " ".join(bytes(version.files.get().data).decode().split())


def test_slips_show_while_typing_and_rows_can_be_put_right(page):
    open_table(page, make_contest(), "R3AAA", "WW-MIX")
    key_in(page, "1701 80 r4cbb 1\n\n1702 r4cbb 2\n\n2575 r4ccc 3\n\n1705")
    rows = page.locator(ROWS)
    expect(rows.nth(1)).to_contain_text("Связь с R4CBB уже засчитана")
    expect(cell(page, 2, "time")).to_have_attribute("aria-invalid", "true")
    # The row in hand is not finished, so its empty call is no mistake yet.
    expect(rows.nth(3).locator("li")).to_have_count(0)
    page.keyboard.press("ArrowUp")
    expect(rows.nth(3)).to_contain_text("Впишите позывной")

    page.get_by_role("button", name="Перейти к сдаче").click()
    expect(page.get_by_role("alert")).to_contain_text("Сначала исправьте")
    expect(cell(page, 2, "time")).to_be_focused()
    assert_usable(page)
    cell(page, 2, "time").fill("1704")
    page.on("dialog", lambda dialog: dialog.accept())
    for row in (3, 1):
        rows.nth(row).get_by_role("button", name="Удалить строку").click()
    rows.nth(1).get_by_role("button", name="Вставить строку выше").click()
    page.keyboard.type("1703 r4cdd 5\n")
    expect(page.get_by_role("status")).to_contain_text("Набрано связей: 3. Заявленный результат: 9.")
    expect(page.locator(".typed-notes li")).to_have_count(0)
    assert column(page, "sent_serial") == ["001", "002", "003", "004"]

    page.get_by_role("button", name="Стереть черновик").click()
    expect(page.locator("#id_station-call")).to_have_value("")
    expect(rows).to_have_count(1)
    page.get_by_role("button", name="Перейти к сдаче").click()
    expect(page.locator(".is-invalid")).to_have_count(2)
    fill_heading(page, "R4CAA", "SA-SSB")
    expect(page.locator(".is-invalid, [role=alert]")).to_have_count(0)
    key_in(page, "1701 80 r4cbb 1")
    assert (column(page, "mode"), column(page, "sent_report")) == (["SSB"] * 2, ["59"] * 2)


def test_an_edi_log_is_typed_on_a_phone_and_downloaded(phone):
    contest = make_contest("samara-vhf-2026")
    open_table(phone, contest, "R4HAA", "SOSB", locator="lo43ra")
    phone.get_by_text("Оператор и контакты").tap()
    phone.fill("[name=person1-surname]", "Примеров")
    first = phone.locator(ROWS).first
    for label, text in {"Время": "14:03", "Позывной": "R4HBB", "Принято: №": "2", "Принято: Локатор": "LO53CE"}.items():
        first.get_by_label(label).fill(text)
    expect(phone.get_by_role("status")).to_contain_text("Заявленный результат: 54.")
    assert_usable(phone)
    with phone.expect_download() as download:
        phone.get_by_role("button", name="Скачать файл").tap()

    seen = preview(
        contest.rules, [LogFile(download.value.suggested_filename, Path(download.value.path()).read_bytes())]
    )
    assert (seen.files[0].name, seen.remarks, seen.entry.score.total) == ("R4HAA.EDI", [], 54)
    assert seen.entry.header.operators[0].surname == "Примеров"
    assert not contest.entries.exists()


def test_an_observer_hands_in_a_log(phone):
    contest = make_contest("volgograd-2025")
    phone.goto(reverse("type_log", args=[contest.slug]))
    phone.get_by_role("link", name="Отчёт наблюдателя").click()
    fill_heading(phone, "R4A-901", "E")
    key_in(phone, "1605 3620 r4aaa 4 r3bbb 2\n07 r4acc 5 r6ccc\n\n")
    expect(phone.get_by_role("status")).to_contain_text("Заявленный результат: 3.")
    assert_usable(phone)
    phone.get_by_role("button", name="Перейти к сдаче").click()
    confirm(phone, sport_rank="none", licence="4")
    version = contest.entries.get(call="R4A-901").current
    assert (version.claimed_group, version.claimed_contacts, version.claimed_score) == ("E", 2, 3)


def test_typing_goes_on_without_the_site_and_without_storage(page):
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); }")
    open_table(page, make_contest(), "R3AAA", "WW-MIX")
    page.context.set_offline(True)
    key_in(page, "1701 80 r4cbb 1\n\n")
    expect(page.get_by_role("status")).to_contain_text("Сайт не отвечает")
    expect(page.get_by_text("Браузер не даёт сохранить черновик")).to_be_visible()
    page.context.set_offline(False)
    page.keyboard.type("02 r4ccc 1")
    expect(page.get_by_role("status")).to_contain_text("Набрано связей: 2.")


def test_a_forgotten_tab_follows_the_draft(page):
    open_table(page, make_contest(), "R3AAA", "WW-MIX")
    other = page.context.new_page()
    other.goto(page.url)
    key_in(other, "1701 80 r4cbb 1")
    expect(cell(page, 0, "received_serial")).to_have_value("1")


def test_the_table_works_without_scripts(new_page):
    contest, page = make_contest("sverdlovsk-2024"), new_page(java_script_enabled=False)
    open_table(page, contest, "R9CAA", "SOMB-CW", sector="MO")
    cell(page, 0, "band").fill("3520")
    for row, call in enumerate(("R9CBB", "R9CCC")):
        for name, text in {"time": f"160{row}", "call": call, "received_sector": "LO", "received_serial": "5"}.items():
            cell(page, row, name).fill(text)
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_have_text("Набрано связей: 2. Заявленный результат: 22.")
    expect(cell(page, 1, "sent_serial")).to_have_value("002")
    expect(page.locator(ROWS)).to_have_count(17)
    page.get_by_role("button", name="Перейти к сдаче").click()
    confirm(page, birth_date="05.03.1980", sport_rank="1")
    assert contest.entries.get().current.claimed_score == 22


def test_a_judge_types_in_a_paper_log_with_its_time_of_receipt(new_page):
    contest = make_contest("ua1dz-2026", days_ago=20)
    page, came = new_page(make_judge(contest)), contest.rules.logs_due - timedelta(minutes=1)
    open_table(page, contest, "R3AAA", "SO-CW", "admin:desk_type_log", square_or_district="KO85")
    page.fill("[name=person1-surname]", "Примеров")
    page.fill("[name=received_at]", f"{came:%Y-%m-%dT%H:%M}")
    key_in(page, "1301 20 r1abb ko59\n")
    page.reload()
    page.get_by_role("button", name="Принять отчёт").click()
    expect(page.get_by_role("alert")).to_have_text("R3AAA: Отчёт принят.")

    version = contest.entries.get().current
    assert (version.channel, version.received_at, version.claimed_score) == ("judge", came, 28)
    assert (version.is_late(contest), version.operators[0].surname) == (False, "Примеров")
    page.reload()
    expect(page.locator(ROWS)).to_have_count(1)
    expect(page.locator("#id_station-call")).to_have_value("")
