"""Signing in, password reset, the Content-Security-Policy, and keeping private links private."""

import re
from base64 import urlsafe_b64decode

import pytest
from django.contrib.auth.models import User
from django.urls import reverse
from playwright.sync_api import expect

from contests.intake.versions import revoke_link
from portal.common.network import client_address
from tests.contest_fixtures import load, make_judge, published, three_logs
from tests.operation.site import Site

pytestmark = pytest.mark.django_db

PASSWORD = "seventy-three-and-dx"


@pytest.fixture
def account(db):
    return User.objects.create_user("secretary", "secretary@example.org", PASSWORD, is_staff=True)


def sign_in(client, password, **extra):
    return client.post("/admin/login/", {"username": "secretary", "password": password}, **extra)


def test_five_wrong_passwords_lock_out_that_address_only(client, account):
    for _ in range(5):
        sign_in(client, "guess")
    locked = sign_in(client, PASSWORD, headers={"x-forwarded-for": "192.0.2.7"})
    assert locked.status_code == 429
    assert "Подождите 15 минут" in locked.text
    assert "_auth_user_id" not in client.session

    sign_in(client, PASSWORD, REMOTE_ADDR="192.0.2.7")
    assert client.session["_auth_user_id"] == str(account.pk)


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.66, 192.0.2.1", "192.0.2.1"),
        (2, "192.0.2.66, 2001:DB8::1, 192.0.2.1", "2001:db8::1"),
        (1, "", "127.0.0.1"),
        (2, "192.0.2.1", "127.0.0.1"),
    ],
)
def test_only_our_own_proxies_are_believed(rf, settings, proxies, forwarded, expected):
    settings.PROXY_COUNT = proxies
    assert client_address(rf.get("/", headers={"x-forwarded-for": forwarded})) == expected


def test_a_locked_out_judge_sets_a_new_password_by_mail(phone, client, account, run_jobs, mailoutbox):
    for _ in range(5):
        sign_in(client, "guess")
    phone.goto("/admin/")
    phone.locator("a[href='/accounts/forgot/']").click()
    phone.locator("[name=email]").fill("Secretary@example.org")
    phone.get_by_role("button", name="Прислать ссылку").click()
    expect(phone.get_by_role("heading", level=1)).to_have_text("Проверьте почту")
    run_jobs()

    link = re.search(r"http\S+", mailoutbox[0].body)[0]
    phone.goto(link)
    for field in phone.locator("[type=password]").all():
        field.fill("a-new-long-phrase")
    phone.get_by_role("button", name="Сохранить пароль").click()
    expect(phone.get_by_role("heading", level=1)).to_have_text("Новый пароль сохранён")
    sign_in(client, "a-new-long-phrase")
    assert client.session["_auth_user_id"] == str(account.pk)

    phone.goto(link)
    expect(phone.get_by_role("heading", level=1)).to_have_text("Ссылка уже использована или устарела")


def test_a_reset_request_betrays_no_account_floods_nobody_and_ignores_the_host(
    client, account, run_jobs, mailoutbox, settings, monkeypatch
):
    monkeypatch.setattr("portal.desk.password_reset.SECONDS_BETWEEN_LETTERS", 10**12)
    settings.SITE_URL = "https://contest.example.org"
    addresses = ["nobody@example.org", account.email, account.email]
    assert len({client.post("/accounts/forgot/", {"email": address})["Location"] for address in addresses}) == 1
    run_jobs()
    [letter] = mailoutbox
    assert "\nhttps://contest.example.org/accounts/reset/" in letter.body


def test_without_mail_the_reset_page_names_the_command(client, settings):
    settings.EMAIL_HOST = ""
    assert "changepassword" in client.get("/accounts/forgot/").text


def test_the_browser_refuses_an_inline_script(browser, live_server):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{live_server.url}/accounts/forgot/")
        refused = page.evaluate("""() => new Promise(resolve => {
            document.addEventListener("securitypolicyviolation", event => resolve(event.effectiveDirective));
            window.report = resolve;
            document.body.append(Object.assign(document.createElement("script"), {text: "report('it ran')"}));
        })""")
    assert refused == "script-src-elem"


def test_a_private_link_is_long_and_once_revoked_opens_nothing(client, contest):
    load(contest, three_logs(contest))
    published(contest)
    tokens = set(contest.entries.values_list("token", flat=True))
    assert [len(urlsafe_b64decode(token)) for token in tokens] == [24] * 3

    def statuses(token):
        return {client.get(reverse(name, args=[token])).status_code for name in ("my_entry", "my_ubn", "my_protest")}

    entry = contest.entries.get(call="R4CAA")
    old = entry.token
    assert statuses(old) == {200}
    revoke_link(entry, make_judge(contest), "The letter went astray")
    assert (statuses(old), statuses(contest.entries.get(call="R4CAA").token)) == ({404}, {200})


def test_a_private_link_is_in_no_referrer_and_no_cache(page):
    requests = []
    page.on("request", lambda request: requests.append(request))
    response = page.goto("/my/the-secret-part/")
    page.get_by_role("link", name="Судьям").click()
    referrers = {request.headers.get("referer", "") for request in requests}
    assert len(requests) > 3
    assert not any("secret" in referrer for referrer in referrers)
    assert "no-store" in response.headers["cache-control"]
    assert "noindex" in response.headers["x-robots-tag"]


@pytest.mark.own_servers
def test_a_private_link_is_not_in_the_servers_log(tmp_path):
    site = Site(tmp_path).prepared()
    with site.server() as server:
        for path in ("/my/the-secret-part/", "/invite/the-secret-part/", "/accounts/reset/MQ/the-secret-part/x/"):
            site.get(path)
        assert server.output.count("[hidden]") == 3
        assert "secret-part" not in server.output
