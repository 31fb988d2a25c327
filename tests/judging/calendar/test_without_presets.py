"""The regulations of the wider calendar that have no preset: the rules as a judge would write them, and a score
worked out by hand. One degree along a meridian is 111.2 km. All calls are made up."""

from tests.judging.shorthand import overlay, placing, points, rules_with, run, score, verdicts

HF = 'bands.allowed = ["160m", "80m", "40m", "20m", "15m", "10m"]\n'
VHF = 'bands.allowed = ["2m", "70cm", "23cm"]\nmodes.allowed = ["CW", "SSB", "FM"]\n'
TWO_TOURS = "period = { start = 2026-03-01T10:00:00Z, minutes = 120, tours = [{ count = 2, minutes = 60 }] }\n"


def test_russian_cup():
    rules = rules_with(
        TWO_TOURS
        + """
        exchange.fields = [{ kind = "serial" }, { kind = "square" }]
        points = [{ steps = { up_to = [2000, 3000, 4000, 5000, 6000, 7000], points = [35, 38, 42, 47, 52, 57, 62] } }]
        bonuses = [{ count = "sector", per = ["band"], points = 100 }]
        overlays = [{ name = "YL", when = { women = true } }, { name = "TOURS", split = ["tour", "power"] }]
        """
    )
    script = """
        1000 3620 PH R3AAA 1 KO85 = R3DBB 1 KO86
        1001 3620 PH R3AAA 2 KO85 = R6ACC 1 KM85
        1100 7100 PH R3AAA 3 KO85 = ZS6DD 1 KH85
        """
    result = run(rules, script, R3AAA="OPERATORS: Примерова, Анна, Ильинична, 1990")
    assert (points(result, "R3AAA"), score(result, "R3AAA")) == ([35, 38, 62], 135 + 300)
    assert overlay(result, "YL") == [("R3AAA", 1, 435)]
    assert overlay(result, "TOURS", "2", "high") == [("R3AAA", 1, 162), ("ZS6DD", 1, 162)]


def test_ural_cup():
    rules = rules_with(
        """
        exchange.fields = [{ kind = "sector" }, { kind = "serial" }]
        multipliers = [{ count = "sector", per = ["band"] }]
        bonuses = [{ count = "call", per = ["band"], points = 10 }]
        """
    )
    script = """
        1000 3520 CW R9CAA MO 1 = R3DBB KO 1
        1001 3620 PH R9CAA MO 2 = R3DBB KO 2
        1002 7020 CW R9CAA MO 3 = R3DBB KO 3
        """
    assert score(run(rules, script), "R9CAA") == 3 * 2 + 20


def test_gagarin_cup():
    rules = rules_with(
        HF
        + """
        exchange.fields = [{ kind = "report" }, { kind = "number", name = "zone" }]
        facts = [{ name = "land", title = "Р-150-С", of = "subject", lists = { TA = ["TA"] }, otherwise = "dxcc" }]
        points = [
            { when = { same_land = true }, each = 2 }, { when = { same_continent = true }, each = 3 }, { each = 4 },
        ]
        modifiers = [{ when = { bands = ["160m", "80m"] }, times = 3 }, { when = { bands = ["40m"] }, times = 2 }]
        multipliers = [{ count = "zone", per = ["band"] }, { count = "call", per = ["band"], values = ["RG61*"] }]
        limits = [{ stay_minutes = 5 }, { operating_minutes = 1200 }]
        """
    )
    script = """
        1000 3520 CW R3AAA 599 29 = R3DBB 599 29
        1001 3520 CW R3AAA 599 29 = R4PCC 599 29
        1004 7020 CW R3AAA 599 29 = JA1DD 599 45
        1005 7020 CW R3AAA 599 29 = JA1EE 599 45
        1010 14020 CW R3AAA 599 29 = RG61PP 599 29
        """
    result = run(rules, script)
    assert (points(result, "R3AAA"), score(result, "R3AAA")) == ([6, 9, 0, 8, 2], 25 * (3 + 1))


def test_cq_m():
    rules = rules_with(
        """
        points = [
            { when = { same_federal_district = true }, each = 1 },
            { when = { own_russia = true, continent = ["EU", "AS"] }, each = 2 },
            { when = { own_russia = true }, each = 3 },
            { when = { russia = true, own_continent = ["EU", "AS"] }, each = 2 },
            { when = { same_country = true }, each = 1 },
            { when = { same_continent = true }, each = 2 },
            { each = 3 },
        ]
        multipliers = [{ count = "dxcc", per = ["band"] }]
        overlays = [{ name = "LANDS", split = ["dxcc", "group"] }]
        """
    )
    script = """
        1000 7020 CW R3AAA 1 = R3QBB 1
        1001 7020 CW R3AAA 2 = R9CCC 1
        1002 7020 CW R3AAA 3 = DL1DD 1
        1003 7020 CW R3AAA 4 = K1EE 1
        1004 7020 CW R3AAA 5 = DL2FF/MM 1
        """
    result = run(rules, script)
    assert (points(result, "R3AAA"), score(result, "R3AAA")) == ([1, 2, 2, 3, 3], 11 * 4)
    assert (score(result, "DL1DD"), overlay(result, "LANDS", "K", "ALL")) == (2, [("K1EE", 1, 3)])


