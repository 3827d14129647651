"""Uplinks messages at their creation dates, and runs the application's clock past the last TCA."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ground.api.conjunction import Conjunction, Notice, Rejected
from ground.api.errors import UserError
from ground.api.results import Plan
from ground.api.settings import Settings, instant
from ground.coordinates.times import Instant
from ground.kernel.orbits import shape, state_of
from ground.kernel.packets import BurnReport, Mode, ModeChange, Parameters2
from ground.kernel.planner import curvature_of
from ground.link.dates import impossible_date
from ground.link.payloads import alert_of, as_sent
from ground.link.picture import ended_burns, picture
from ground.link.session import Refused, Session
from ground.outputs import wording
from ground.planning.events import histories
from ground.planning.planner import plan_dodges
from ground.planning.request import identity
from ground.replay.faults import Thruster, faults_of
from ground.replay.outcome import Replay
from ground.replay.story import Line, Story

UNDATED_TCA = Instant.parse("2030-01-01T00:00:00")
"""Where a table's rows, which have no dates, are put."""
AMPLE_NOTICE_S = 3600.0
WAIT_S, MAX_WAITS = 600.0, 1000


class Fleet(NamedTuple):
    """The inputs, planned once on the ground: by satellite, and those that cannot be flown."""

    satellites: list[list[Plan]]
    rejected: list[Plan]


Screening = Callable[[Conjunction, BurnReport | None], Conjunction]
"""From a message, and the last burn that it includes, to what is uplinked. Raises `UserError`."""


class Scenario(NamedTuple):
    """How the world differs from a perfect thruster and messages that know of no burn."""

    thruster: Thruster = Thruster()
    includes_burns: bool = False
    new_screen: Callable[[], Screening] | None = None
    """Called for each satellite that has dated messages."""


IDEAL = Scenario()


def sort_out(inputs: Iterable[Conjunction | Rejected], settings: Settings) -> Fleet:
    """Each satellite flies alone, and each row of a table is a satellite of its own."""
    satellites: dict[str | int, list[Plan]] = {}
    rejected = []
    for index, plan in enumerate(plan_dodges(inputs, settings)):
        if plan.status == "rejected" or plan.conjunction is None:
            rejected.append(plan)
        elif cause := impossible_date(plan.conjunction):
            rejected.append(Plan(plan.id, "rejected", cause))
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


def _last_ended_burn(session: Session, created: Instant) -> BurnReport | None:
    ended = [burn for burn in ended_burns(picture(session)) if burn.end_us <= created.tai_us]
    return ended[-1] if ended else None


def fly(
    session: Session,
    plans: list[Plan],
    settings: Settings,
    parameters: Parameters2,
    scenario: Scenario = IDEAL,
) -> Replay:
    """One satellite's messages, on a bench that is wiped first."""
    messages = [
        dated(replace(plan.conjunction, warnings=plan.warnings), settings)
        for plan in plans
        if plan.conjunction
    ]
    messages.sort(key=lambda message: message.created or UNDATED_TCA)
    story = Story({as_sent(message.id): message.id for message in messages})
    start = messages[0].created if settings.now is None else instant(settings.now)
    tcas = (history[-1].tca or UNDATED_TCA for history in histories(plans, settings))
    screen = scenario.new_screen() if scenario.new_screen and plans[0].tca else None
    screened, unsent = list[tuple[str, Notice]](), list[Rejected]()

    session.observe = story.observe
    session.provision(wipe_at=start)
    session.set_parameters(parameters)
    if faults := faults_of(scenario.thruster, tcas):
        session.command("set_faults", faults)
    session.command("set_mode", ModeChange(Mode.ACTIVE))
    for message in messages:
        assert message.created
        if message.created > session.time:
            session.run_until(message.created)
        included = _last_ended_burn(session, message.created) if scenario.includes_burns else None
        try:
            sent = screen(message, included) if screen else message
        except UserError as doubt:
            story.lines.append(Line(session.time, "refused", str(doubt)))
            unsent.append(Rejected(message.id, str(doubt)))
            continue
        for notice in sent.warnings[len(message.warnings) :]:
            story.lines.append(Line(session.time, "screened", f"{message.id}: {notice.message}"))
            screened.append((message.id, notice))
        alert = alert_of(sent, settings, included.burn if included else 0)
        # A table's row has a date by now, but keeps a row's default model.
        alert.curved = plans[0].tca is not None or bool(curvature_of(settings, False))
        with suppress(Refused):  # the story tells of it
            session.alert(alert)
    session.run_until(max(message.tca or UNDATED_TCA for message in messages) + 1)
    if settings.return_to:
        see_home(session, story)
    name = wording.object_name(messages[0].primary) if plans[0].tca else f"row {messages[0].id}"
    return Replay(name, story, {plan.id or "": plan.warnings for plan in plans}, screened, unsent)


def fly_all(
    session: Session, fleet: Fleet, settings: Settings, parameters: Parameters2, scenario: Scenario = IDEAL
) -> Iterator[Replay]:
    return (fly(session, plans, settings, parameters, scenario) for plans in fleet.satellites)
