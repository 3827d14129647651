"""The report, the replay and the satellite agree on which message of an event stands."""

import pytest

import ground
from ground.kernel.codec import text_of
from ground.link.payloads import parameters_of
from ground.link.session import Session
from ground.link.transports import connect
from ground.replay.flying import fly
from ground.report.events import gather
from tests.support import families
from tests.support.messages import PRIMARY, SECONDARY, kvn_message

BOTH = ground.Settings(accel=3.75e-4, pc=1e-4, miss=2000)
WIDE, NARROW = (4e6, 0.0, 4e6, 0.0, 0.0, 4e6), (100.0, 0.0, 100.0, 0.0, 0.0, 100.0)


def message(name, miss_m, covariance, **options):
    secondary = (PRIMARY[0] + miss_m, *SECONDARY[1:])
    return kvn_message(PRIMARY, secondary, covariance, covariance, message_id=name, **options)


@pytest.fixture
def plans_of(tmp_path):
    def plans(messages, settings):
        (tmp_path / "a.cdm").write_text("".join(messages))
        return list(ground.plan_all(ground.read([tmp_path / "a.cdm"]), settings))

    return plans


def choices(plans, settings):
    """The message that stands for the report, for the replay and on board."""
    (event,) = gather(plans, settings)
    with Session(connect("sim", 1.0), 1.0) as session:
        story = fly(session, plans, settings, parameters_of(settings)).story
    (told,) = story.events
    taken = [line.text for line in story.lines if line.kind == "arrived"]
    on_board = [plan.id for plan in plans if taken and taken[-1].startswith(plan.id)]
    return [event.plan.id, text_of(told.alert.message_id), *on_board]


@pytest.mark.parametrize("order", [1, -1])
def test_with_both_targets_a_near_miss_can_outrank_a_likelier_collision(plans_of, order):
    """Pc is about 2e-5 and 0, so the scores are about 0.2 + 0.05 and 0 + 0.85."""
    messages = [message("LIKELIER", 1900, WIDE), message("NEARER", 300, NARROW)]
    plans = plans_of(messages[::order], BOTH)
    likelier, nearer = plans[::order]
    assert likelier.before.pc > nearer.before.pc
    assert choices(plans, BOTH) == ["NEARER"] * 3


@pytest.mark.parametrize("order", [1, -1])
def test_with_both_targets_a_likely_collision_outranks_a_nearer_miss(plans_of, order):
    likely = message("LIKELIER", 400, (4e4, 0.0, 4e4, 0.0, 0.0, 4e4))
    assert (
        choices(plans_of([likely, message("NEARER", 300, NARROW)][::order], BOTH), BOTH) == ["LIKELIER"] * 3
    )


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_equals_the_first_stands(plans_of, order):
    plans = plans_of([message("A", 300, NARROW), message("B", 300, NARROW)][::order], BOTH)
    assert choices(plans, BOTH) == [plans[0].id] * 3


def test_a_newer_message_stands_whatever_its_risk(plans_of):
    newer = message("NEWER", 5000, NARROW, created="2027-01-04T13:00:00")
    assert choices(plans_of([newer, message("OLDER", 30, NARROW)], BOTH), BOTH) == ["NEWER"] * 3


def test_the_replay_ranks_messages_that_came_too_late_for_the_satellite(plans_of):
    settings = ground.Settings(accel=3.75e-4, pc=1e-4, miss=2000, now="2027-01-05T12:00:00")
    plans = plans_of([message("LIKELIER", 1900, WIDE), message("NEARER", 300, NARROW)], settings)
    assert choices(plans, settings) == ["NEARER"] * 2


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("model", "riskier"), [(None, "hidden"), ("exact", "plain")])
def test_of_two_with_one_date_the_riskier_by_the_deciding_model_stands(plans_of, model, riskier, order):
    """The plain one's Pc is just over 1e-6 by either model; the hidden one's is far above, or below."""
    cases = {"hidden": families.case("bent", 3), "plain": families.case("overtaking", 4)}
    texts = [families.message(case, message_id=name) for name, case in cases.items()]
    settings = ground.Settings(accel=3.75e-4, pc_model=model)
    (event,) = gather(plans_of(texts[::order], settings), settings)
    assert event.plan.id == riskier
