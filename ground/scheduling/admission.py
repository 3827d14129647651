"""Which inputs a schedule is for: the dated messages of one satellite, gathered into events."""

from collections.abc import Iterable
from typing import NamedTuple

from ground.api.conjunction import Conjunction, Notice, Rejected
from ground.api.settings import Settings
from ground.outputs import wording
from ground.planning.events import History, histories
from ground.planning.planner import plan_dodges
from ground.planning.request import Refusal, identity, is_about_another


class Admitted(NamedTuple):
    events: list[History]
    """Each message has been planned alone, which checks it and says what it would need."""
    rejected: tuple[Rejected, ...]
    warnings: tuple[Notice, ...]


def admit(inputs: Iterable[Conjunction | Rejected], settings: Settings) -> Admitted:
    """Raises `Refusal` where the inputs as a whole are not one satellite's messages."""
    ours: list[Conjunction | Rejected] = []
    others: list[str] = []
    for given in inputs:
        if isinstance(given, Conjunction) and given.tca is None:
            raise Refusal(
                f"{given.source or given.id}: a table has no dates, which --together needs; give CDMs"
            )
        if isinstance(given, Conjunction) and is_about_another(given, settings):
            others.append(given.id)
        else:
            ours.append(given)
    if not ours:
        about = f" about --satellite {settings.satellite!r}; check its number or name" if others else ""
        raise Refusal(f"there is no message{about}")

    plans = list(plan_dodges(ours, settings))
    sound = [plan for plan in plans if plan.status != "rejected"]
    satellites = {
        identity(plan.conjunction.primary): plan.conjunction.primary for plan in sound if plan.conjunction
    }
    if len(satellites) > 1:
        names = wording.some([wording.object_name(body) or "an unnamed one" for body in satellites.values()])
        raise Refusal(
            f"--together is for one satellite, but these are about {names}; pick one with --satellite"
        )
    text = f"left out, as --satellite {settings.satellite!r} is neither object: {wording.some(others)}"
    return Admitted(
        histories(sound, settings),
        tuple(Rejected(plan.id, plan.reason or "") for plan in plans if plan.status == "rejected"),
        (Notice("other_satellite", text),) if others else (),
    )
