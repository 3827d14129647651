"""Uplinks messages at their creation dates, and runs the application's clock past the last TCA."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ground.api.conjunction import Conjunction, Rejected
from ground.api.results import Plan
from ground.api.settings import Settings, instant
from ground.coordinates.times import Instant
from ground.kernel.codec import text_of
from ground.kernel.orbits import shape, state_of
from ground.kernel.packets import Mode, ModeChange, Parameters2
from ground.kernel.planner import curvature_of
from ground.link.payloads import alert_of
from ground.link.session import Refused, Session
from ground.outputs import wording
from ground.planning.planner import plan_dodges
from ground.planning.request import identity
from ground.replay.outcome import Replay
from ground.replay.story import Story

UNDATED_TCA = Instant.parse("2030-01-01T00:00:00")
"""Where a table's rows, which have no dates, are put."""
AMPLE_NOTICE_S = 3600.0
WAIT_S, MAX_WAITS = 600.0, 1000


class Fleet(NamedTuple):
    """The inputs, planned once on the ground: by satellite, and those that cannot be flown."""

    satellites: list[list[Plan]]
    rejected: list[Plan]


def sort_out(inputs: Iterable[Conjunction | Rejected], settings: Settings) -> Fleet:
    """Each satellite flies alone, and each row of a table is a satellite of its own."""
    satellites: dict[str | int, list[Plan]] = {}
    rejected = []
    for index, plan in enumerate(plan_dodges(inputs, settings)):
        if plan.status == "rejected" or plan.conjunction is None:
            rejected.append(plan)
        else:
            satellites.setdefault(identity(plan.conjunction.primary) if plan.tca else index, []).append(plan)
    return Fleet(list(satellites.values()), rejected)


def dated(conjunction: Conjunction, settings: Settings) -> Conjunction:
    """A message without a creation date comes early enough for the whole horizon."""
    tca = conjunction.tca or UNDATED_TCA
    notice_s = (
        settings.horizon * shape(state_of(conjunction.primary)).period_s + settings.warm_up + AMPLE_NOTICE_S
    )
    fallback = tca - round(notice_s) if settings.now is None else instant(settings.now)
    return replace(conjunction, tca=tca, created=conjunction.created or fallback)


def see_home(session: Session, story: Story) -> None:
    """Run on while a return is being planned or flown, or waits for a slow encounter to end."""
    for _ in range(MAX_WAITS):
        held, outlook = session.housekeeping(), story.outlook
        if outlook and outlook.deadline_us > session.time.tai_us:
            session.run_until(Instant(outlook.deadline_us) + 1)
        elif held.planning or held.events:
            session.wait(WAIT_S)
        else:
            return


def fly(session: Session, plans: list[Plan], settings: Settings, parameters: Parameters2) -> Replay:
    """One satellite's messages, on a bench that is wiped first."""
    messages = [
        dated(replace(plan.conjunction, warnings=plan.warnings), settings)
        for plan in plans
        if plan.conjunction
    ]
    alerts = [alert_of(message, settings) for message in messages]
    for alert in alerts:  # a table's row has a date by now, but keeps a row's default model
        alert.curved = plans[0].tca is not None or bool(curvature_of(settings, False))
    ids = zip(alerts, messages, strict=True)
    story = Story({text_of(each.alert.message_id): message.id for each, message in ids})
    alerts.sort(key=lambda each: each.alert.created_us)
    start = Instant(alerts[0].alert.created_us) if settings.now is None else instant(settings.now)

    session.observe = story.observe
    session.provision(wipe_at=start)
    session.set_parameters(parameters)
    session.command("set_mode", ModeChange(Mode.ACTIVE))
    for each in alerts:
        if each.alert.created_us > session.time.tai_us:
            session.run_until(Instant(each.alert.created_us))
        with suppress(Refused):  # the story tells of it
            session.alert(each)
    session.run_until(Instant(max(each.alert.tca_us for each in alerts)) + 1)
    if settings.return_to:
        see_home(session, story)
    name = wording.object_name(messages[0].primary) if plans[0].tca else f"row {messages[0].id}"
    return Replay(name, story, {plan.id or "": plan.warnings for plan in plans})


def fly_all(session: Session, fleet: Fleet, settings: Settings, parameters: Parameters2) -> Iterator[Replay]:
    return (fly(session, plans, settings, parameters) for plans in fleet.satellites)