def test_rda_contest():
    rules = rules_with(
        """
        exchange.fields = [
            { kind = "report" }, { kind = "district" }, { kind = "serial", instead = true, sent_by = ["DX"] },
        ]
        points = [
            { when = { any = [{ group = "FIELD" }, { own_russia = false }], russia = true }, each = 10 },
            { when = { own_russia = false }, each = 0 },
            { when = { same_russia = true }, each = 1 },
            { when = { russia = true }, each = 2 },
            { when = { same_continent = true }, each = 3 },
            { each = 5 },
        ]
        multipliers = [{ count = "district" }, { count = "country", per = ["band"], when = { own_russia = true } }]
        groups = [{ name = "ALL" }, { name = "FIELD", when = { ending = "P" } }]
        """
    )
    script = """
        1000 7020 CW R3AAA 599 MA01 = R3DBB 599 MO05
        1001 7020 CW R3AAA 599 MA01 = R9CCC 599 SV01
        1002 7020 CW R3AAA 599 MA01 = R3DDD/P 599 MO05
        1003 7020 CW R3AAA 599 MA01 = DL1EE 599 001
        1004 7020 CW R3AAA 599 MA01 = K1FF 599 001
        """
    result = run(rules, script)
    assert (points(result, "R3AAA"), score(result, "R3AAA")) == ([1, 2, 10, 3, 5], 21 * (2 + 4))
    assert score(result, "DL1EE") == 10


def test_pamyat():
    rules = rules_with(
        """
        exchange.fields = [
            { kind = "report" },
            { kind = "number", name = "years" },
            { kind = "call", name = "friend", optional = true },
            { kind = "number", name = "friend_years", optional = true },
        ]
        points = [{ formula = "years + (friend_years or 0)" }]
        groups = [{ name = "ALL" }, { name = "MEMORY", when = { friend = true } }]
        """
    )
    result = run(rules, "1000 7020 CW R3AAA 599 40 = R3DBB 599 65 UA3XX 80\n1001 7020 CW R3AAA 599 40 = R9CCC 599 17")
    assert (score(result, "R3AAA"), placing(result, "R3AAA"), placing(result, "R3DBB")) == (162, "ALL", "MEMORY")


def test_moscow_vhf_championship():
    rules = rules_with(
        VHF
        + """
        exchange.fields = [{ kind = "report" }, { kind = "serial" }, { kind = "locator" }]
        repeats.per = []
        no_log = { credit_from_logs = 3, percent = 50 }
        points = [{ distance = "km" }]
        multipliers = [{ count = "square", with_own = true }]
        overlays = [{ name = "OBLAST", when = { regions = ["MO"] } }]
        """
    )
    script = """
        1000 144 CW R3AAA 599001 KO85AA = R3DBB 599001 KO86AA
        1001 144 CW R3AAA 599002 KO85AA > R3PCC 599001 KO84AA
        1002 144 CW R3DBB 599002 KO86AA > R3PCC 599002 KO84AA
        1003 144 CW R3SDD 599001 KO94AA > R3PCC 599003 KO84AA
        """
    result = run(rules, script)
    assert score(result, "R3AAA") == (112 + 56) * 3
    assert overlay(result, "OBLAST") == [("R3DBB", 1, (112 + 112) * 3)]  # half of 223, rounded up


def test_primorsky_hf_championship():
    rules = rules_with(
        HF
        + TWO_TOURS
        + """
        repeats.per = ["tour", "band", "mode"]
        limits = [{ gap_minutes = 5, within = ["tour"], consecutive = true }]
        points = [{ when = { bands = ["160m"] }, each = 2 }, { each = 1 }]
        bonuses = [{ count = "call", per = ["band"], points = 5 }]
        """
    )
    script = """
        1000 1820 CW R0LAA 1 = R0LBB 1
        1004 3520 CW R0LAA 2 = R0LBB 2
        1005 3520 CW R0LAA 3 = R0LCC 1
        1006 7020 CW R0LAA 4 = R0LBB 3
        1007 7020 CW R0LAA 5 = R0LCC 2
        1059 7100 PH R0LAA 6 = R0LCC 3
        1100 7100 PH R0LAA 7 = R0LCC 4
        """
    result = run(rules, script)
    assert verdicts(result)["R0LAA"] == "ok over_limit ok ok ok ok ok"
    assert score(result, "R0LAA") == 7 + 4 * 5


