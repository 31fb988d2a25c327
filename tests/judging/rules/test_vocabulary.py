"""What a judge can write beyond the presets, with no Python."""

import pytest

from judging.engine import judge
from judging.log import LogFile
from tests.judging.shorthand import placing, points, rules_with, run, score, verdicts

# R3DBB (Moscow oblast) works Saratov, its own oblast and Bulgaria.
CONTACTS = """
    1000 3520 CW R3DBB 1 16 = R4CAA 1 29
    1010 7020 CW R3DBB 2 16 = R4CAA 2 29
    1100 7100 PH R3DBB 3 16 = R3DEE 1 16
    1110 3620 PH R3DBB 4 16 = LZ1AA 1 05
    """
WITH_ZONES = """
    exchange.fields = [{ kind = "serial" }, { kind = "number", name = "zone" }]
    period = { start = 2026-03-01T10:00:00Z, minutes = 120, tours = [{ count = 2, minutes = 60 }] }
    """


@pytest.mark.parametrize(
    ("when", "expected"),
    [
        ('bands = ["80m"]', [5, 1, 1, 5]),
        ('modes = ["CW"]', [5, 5, 1, 1]),
        ('modes = ["CW"], bands = ["40m"]', [1, 5, 1, 1]),
        ("tours = [2]", [1, 1, 5, 5]),
        ('regions = ["sa", "DX"]', [5, 5, 1, 5]),
        ('own_regions = ["MO"]', [5, 5, 5, 5]),
        ('own_regions = ["SA"]', [1, 1, 1, 1]),
        ("same_region = true", [1, 1, 5, 1]),
        ("same_region = false", [5, 5, 1, 5]),
        ('calls = ["r3dee"]', [1, 1, 5, 1]),
        ('received = { zone = [29, "05"] }', [5, 5, 1, 5]),
    ],
)
def test_points_by_condition(when, expected):
    rules = rules_with(f"{WITH_ZONES}\npoints = [{{ each = 5, when = {{ {when} }} }}, {{ each = 1 }}]")
    assert points(run(rules, CONTACTS), "R3DBB") == expected


def test_a_contact_that_no_term_fits_is_credited_with_no_points():
    result = run(rules_with(WITH_ZONES + 'points = [{ each = 3, when.modes = ["CW"] }]'), CONTACTS)
    assert (points(result, "R3DBB"), result.entry("R3DBB").credited) == ([3, 3, 0, 0], 4)


@pytest.mark.parametrize(
    ("term", "count"),
    [
        ('count = "zone"', 3),
        ('count = "zone", per = ["band"]', 4),
        ('count = "zone", values = [5, 29, 40]', 2),
        ('count = "region"', 3),
        ('count = "region", values = ["SA", "VG"], per = ["band"]', 2),
        ('count = "call", per = ["mode"]', 3),
        ('count = "call", per = ["tour"], when = { same_region = false }', 2),
        ('count = "contact", when = { modes = ["SSB"] }', 2),
    ],
)
def test_multipliers_and_bonuses_count_the_same_things(term, count):
    assert score(run(rules_with(f"{WITH_ZONES}\nmultipliers = [{{ {term} }}]"), CONTACTS), "R3DBB") == 4 * count
    bonus = rules_with(f"{WITH_ZONES}\nbonuses = [{{ {term}, points = 10 }}]")
    assert score(run(bonus, CONTACTS), "R3DBB") == 4 + 10 * count


VHF = """
    bands.allowed = ["2m", "70cm"]
    modes.allowed = ["FM"]
    exchange.fields = [{ kind = "report" }, { kind = "serial" }, { kind = "locator" }]
    points = [{ distance = "km", factor = 1.5, when.bands = ["70cm"] }, { distance = "km" }]
    """


def test_a_kilometre_factor_for_each_band_and_squares_from_locators():
    result = run(
        rules_with(VHF + 'bonuses = [{ count = "square", per = ["band"], points = 100 }]'),
        """
        1000 144 FM R4HAA 59 1 LO43RA = R4HBB 59 1 LO43RB
        1001 144 FM R4HAA 59 2 LO43RA = R4HEE 59 1 LO43QM
        1002 432 FM R4HAA 59 3 LO43RA = R4HBB 59 2 LO43RB
        """,
    )
    assert (points(result, "R4HAA"), score(result, "R4HAA")) == ([5, 56, 8], 69 + 2 * 100)


