"""The catalogues are complete, and the tools that say so can find each kind of fault."""

import gettext

import pytest
from django.conf import settings

from portal.translations.audit import audit_translations, blank_entry
from portal.translations.catalogues import compile_catalogues

PLURAL = 'msgid "%(n)s log"\nmsgid_plural "%(n)s logs"\n'
FORMS = 'msgstr[0] "%(n)s отчёт"\nmsgstr[1] "%(n)s отчёта"\nmsgstr[2] "%(n)s отчётов"\n'


@pytest.fixture
def project(tmp_path):
    def write(files):
        for name in ("contests", "portal", "templates", "locale/ru"):
            (tmp_path / name).mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path

    return write


def test_every_string_has_exactly_one_russian_translation():
    audit = audit_translations(settings.BASE_DIR)
    assert [f"{phrase.path.name}:{phrase.line} {phrase.text}" for phrase in audit.missing] + audit.faults == []


def test_strings_are_found_in_python_and_templates(project):
    template = """{% translate "It's 100%" %} {% translate "open" context "stage" %} {{ x|default:_("none") }}
        {% blocktranslate count n=1 trimmed %}{{ n }}
          log{% plural %}{{ n }} logs{% endblocktranslate %}"""
    root = project({"portal/a.py": '_("Band" " plan"); pgettext_lazy("mode", "CW")', "templates/a.html": template})
    missing = audit_translations(root).missing
    assert [(phrase.context, phrase.text) for phrase in missing] == [
        ("", "Band plan"),
        ("mode", "CW"),
        ("", "It's 100%%"),
        ("stage", "open"),
        ("", "none"),
        ("", "%(n)s log"),
    ]
    assert blank_entry(missing[-1]) == PLURAL + 'msgstr[0] ""\nmsgstr[1] ""\nmsgstr[2] ""\n'
    assert len(audit_translations(root, [root / "portal"]).missing) == 2


@pytest.mark.parametrize(
    ("second", "fault"),
    [
        ('msgid "Gone"\nmsgstr "Нет"', "unused"),
        ('msgid "Tour"\nmsgstr "Этап"', "translated two ways"),
        ('msgid "%(n)s km"\nmsgstr "%(m)s км"', "placeholders differ"),
        (PLURAL + 'msgstr[0] "%(n)s отчёт"', "three plural forms"),
        ("nonsense here", "Syntax error"),
    ],
)
def test_faults_in_a_catalogue_are_reported(project, second, fault):
    source = '_("Tour"); _("%(n)s km"); ngettext("%(n)s log", "%(n)s logs", n)'
    root = project({"portal/a.py": source, "locale/ru/a.po": 'msgid "Tour"\nmsgstr "Тур"', "locale/ru/b.po": second})
    [found] = audit_translations(root).faults
    assert fault in found
    assert "b.po" in found


def test_catalogues_are_merged_and_compiled_again_after_a_change(project):
    def compiled(files):
        root = project(files)
        folder = compile_catalogues(root / "locale/ru", root / "compiled")
        with (folder / "ru/LC_MESSAGES/django.mo").open("rb") as file:
            return gettext.GNUTranslations(file)

    assert compiled({"locale/ru/a.po": 'msgid "Tour"\nmsgstr "Тур"'}).gettext("Tour") == "Тур"
    russian = compiled({"locale/ru/b.po": PLURAL + FORMS})
    assert russian.gettext("Tour") == "Тур"
    forms = [russian.ngettext("%(n)s log", "%(n)s logs", n) % {"n": n} for n in (21, 3, 12)]
    assert forms == ["21 отчёт", "3 отчёта", "12 отчётов"]
