"""A few lines under each preset of the wider calendar, with the score worked out by hand. All calls are made up."""

from judging.reports.standings import standings_of
from judging.reports.text import overlay_places
from tests.judging.shorthand import overlay, placing, points, run, score, verdicts


def test_russian_championship():
    result = run(
        "russian-championship-cw-2017",
        """
        1700 3520 CW R3AAA 2001 = R0CBB 6001
        1705 3520 CW R3AAA 2002 = R9CCC 3001
        1710 7020 CW R3AAA 2003 = R9CCC 3002
        1715 7020 CW R3AAA 2004 = EW1DD 2001
        2017-04-16T0500 14020 CW R3AAA 2 005 = R9CCC 3 003
        """,
        R9CCC="CATEGORY: SO-LB",
    )
    assert points(result, "R3AAA") == [19, 12, 12, 0, 12]
    # Zones 6 and 3 on 80 m, 3 on 40 m and on 20 m; two subjects.
    assert score(result, "R3AAA") == 55 + 4 * 50 + 2 * 50
    assert verdicts(result)["R9CCC"] == "ok ok off_group"
    assert overlay(result, "NIGHT") == [("R9CCC", 1, 24 + 2 * 50 + 50)]


def test_a_subjects_team_is_its_three_best_single_operators_and_two_best_crews():
    calls = ["R3AAA", "R3ABB", "R3ACC", "R3ADD", "R3AEE", "R3AFF", "R3AGG"]
    script = "\n".join(f"17{i:02} 3520 CW {call} 2001 = R9CCC {i + 1}00{i + 1}" for i, call in enumerate(calls))
    result = run("russian-championship-cw-2017", script, **dict.fromkeys(calls[4:], "CATEGORY: MOAB"))
    [moscow] = [team for team in result.teams if team.name == "MA"]
    # Zones 1 to 7 give 12, 11, 12, 13; then 15, 19, 23. Each has both bonuses.
    assert (set(moscow.members), moscow.score) == (set(calls) - {"R3ABB", "R3AEE"}, 13 + 12 + 12 + 23 + 19 + 500)


def test_raem():
    result = run(
        "raem-2022",
        """
        0000 7020 CW R9HAA 001 57N85O = R0LBB 001 44N133O
        0001 7020 CW R9HAA 002 57N85O = R1ZCC 001 69N33O
        0002 7020 CW R9HAA 003 57N85O = RAEM 001 56N38O
        0003 7020 CW R9HAA 004 57N85O = W6DD 001 37N122W
        """,
    )
    # To California the short way round is 360 - 85 - 122 = 153 degrees.
    assert points(result, "R9HAA") == [50 + 13 + 48, 50 + 12 + 52 + 100, 50 + 1 + 47 + 300, 50 + 20 + 153]
    assert score(result, "R1ZCC") == 125  # 114 x 1.1
    assert placing(result, "RAEM") == "check"


def test_old_new_year():
    result = run(
        "old-new-year-2025",
        """
        0500 3520 CW R3AAA 599 104 = R9CBB 599 87
        0501 3620 PH R3AAA 59 104 = R9CBB 59 87
        0502 3620 PH R3AAA 59 104 = R4HCC 59 16
        """,
        R3AAA="CATEGORY-OVERLAY: OVER-100; CATEGORY-POWER: LOW",
    )
    assert score(result, "R3AAA") == 87 + 87 + 16
    assert overlay(result, "OVER-100", "low") == [("R3AAA", 1, 190)]


def test_field_day():
    result = run(
        "field-day-2019",
        """
        1400 144 CW R3AAA 599 001 KO85AA = R3DBB 599 001 KO86AA
        1405 432 CW R3AAA 599 002 KO85AA = R3DBB 599 002 KO86AA
        1410 1.2G CW R3AAA 599 003 KO85AA = R3DBB 599 003 KO86AA
        1415 10G CW R3AAA 599 004 KO85AA = R3DBB 599 004 KO86AA
        """,
    )
    assert points(result, "R3AAA") == [112, 224, 448, 672]
    assert overlay(result, "BANDS", "70cm", "SO") == [("R3AAA", 1, 224), ("R3DBB", 1, 224)]


