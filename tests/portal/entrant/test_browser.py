"""Each path as an entrant goes through it, in Russian, mostly on a phone."""

import re
from datetime import timedelta

from django.urls import reverse
from playwright.sync_api import expect

from contests.models import Entry, Protest, Submission
from judging.log import LogFile
from judging.simulation import simulate
from tests.contest_fixtures import at, load, make_contest, published, three_logs
from tests.portal.entrant.visitor import CONTACTS, saratov_log
from tests.usability import assert_usable


def press(page, name):
    page.get_by_role("button", name=name).click()


def choose(page, file, url=None, button="Далее"):
    if url:
        page.goto(url)
    page.get_by_label("Файл отчёта").set_input_files({"name": file.name, "mimeType": "text/plain", "buffer": file.data})
    press(page, button)


def confirm(page):
    page.get_by_label("обработку персональных данных").check()
    page.get_by_label("публикацию разбора").check()
    press(page, "Сдать отчёт")


def sees(page, text):
    expect(page.locator("main")).to_contain_text(text)


def upload_url(contest):
    return reverse("upload", args=[contest.slug])


def test_a_newcomer_hands_in_a_log_for_each_contest_without_scripts(new_page):
    answers = {
        "Родитель или опекун": "Образцова Мария",
        "Фамилия": "Образцова",
        "Имя": "Анна",
        "Дата рождения": "07.08.2001",
        "Почтовый адрес": "Примерск, д. 1",
    }
    phone = new_page(phone=True, java_script_enabled=False)
    for preset in ("saratov-2026", "samara-vhf-2026", "volgograd-2025", "sverdlovsk-2024", "ua1dz-2026"):
        contest = make_contest(preset)
        file = simulate(contest.rules, seed=4, logs=8, lines=10).files[0]
        phone.goto(reverse("contest", args=[contest.slug]))
        phone.locator(f'a[href="{upload_url(contest)}"]').first.click()
        choose(phone, file)
        sees(phone, "Проверьте и подтвердите")
        score = int(phone.locator(".figures dd").last.inner_text())
        for label, answer in answers.items():
            for field in phone.get_by_label(label).filter(visible=True).all():
                field.fill(answer)
        for field in phone.locator(".person select").filter(visible=True).all():
            field.select_option(index=1)
        confirm(phone)
        sees(phone, "Отчёт принят")
        entry = contest.entries.get()
        assert (phone.url.endswith(f"/my/{entry.token}/"), entry.current.claimed_score) == (True, score)


def test_mistakes_cost_nothing_and_the_receipt_comes_by_real_mail(phone, smtp_server, run_jobs):
    contest = make_contest()
    file = saratov_log(contest, contacts=CONTACTS + "3520 CW 1702 599 003 SA01 R4CBB 599 002 SA02", without="OPERATORS")
    choose(phone, LogFile("отчёт (1).txt", file.data), upload_url(contest))
    sees(phone, "должен называться R4CAA.CBR")
    assert_usable(phone)
    press(phone, "Переименовать в R4CAA.CBR")
    sees(phone, "Строка 7")
    operator = phone.locator(".person").first
    operator.get_by_label("Фамилия").fill("Образцова")
    operator.get_by_label("Имя").fill("Анна")
    operator.get_by_label("Спортивный разряд").select_option("youth1")
    operator.get_by_label("Категория").select_option("4")
    confirm(phone)
    sees(phone, "Заполните или исправьте")
    assert_usable(phone)
    operator.get_by_label("Дата рождения").fill("07082014")
    press(phone, "Сдать отчёт")
    expect(phone.get_by_label("Родитель или опекун")).to_be_focused()
    phone.get_by_label("Родитель или опекун").fill("Образцова Мария")
    phone.get_by_role("button", name="Сдать отчёт").dblclick()
    sees(phone, "Отчёт принят")
    assert_usable(phone)
    press(phone, "Скопировать ссылку")
    sees(phone, "Скопировано")
    assert Submission.objects.get().operators[0].full_name == "Образцова Анна"
    run_jobs()
    [letter] = smtp_server.messages
    assert phone.url in letter.get_content()


