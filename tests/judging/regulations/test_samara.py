"""Кубок Самарской области по радиосвязи на УКВ 2026. A test's name opens with its clause."""

from datetime import UTC, datetime

import pytest

from judging.engine import judge
from judging.log import LogFile
from judging.rules import load_preset
from tests.judging.shorthand import placing, points, score, verdicts


def edi(call, locator, *records, section="SOSB", band="144 MHz"):
    head = f"[REG1TEST;1]\nPCall={call}\nPWWLo={locator}\nPSect={section}\nPBand={band}\n[QSORecords;{len(records)}]\n"
    return LogFile(f"{call}.edi", (head + "".join(f"260516;{record};0;;;;\n" for record in records)).encode())


def run(*files):
    return judge(load_preset("samara-vhf-2026"), files)


def two_stations(*times, mode=6, here="LO43RA", there="LO53CE", partner="R4HBB", band="144 MHz"):
    def records(call, locator):
        return [f"{time};{call};{mode};59;{n:03};59;{n:03};;{locator}" for n, time in enumerate(times, 1)]

    return (
        edi("R4HAA", here, *records(partner, there), band=band),
        edi(partner, there, *records("R4HAA", here), band=band),
    )


def test_4_2_and_8_3_one_contact_in_each_of_six_tours_and_the_kilometres_add_up():
    result = run(*two_stations("1359", "1400", "1419", "1420", "1559", "1600"))
    assert verdicts(result)["R4HAA"] == "out_of_period ok dupe ok ok out_of_period"
    assert score(result, "R4HAA") == 3 * 54


@pytest.mark.parametrize(
    ("on_air", "verdict"), [({"mode": 1}, "wrong_mode"), ({"mode": ""}, "ok"), ({"band": "432 MHz"}, "wrong_band")]
)
def test_4_3_only_fm_on_145_mhz(on_air, verdict):
    assert verdicts(run(*two_stations("1400", **on_air)))["R4HAA"] == verdict


@pytest.mark.parametrize(
    ("their_record", "verdict"),
    [
        ("1413;R4HAA;6;59;001;59;001;;lo43ra", "ok"),
        ("1410;R4HAA;0;59;001;59;001;;LO43RA", "ok"),
        ("1414;R4HAA;6;59;001;59;001;;LO43RA", "time_mismatch"),
        ("1410;R4HAA;6;59;001;59;001;;LO43RB", "partner_busted_exchange"),
        ("1410;R4HAA;6;59;001;59;001;;LO43", "partner_busted_exchange"),
        ("1410;R4HAA;6;59;001;57;001;;LO43RA", "partner_busted_exchange"),
        ("1410;R4HAA;6;59;001;59;002;;LO43RA", "partner_busted_exchange"),
        ("1410;ERROR;6;59;001;59;001;;LO43RA", "not_in_log"),
    ],
)
def test_7_the_exchange_agrees_and_the_times_are_within_three_minutes(their_record, verdict):
    assert verdicts(run(two_stations("1410")[0], edi("R4HBB", "LO53CE", their_record)))["R4HAA"] == verdict


@pytest.mark.parametrize(
    ("here", "there", "earned"),
    [
        ("LO43RA", "LO43RA", 1),
        ("LO43RA", "LO43RB", 5),  # 1/24 of a degree north: 4.63 km
        ("LO43RA", "LO53CE", 54),
        ("LO43RA", "LO43QM", 56),
        ("LO45TG", "LO44TA", 140),  # 1.25 degrees south: exactly 139 km
    ],
)
def test_8_1_and_8_2_a_point_a_kilometre(here, there, earned):
    result = run(*two_stations("1400", here=here, there=there))
    assert points(result, "R4HAA") == points(result, "R4HBB") == [earned]


def test_a_log_without_its_own_locator_is_scored_from_the_partners_copy():
    result = run(edi("R4HAA", "", "1400;R4HBB;6;59;001;59;001;;LO53CE"), two_stations("1400")[1])
    assert points(result, "R4HAA") == points(result, "R4HBB") == [54]


def test_5_guests_need_a_credited_contact_with_samara_and_foreigners_only_confirm():
    result = run(
        *two_stations("1400", partner="R4LGG"),
        edi("R4PKK", "LO45NS", "1405;R4HAA;6;59;001;59;009;;LO43RA", "1410;UN7LL;6;59;002;59;001;;LO51QF"),
        edi("UN7LL", "LO51QF", "1410;R4PKK;6;59;001;59;002;;LO45NS"),
    )
    assert verdicts(result)["R4PKK"] == "not_in_log ok"
    assert [placing(result, call) for call in ("R4HAA", "R4LGG", "R4PKK", "UN7LL")] == [
        "SOSB", "SOSB-GUEST", "check", "check",
    ]  # fmt: skip


def test_6_1_there_is_no_group_for_several_operators():
    assert placing(run(edi("R4HAA", "LO43RA", section="MULTI")), "R4HAA") == "check"


def test_9_logs_until_15_59_on_21_may():
    assert load_preset("samara-vhf-2026").logs_close == datetime(2026, 5, 21, 16, 0, tzinfo=UTC)