def test_primorsky_vhf_championship():
    rules = rules_with(
        VHF
        + """
        exchange = { fields = [{ kind = "report" }, { kind = "serial" }], locator_from_header = true }
        points = [{ formula = "max(1, ceil(round(km) / 10))", km_per_degree = 111.194927 }]
        modifiers = [{ when = { bands = ["70cm"] }, times = 3 }, { when = { bands = ["23cm"] }, times = 4 }]
        """
    )
    script = """
        1000 144 FM R0LAA 59 1 = R0LBB 59 1
        1005 432 FM R0LAA 59 2 = R0LBB 59 2
        1010 1.2G FM R0LAA 59 3 = R0LCC 59 1
        """
    here, there = "GRID-LOCATOR: PN53WC", "GRID-LOCATOR: PN54WC"
    assert points(run(rules, script, R0LAA=here, R0LBB=there, R0LCC=here), "R0LAA") == [12, 36, 4]


def test_wake_up_sprint():
    rules = rules_with(
        """
        exchange.fields = [{ kind = "report" }, { kind = "serial" }, { kind = "letters", name = "previous" }]
        exchange.locator_from_header = true
        points = [{ formula = "km" }]
        multipliers = [{ count = "call", per = ["band"] }]
        """
    )
    script = "1000 7020 CW R3AAA 599 1 QRP = R6ABB 599 1 QRP\n1005 3520 CW R3AAA 599 2 ABB = R6ABB 599 2 AAA"
    result = run(rules, script, R3AAA="GRID-LOCATOR: KO85", R6ABB="GRID-LOCATOR: KN85")
    assert score(result, "R3AAA") == (1112 + 1112) * 2


def test_asian_russia_championship():
    rules = rules_with(
        """
        exchange.fields = [{ kind = "serial" }, { kind = "number", name = "spot" }]
        facts = [
            { name = "north", title = "широта", of = "spot", part = [1, 1] },
            { name = "east", title = "долгота", of = "spot", part = [2, -1] },
        ]
        points = [{ formula = "5 + abs(north - own_north) + abs(east - own_east)" }]
        modifiers = [{ when = { modes = ["CW"] }, plus = 5 }]
        """
    )
    result = run(rules, "1000 7020 CW R9CAA 1 66 = R0LBB 1 413\n1001 7100 PH R9CAA 2 66 = R0LBB 2 413")
    assert points(result, "R9CAA") == [5 + 2 + 7 + 5, 5 + 2 + 7]


def test_russian_prefix_contest():
    rules = rules_with(
        """
        points = [{ when = { russia = true }, each = 10 }, { each = 5 }]
        multipliers = [{ count = "prefix", when = { russia = true } }]
        """
    )
    script = """
        1000 7020 CW R3AAA 1 = UA3BB/9 1
        1001 7020 CW R3AAA 2 = UA9CC 1
        1002 7020 CW R3AAA 3 = RA2FD 1
        1003 7020 CW R3AAA 4 = UR5EE 1
        """
    assert score(run(rules, script), "R3AAA") == 35 * 2


def test_worked_all_germany():
    rules = rules_with(
        """
        exchange.fields = [{ kind = "report" }, { kind = "serial" }, { kind = "word", name = "dok", instead = true }]
        facts = [{ name = "letter", title = "DOK", of = "dok", part = [1, 1] }]
        points = [
            { when = { own_dxcc = { but = ["DL"] }, dxcc = "DL" }, each = 3 },
            { when = { own_dxcc = "DL", dxcc = "DL" }, each = 1 },
            { when = { own_dxcc = "DL", continent = "EU" }, each = 3 },
            { when = { own_dxcc = "DL" }, each = 5 },
        ]
        multipliers = [
            { count = "country", per = ["band"], when = { own_dxcc = "DL" } },
            { count = "letter", per = ["band"], when = { own_dxcc = { but = ["DL"] }, dok = { but = ["NM"] } } },
        ]
        limits = [{ stay_minutes = 10, new_multipliers = "any_band" }]
        """
    )
    script = """
        1000 7020 CW R3AAA 599 1 = DL1BB 599 B01
        1001 7020 CW R3AAA 599 2 = DL2CC 599 NM
        1002 3520 CW R3AAA 599 3 = DL1BB 599 B01
        1003 3520 CW R3AAA 599 4 = DL3DD 599 B07
        1004 7020 CW R3AAA 599 5 = K1EE 599 1
        1005 7020 CW DL1BB 599 B01 = K1EE 599 2
        """
    result = run(rules, script)
    assert (points(result, "R3AAA"), score(result, "R3AAA")) == ([3, 3, 3, 0, 0], 9 * 2)
    assert score(result, "DL1BB") == (3 + 3 + 5) * 3