def test_paste_then_a_second_sender_then_confirm_and_replace(new_page, run_jobs, mailoutbox):
    contest = make_contest()
    first, second = new_page(phone=True), new_page(phone=True)
    first.goto(upload_url(contest))
    first.get_by_text("Вставить отчёт текстом").click()
    first.get_by_label("Текст отчёта").fill(saratov_log(contest).data.decode())
    press(first, "Далее")
    confirm(first)
    sees(first, "Отчёт принят")

    choose(second, saratov_log(contest, header="SOAPBOX: 2"), upload_url(contest))
    sees(second, "Отчёт с этим позывным уже есть")
    confirm(second)
    sees(second, "ждёт подтверждения")
    assert_usable(second)
    second.get_by_role("link", name="Ссылка потерялась").click()
    press(second, "ссылку")
    sees(second, "Отправляем ссылку")
    run_jobs()

    first.goto(re.search(r"http\S+/my/\S+", mailoutbox[-1].body)[0])
    assert_usable(first)
    press(first, "Да, заменить прежний новым")
    sees(first, "Теперь действует новый отчёт")
    first.get_by_role("link", name="Заменить отчёт").click()
    choose(first, saratov_log(contest, header="SOAPBOX: 3"))
    confirm(first)
    expect(first.locator(".versions li")).to_have_count(3)
    assert Entry.objects.get().current.number == 3


def test_a_dropped_file_is_checked_for_practice_and_then_handed_in(page):
    contest = make_contest()
    page.goto(reverse("practice", args=[contest.slug]))
    carry = "text => { const d = new DataTransfer(); d.items.add(new File([text], 'R4CAA.LOG')); return d; }"
    page.dispatch_event("h1", "drop", {"dataTransfer": page.evaluate_handle(carry, saratov_log(contest).data.decode())})
    press(page, "Проверить отчёт")
    sees(page, "Ошибок в отчёте не найдено")
    assert_usable(page)
    assert not Entry.objects.exists()
    press(page, "Перейти к сдаче")
    confirm(page)
    sees(page, "Отчёт принят")


def test_switching_the_language_keeps_the_file_and_the_answers_and_hands_nothing_in(new_page):
    contest, phone = make_contest(), new_page(phone=True, java_script_enabled=False)
    choose(phone, saratov_log(contest), upload_url(contest))
    phone.get_by_label("Ваша электронная почта").fill("anna@example.org")
    press(phone, "English")
    sees(phone, "Check and confirm")
    expect(phone.locator(".is-invalid, .mistakes")).to_have_count(0)
    for box in phone.get_by_role("checkbox").all():
        box.check()
    press(phone, "Русский")
    press(phone, "English")
    sees(phone, "has not been handed in yet")
    assert not Entry.objects.exists()
    phone.get_by_label("Your e-mail").press("Enter")
    sees(phone, "The log is accepted")
    assert Entry.objects.get().email == "anna@example.org"


def test_deadlines_in_own_time_then_late_then_closed(new_page):
    contest = make_contest()
    phone = new_page(phone=True, timezone_id="Europe/Samara")
    with at(contest.rules.logs_due + timedelta(seconds=1)):
        phone.goto(upload_url(contest))
        expect(phone.locator(".deadlines dd").first).to_contain_text(re.compile(r"23:59 UTC.*\b0?3:59"))
        choose(phone, saratov_log(contest))
        sees(phone, "будет принят только для контроля")
        confirm(phone)
        sees(phone, "после срока и принят для контроля")
    with at(contest.rules.logs_close):
        phone.goto(upload_url(contest))
        sees(phone, "Приём отчётов закончен")
        expect(phone.get_by_label("Файл отчёта")).to_have_count(0)


def test_the_rate_limit_page_keeps_the_file(phone, settings):
    contest, settings.UPLOADS_PER_HOUR = make_contest(), 1
    for _ in range(2):
        choose(phone, saratov_log(contest), upload_url(contest))
    sees(phone, "через 60 минут")
    assert_usable(phone)
    settings.UPLOADS_PER_HOUR = 2
    press(phone, "Отправить ещё раз")
    sees(phone, "Примеров Пётр Ильич")


def test_a_protest_from_the_private_page(phone):
    contest = make_contest()
    load(contest, three_logs(contest))
    published(contest)
    phone.goto(reverse("my_entry", args=[contest.entries.get(call="R4CAA").token]))
    assert_usable(phone)
    phone.get_by_role("link", name="Подать протест").click()
    phone.get_by_label("Строка 10 · R4CBB").check()
    phone.get_by_label("С чем вы не согласны").fill("Я передал 005, есть запись эфира.")
    assert_usable(phone)
    press(phone, "Отправить протест")
    sees(phone, "Протест подан")
    assert "17:40" in Protest.objects.get().contacts[0]
