"""Faulty logs reach a right receipt on a phone, without leaving the page."""

from playwright.sync_api import expect

from contests.models import Entry
from judging.log import LogFile
from tests.contest_fixtures import ermak, make_contest, three_logs
from tests.portal.entrant.test_browser import choose, confirm, press, sees, upload_url
from tests.portal.entrant.visitor import CONTACTS, saratov_log, zipped
from tests.usability import assert_usable

# The page of `messy_log` at this width in version 0.2, which had no folds and no mends.
FORMER_HEIGHT = 4425


def messy_log(contest):
    lines = [f"{3510 + n} CW 17{n:02} 599 {n:03} SA01 R4C{chr(65 + n)}A 599 {n:03} SA02" for n in range(1, 25)]
    slips = {
        2: ("R4C", "R4С"), 5: ("CW", "СW"), 7: ("R4CIA", "R4СIА"), 9: ("SA01 ", "SA01"), 11: ("SA02", "SA77"),
        13: ("R4COA", "R4CO?A"), 15: ("016 SA02", "0I6 SA02"), 16: ("SA02", "SA88"),
    }  # fmt: skip
    lines = [line.replace(*slips.get(index, ("", ""))) for index, line in enumerate(lines)]
    lost = """
        3511 CW 1726 599 025 SA01 R4CBA 599 030 SA02
        3520 CW 17x5 599 026 SA01 R4CZZ 599 002 SA02
        7050 PH 1750 59 027 SA01 R3AAA 59 004
        3520 CW 2003 599 028 SA01 R4CYY 599 002 SA02
    """
    file = ermak(contest, "R4CAA", "\n".join(lines) + lost)
    return LogFile(file.name, file.data.decode().replace("05.03.1980", "1980").encode("cp1251"))


def claims():
    return {entry.call: (entry.current.claimed_contacts, entry.current.claimed_score) for entry in Entry.objects.all()}


def test_a_log_in_saratov_time_without_its_district(new_page):
    contest, phone = make_contest(), new_page(phone=True, java_script_enabled=False)
    choose(
        phone, saratov_log(contest, contacts=CONTACTS.replace(" 17", " 21").replace(" SA01", "")), upload_url(contest)
    )
    expect(phone.get_by_role("button", name="Перевести время в UTC")).to_be_in_viewport()
    press(phone, "Перевести время в UTC")
    phone.get_by_label("Ваш район").select_option("SA03")
    press(phone, "Вписать район")
    sees(phone, "Ошибок в отчёте не найдено")
    assert upload_url(contest) in phone.url
    confirm(phone)
    sees(phone, "Отчёт принят")
    assert claims() == {"R4CAA": (2, 6)}
    assert b"1701 R4CAA 599 001 SA03 R4CBB" in bytes(Entry.objects.get().current.files.get().data)


def test_an_adif_log(phone):
    contest = make_contest()
    record = (
        f"<STATION_CALLSIGN:5>R3AAA <QSO_DATE:8>{contest.rules.period.start:%Y%m%d} <TIME_ON:4>170{{0}} <FREQ:4>3.52 "
        "<MODE:2>CW <CALL:5>R4CB{1} <RST_SENT:3>599 <STX:1>{0} <RST_RCVD:3>599 <SRX:1>4 <SRX_STRING:4>SA0{0} <EOR>\n"
    )
    choose(phone, LogFile("export.adi", (record.format(1, "A") + record.format(2, "B")).encode()), upload_url(contest))
    assert_usable(phone)
    press(phone, "Перевести в Ермак")
    operator = phone.locator(".person").first
    for label, answer in {"Фамилия": "Образцова", "Имя": "Анна", "Дата рождения": "07.08.2001"}.items():
        operator.get_by_label(label).fill(answer)
    for field in operator.locator("select").all():
        field.select_option(index=1)
    confirm(phone)
    sees(phone, "Отчёт принят")
    sees(phone, "export.adi до исправлений")
    assert claims() == {"R3AAA": (2, 8)}


def test_a_clubs_zip(phone, run_jobs, mailoutbox):
    contest = make_contest()
    r4caa, r4cbb, r3aaa = three_logs(contest)
    files = [r4caa, LogFile("вася.txt", r4cbb.data), LogFile(r3aaa.name, r3aaa.data.replace(b" 17", b" 20"))]
    choose(phone, zipped(files), upload_url(contest))
    assert_usable(phone)
    press(phone, "Перевести время в UTC")
    phone.get_by_label("Ваша электронная почта").fill("coach@example.org")
    phone.get_by_label("обработку персональных данных").check()
    phone.get_by_label("публикацию разбора").check()
    press(phone, "Сдать 3 отчёта")
    expect(phone.get_by_text("Отчёт принят")).to_have_count(3)
    assert_usable(phone)
    assert claims() == {"R4CAA": (6, 36), "R4CBB": (6, 36), "R3AAA": (7, 63)}
    run_jobs()
    assert [phone.url in letter.body for letter in mailoutbox] == [True]


def test_a_messy_logs_page_is_short_and_a_line_is_corrected_on_it(phone):
    contest = make_contest()
    choose(phone, messy_log(contest), upload_url(contest))
    sees(phone, "Не будет засчитано: 4")
    assert phone.evaluate("document.documentElement.scrollHeight") < FORMER_HEIGHT / 2
    expect(phone.get_by_role("button", name="Сдать отчёт")).to_be_in_viewport(ratio=1)
    phone.locator(".problems li", has_text="17x5").get_by_role("button", name="Исправить").click()
    line = phone.get_by_label("Строка 31")
    expect(line).to_be_in_viewport()
    assert_usable(phone)
    line.fill(line.input_value().replace("17x5", "1735"))
    press(phone, "Применить")
    sees(phone, "Не будет засчитано: 3")
    confirm(phone)
    expect(phone.get_by_text("Обязательное поле")).to_be_in_viewport()