def test_a_round_of_the_rsgb_club_championship():
    rules = rules_with(
        """
        bands.allowed = ["80m"]
        modes.allowed = ["RTTY", "PSK"]
        frequencies.allowed = [{ khz = [3580, 3600] }]
        facts = [{ name = "uk", title = "UK", of = "dxcc", lists.UK = ["G", "GM", "GW", "GI", "GD", "GJ", "GU"] }]
        points = [{ when = { any = [{ uk = true }, { own_uk = true }] }, each = 1 }]
        overlays = [{ name = "CLUBS", when = { uk = true }, teams = { by = "club" } }]
        """
    )
    script = """
        1000 3585 RY G4AAA 1 = DL1BB 1
        1001 3585 PS G4AAA 2 = DL1BB 2
        1002 3610 RY G4AAA 3 = GM3CC 1
        1003 3585 RY DL1BB 3 = F5DD 1
        """
    result = run(rules, script, G4AAA="CLUB: Example", DL1BB="CLUB: Example")
    assert (points(result, "G4AAA"), points(result, "DL1BB")) == ([1, 1, 0], [1, 1, 0])
    assert overlay(result, "CLUBS") == [("Example", 1, 2)]


def test_wisconsin_qso_party():
    rules = rules_with(
        """
        modes = { allowed = ["CW", "SSB", "DIGI"], count_as = { FM = "SSB", RTTY = "DIGI" } }
        exchange.fields = [{ kind = "letters", name = "place" }]
        facts = [{ name = "county", title = "county", of = "place", lists = { WI = ["DAN", "MIL", "ROC"] } }]
        repeats = { per = ["band", "mode"], anew = ["place", "own_place"] }
        points = [
            { when = { county = false, own_county = false }, each = 0 },
            { when = { modes = ["SSB"] }, each = 1 },
            { each = 2 },
        ]
        multipliers = [{ count = "place", when = { any = [{ county = true }, { own_county = true }] } }]
        bonuses = [
            { count = "call", values = ["W9FK"], per = ["band", "mode"], points = 100 },
            { count = "own_place", min_contacts = 2, when = { own_group = "MOBILE" }, points = 500 },
        ]
        factors = [{ when = { power = "low" }, times = 1.5, with_bonuses = false }]
        groups = [{ name = "FIXED" }, { name = "MOBILE", when = { station = "MOBILE" } }]
        """
    )
    script = """
        1000 7020 CW K1AA MA = W9BB DAN
        1010 7020 CW K1AA MA = W9BB ROC
        1020 7100 PH K1AA MA = W9BB ROC
        1030 7100 PH K1AA MA = W9FK MIL
        1040 7100 PH K1AA MA = K6CC CA
        """
    result = run(rules, script, K1AA="CATEGORY-POWER: LOW", W9BB="CATEGORY-STATION: MOBILE")
    assert score(result, "K1AA") == 6 * 1.5 * 3 + 100
    assert score(result, "W9BB") == 5 * 1 + 500


def test_iaru_hf_championship():
    rules = rules_with(
        """
        exchange.fields = [
            { kind = "report" }, { kind = "number", name = "zone" },
            { kind = "word", name = "society", instead = true },
        ]
        points = [
            { when = { any = [{ same_zone = true }, { society = true }] }, each = 1 },
            { when = { same_continent = true }, each = 3 },
            { each = 5 },
        ]
        multipliers = [{ count = "zone", per = ["band"] }, { count = "society", per = ["band"] }]
        groups = [{ name = "SO" }, { name = "MS", operators = "multi" }]
        limits = [{ groups = ["MS"], stay_minutes = 10, with_mode = true, breach = "check" }]
        """
    )
    script = """
        1000 7020 CW R3AAA 599 29 = UR5BB 599 29
        1001 7020 CW R3AAA 599 29 = DA0HQ 599 DARC
        1002 7020 CW R3AAA 599 29 = DL1CC 599 28
        1003 7020 CW R3AAA 599 29 = K1DD 599 8
        1004 7100 PH R3AAA 59 29 = K1DD 59 8
        """
    result = run(rules, script, K1DD="CATEGORY: MS")
    assert (score(result, "R3AAA"), placing(result, "K1DD")) == ((1 + 1 + 3 + 5 + 5) * (3 + 1), "check")


def test_cwops_test():
    rules = rules_with(
        """
        exchange.fields = [{ kind = "letters", name = "name" }, { kind = "word", name = "member" }]
        no_log.credit_from_logs = 1
        repeats.per = ["band"]
        multipliers = [{ count = "call" }]
        """
    )
    script = """
        1000 7020 CW K1AA ANN 1234 > W6BB BOB CA
        1001 3520 CW K1AA ANN 1234 > W6BB BOB CA
        1002 3520 CW K1AA ANN 1234 > G4CC CYD 77
        """
    assert score(run(rules, script), "K1AA") == 3 * 2