def test_per_band_files_are_one_entry_whatever_the_order_of_uploads():
    rules = rules_with(VHF + 'groups = [{ name = "SO", operators = "single" }, { name = "2M", bands = ["2m"] }]')

    def file(call, band, partner, received, section=""):
        text = f"[REG1TEST;1]\nPCall={call}\nPWWLo=LO43RA\nPBand={band} MHz\nPSect={section}\n[QSORecords;1]\n"
        return LogFile(f"{call}-{band}.edi", f"{text}260301;1000;{partner};6;59;1;59;1;;LO43RA;".encode(), received)

    for first, second in ((1, 2), (2, 1)):
        files = [file("R4HAA", 144, "R4HBB", first), file("R4HAA", 432, "R4HEE", second, "CHECKLOG")]
        result = judge(rules, files)
        assert (placing(result, "R4HAA"), [line.band for line in result.entry("R4HAA").lines]) == ("SO", ["2m", "70cm"])


def test_a_single_per_band_file_enters_that_bands_group():
    rules = rules_with(VHF + 'groups = [{ name = "ALL" }, { name = "70CM", bands = ["70cm"] }]')
    file = LogFile("a.edi", b"[REG1TEST;1]\nPCall=R4HAA\nPWWLo=LO43RA\nPBand=435 MHz\n[QSORecords;0]")
    assert placing(judge(rules, [file]), "R4HAA") == "70CM"


ONE_NOT_IN_LOG = """
    1000 3520 CW R3DBB 1 = R4CAA 1
    1010 7020 CW R3DBB 2 = R4CAA 2
    1020 7100 PH R3DBB 3 > R4CAA 3
    1030 7100 PH R3DBB 4 > R6LLL 1
    """


@pytest.mark.parametrize(
    ("size", "total"), [("points = 3", (10 - 3) * 2), ("times = 1", (10 - 5) * 2), ("times = 3", 0)]
)
def test_a_penalty_comes_off_before_the_multiplier_and_never_below_zero(size, total):
    rules = rules_with(
        f"""
        points = [{{ each = 5 }}]
        multipliers = [{{ count = "call", per = ["band"] }}]
        penalties = [{{ verdicts = ["not_in_log"], {size} }}]
        """
    )
    assert score(run(rules, ONE_NOT_IN_LOG), "R3DBB") == total


def test_only_the_miscopier_loses():
    result = run(
        rules_with('miscopy = { call = "miscopier", exchange = "miscopier" }'),
        """
        1000 3520 CW R3DBB 1 > R4CAA 7
        1010 7020 CW R3DBB 2 > R4CAN 2
        1000 3520 CW R4CAA 1 > R3DBB 1
        1010 7020 CW R4CAA 2 > R3DBB 2
        """,
    )
    assert verdicts(result) == {"R3DBB": "busted_exchange busted_call", "R4CAA": "ok ok"}


def test_a_station_without_a_log_counts_when_enough_logs_have_it():
    rules = rules_with("no_log.credit_from_logs = 2\npoints = [{ each = 3 }]")
    result = run(rules, ONE_NOT_IN_LOG + "1035 7100 PH R4CAA 4 > R6LLL 2\n1040 7100 PH R3DBB 5 > R6LLL 3")
    assert (verdicts(result)["R3DBB"], points(result, "R3DBB")) == ("ok ok not_in_log no_log dupe", [3, 3, 0, 3, 0])


GROUPS = """
    groups = [
        { name = "OPEN" },
        { name = "LOW-BAND", bands = ["80m"] },
        { name = "YL", overlay = "YL" },
        { name = "U19", max_age = 19, aliases = ["Юниоры"] },
        { name = "U13", max_age = 13 },
        { name = "VETERAN", min_age = 60 },
        { name = "QRP", power = "qrp" },
    ]
    """