def test_mini_test():
    result = run(
        "mini-test-40",
        """
        1700 7020 CW R3AAA 599 1 = R9CBB 599 1
        1705 7020 CW R3AAA 599 2 = R9CBB 599 2
        1712 7020 CW R3AAA 599 3 = R9CBB 599 3
        1713 7020 CW R3AAA 599 4 = R4HCC 599 1
        """,
    )
    assert score(result, "R3AAA") == 3 * 2


def test_iaru_145():
    result = run(
        "iaru-145",
        """
        1400 144 CW OK1AA 599 001 JO70AA = DL1BB 599 001 JO72AA
        1410 144 PH OK1AA 59 002 JO70AA > DL1BB/P 59 002 JO72AA
        1500 144 CW OK1AA 599 003 JO70AA = OK1CC 599 001 JO70AA
        1700 144 CW OK1AA 599 004 JO70AA = OK1DD 599 001 JO71AA
        2159 144 CW OK1AA 599 005 JO70AA = OK1EE 599 001 JO71AA
        2200 144 CW OK1AA 599 006 JO70AA = OK1FF 599 001 JO71AA
        """,
        OK1AA="CATEGORY: 6H",
    )
    # An hour before the pause, and five after it: the second long silence is no pause.
    assert verdicts(result)["OK1AA"] == "ok dupe ok ok ok over_limit"
    assert (score(result, "OK1AA"), score(result, "OK1FF")) == (223 + 1 + 112 + 112, 112)


def test_cq_ww():
    result = run(
        "cq-ww-cw-2024",
        """
        0000 14020 CW K1AA 599 5 > W6BB 599 3
        0001 14020 CW K1AA 599 5 > VE2/UR7CC 599 2
        0002 14020 CW K1AA 599 5 > IT9DD 599 15
        0003 14020 CW K1AA 599 5 > I2EE 599 15
        0004 7020 CW K1AA 599 5 > I2EE 599 15
        0005 7020 CW K1AA 599 5 > R3FF/MM 599 35
        """,
    )
    assert points(result, "K1AA") == [0, 2, 3, 3, 3, 3]
    assert score(result, "K1AA") == 14 * (5 + 5)


def test_a_classic_entry_counts_24_hours_in_its_overlay_and_all_of_them_in_its_group():
    moments = [f"2024-11-{23 + half // 48}T{half % 48 // 2:02}{half % 2 * 30:02}" for half in range(50)]
    script = "\n".join(f"{at} 14020 CW K1AA 599 5 > DL{i + 1}AA 599 14" for i, at in enumerate(moments))
    result = run("cq-ww-cw-2024", script, K1AA="CATEGORY-OVERLAY: CLASSIC; CATEGORY-ASSISTED: NON-ASSISTED")
    assert (placing(result, "K1AA"), score(result, "K1AA")) == ("SO-ALL-HP", 50 * 3 * 2)
    assert overlay(result, "CLASSIC", "high") == [("K1AA", 1, 48 * 3 * 2)]
    assert "48 of 50 credited contacts" in overlay_places(result.rules, "K1AA", standings_of(result), "en")[0]


def test_cq_wpx():
    result = run(
        "cq-wpx-cw-2025",
        """
        0000 7020 CW K1AA 599 1 > W6BB 599 1
        0001 7020 CW K1AA 599 2 > VE3CC 599 1
        0002 7020 CW K1AA 599 3 > PA/N8DD 599 1
        0003 14020 CW K1AA 599 4 > PA0EE 599 1
        0004 14020 CW K1AA 599 5 > R900FF 599 1
        """,
        K1AA="CATEGORY-OPERATOR: MULTI-OP; CATEGORY-TRANSMITTER: TWO",
    )
    assert (points(result, "K1AA"), score(result, "K1AA")) == ([1, 4, 6, 3, 3], 17 * 4)
    assert placing(result, "K1AA") == "MULTI-TWO"
