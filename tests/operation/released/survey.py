"""Everything that a site shows, as a judge who also holds every private link finds it."""

import html
import re
from urllib.parse import urlencode, urljoin, urlsplit

from tests.operation.site import csrf_token, fetch

# These are no pages, or only reorder, filter or translate one.
_VARIANT = re.compile(r"^/static/|[?&](lang|sort|verdict|band|contact|next|against)=")


def sign_in(site):
    """Returns the headers that keep the judge signed in."""
    form = site.get("/admin/login/")
    fields = {"csrfmiddlewaretoken": csrf_token(form), "username": "chief", "password": "made-up-password"}
    headers = {"Cookie": form.headers["Set-Cookie"].split(";")[0], "Content-Type": "application/x-www-form-urlencoded"}
    reply = fetch(site.port, "/admin/login/", urlencode(fields), headers)
    assert reply.status == 302
    return {"Cookie": "; ".join(cookie.split(";")[0] for cookie in reply.headers.get_all("Set-Cookie"))}


def survey(site, starts):
    """Replies by address: those of `starts`, and of all that they lead to."""
    root, headers = f"http://127.0.0.1:{site.port}", sign_in(site)
    replies, waiting, seen = {}, {start.removeprefix(root) for start in starts}, set()
    while waiting:
        waiting.remove(path := min(waiting))
        if (kind := _kind_of(path)) in seen:
            continue
        seen.add(kind)
        reply = replies[path] = site.get(path, **headers)
        if reply.headers.get_content_type() in ("text/html", "application/json"):
            for link in re.findall(rf'href="([^"]*)"|"({re.escape(root)}[^"]*)"', reply.text):
                parts = urlsplit(urljoin(root + path, html.unescape("".join(link))))
                target = f"{parts.path}?{parts.query}".removesuffix("?")
                if parts.geturl().startswith(f"{root}/") and not _VARIANT.search(target):
                    waiting |= {target} - replies.keys()
    return replies


def _kind_of(path):
    """The desk repeats its forms for every call and line, so one of each is enough for a contest."""
    return re.sub(r"=[^&]*|/[A-Z][A-Z0-9_]+/", "", path) if path.startswith("/admin/") else path


def follow(site, path, headers):
    """A page may have moved, if its old address leads there."""
    reply = site.get(path, **headers)
    return follow(site, urljoin(path, reply.headers["Location"]), headers) if reply.status in (301, 302) else reply


def lost_from(old, new, place=""):
    """What JSON had and has no longer. It may gain keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        return [loss for key in old for loss in lost_from(old[key], new.get(key, "<gone>"), f"{place}.{key}")]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [loss for n, pair in enumerate(zip(old, new, strict=True)) for loss in lost_from(*pair, f"{place}[{n}]")]
    return [] if old == new else [f"{place}: {old!r} became {new!r}"]
