"""Pages with a schedule, a return or a drift."""

import pytest

import ground
from ground.planning.offsets import offsets
from ground.planning.track import Track
from tests.support import convoys
from tests.support.convoys import ACCEL, PERIOD_S, encounter

RETURN = ("--accel", ACCEL, "--return-to", "slot")
DRAWN = ("ahead of the slot", "mean", "dodge", "return", "without thrust", "Drift left")


@pytest.fixture
def page(cli, tmp_path):
    def run(command, *words):
        ran = cli(command, tmp_path, *words, "--out", tmp_path / ".page.html")
        return ran.code, (tmp_path / ".page.html").read_text(encoding="utf-8")

    encounter("A", 0.0).write(tmp_path)
    return run


def test_the_drawn_mean_offset_is_the_oracles(tmp_path):
    settings = ground.Settings(accel=ACCEL)
    plan = ground.plan(encounter("A", 0.0).write(tmp_path), settings)
    course = offsets(Track(plan, settings), -2 * PERIOD_S, 3 * PERIOD_S)
    expected_m = convoys.mean_offset_m(plan.segments, course[-1].time_s - PERIOD_S / 2)
    assert course[0][1:] == (0, 0) and course[-1].mean_m == pytest.approx(expected_m, rel=0.002)


def test_a_schedules_page_draws_it_and_escapes_names(page, tmp_path):
    encounter("B", 2900.0).write(tmp_path, names=("OURSAT", "<script>x</script>"))
    code, text = page("report", *RETURN, "--together")
    assert code == 0 and text.count("<svg") == 1 and all(words in text for words in DRAWN)
    assert "&lt;script&gt;" in text and "<script" not in text


@pytest.mark.heavy
def test_a_lone_plans_page_draws_its_return(page):
    code, text = page("report", *RETURN)
    assert code == 0 and all(words in text for words in DRAWN)


def test_a_refused_schedule_still_gets_a_page_that_says_why(page):
    code, text = page("report", *RETURN, "--together", "--satellite", "nobody")
    assert code == 2 and "REJECTED" in text and "nobody" in text


def test_a_replays_page_tells_dodge_from_return(page):
    code, text = page("replay", *RETURN)
    assert code == 0 and all(words in text for words in ("Dodges", "Returns", "Drift left", "for the return"))