@pytest.mark.parametrize(
    ("header", "group"),
    [
        ("CATEGORY-POWER: LOW", "OPEN"),
        ("CATEGORY-POWER: QRP", "QRP"),
        ("CATEGORY-BAND: 80M", "LOW-BAND"),
        ("CATEGORY-BAND: 40M", "OPEN"),
        ("CATEGORY-OVERLAY: yl", "YL"),
        ("CATEGORY: юниоры", "U19"),
        ("OPERATORS: Примеров, Пётр, Ильич, 01.01.2007", "U19"),
        ("OPERATORS: Примеров, Пётр, Ильич, 31.12.2006", "OPEN"),  # twenty within the year
        ("OPERATORS: Примеров, Пётр, Ильич, 2014", "U13"),
        ("OPERATORS: Примеров, Пётр, Ильич, 2014; OPERATORS: Учебный, Олег, Ильич, 1961, МС, R3DZ, 1, Тренер", "U13"),
        ("OPERATORS: Примеров, Пётр, Ильич, 2014; OPERATORS: Учебный, Олег, Ильич, 2008", "U19"),
        ("OPERATORS: Учебный, Олег, Ильич, 1961", "VETERAN"),
    ],
)
def test_groups_by_band_age_overlay_and_power(header, group):
    assert placing(run(rules_with(GROUPS), R3DBB=header), "R3DBB") == group


@pytest.mark.parametrize(
    ("age_by", "born", "group"),
    [
        ("year", "02.03.2006", "OPEN"),
        ("year", "2006", "OPEN"),
        ("day", "02.03.2006", "U19"),  # twenty the day after
        ("day", "01.03.2006", "OPEN"),
        ("day", "2014", "OPEN"),
    ],
)
def test_age_counts_by_the_year_or_by_the_day(age_by, born, group):
    rules = rules_with(f'{GROUPS}\nentrants.age_by = "{age_by}"')
    assert placing(run(rules, R3DBB=f"OPERATORS: Примеров, Пётр, Ильич, {born}"), "R3DBB") == group


@pytest.mark.parametrize(("strike", "expected"), [("true", "ok off_group"), ("false", "ok ok")])
def test_a_single_band_entrys_other_bands(strike, expected):
    script = "\n".join(ONE_NOT_IN_LOG.splitlines()[:3])
    result = run(rules_with(f"{GROUPS}\noff_group.strike = {strike}"), script, R3DBB="CATEGORY-BAND: 80M")
    assert verdicts(result) == {"R3DBB": expected, "R4CAA": "ok ok"}


def test_club_teams_gather_spellings_and_need_enough_members():
    result = run(
        rules_with(WITH_ZONES + 'teams = { by = "club", min_members = 2 }'),
        CONTACTS,
        R3DBB="CLUB: Радиоклуб «Волна»",
        R3DEE="CLUB: РАДИОКЛУБ ВОЛНА",
        R4CAA="CLUB: Маяк",
        LZ1AA="CLUB: -",
        R6LLL="CLUB: нет",
        R9CMM="CLUB: Нет",
    )
    assert [(team.name, team.score, team.members) for team in result.teams] == [
        ("Радиоклуб «Волна»", 5, ("R3DBB", "R3DEE"))
    ]


def test_pauses_and_tours_with_their_own_bands():
    rules = rules_with(
        """
        [period]
        start = 2026-03-01T13:00:00+03:00
        minutes = 70
        tours = [{ minutes = 30, bands = ["80m"] }, { minutes = 10, pause = true }, { minutes = 30, bands = ["40m"] }]
        """
    )
    on_air = ("1000 3520", "1029 7020", "1035 7020", "1040 7020")
    result = run(rules, "\n".join(f"{at} CW R3DBB {n} = R4CAA {n}" for n, at in enumerate(on_air, 1)))
    assert verdicts(result)["R3DBB"] == "ok wrong_band out_of_period ok"


def test_an_organiser_can_add_a_region_and_move_a_call():
    rules = rules_with('regions = [{ code = "ZZ", title = "Остров", call_areas = ["6L"], calls = ["R100ZZ"] }]')
    result = run(rules, R6LLL="", R100ZZ="LOCATION: MA", R3DBB="LOCATION: ZZ", R4CAA="")
    assert {e.call: e.region for e in result.entries} == {"R6LLL": "ZZ", "R100ZZ": "ZZ", "R3DBB": "ZZ", "R4CAA": "SA"}
