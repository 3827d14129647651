"""From one conjunction to its `Plan`, with its verdict and warnings."""

from dataclasses import replace

from ground.api.conjunction import Conjunction, Notice, Rejected
from ground.api.results import Plan
from ground.api.settings import Settings
from ground.api.slips import radius_slips, setting_slips
from ground.kernel.planner import Answer, Workspace
from ground.planning import answer
from ground.planning.doubts import doubts
from ground.planning.request import NoRoomToReturn, Refusal, alert_time, with_choices
from ground.planning.windows import forbidden_spans


class Planner:
    """One workspace, used for one conjunction after another."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.workspace = settings, Workspace(settings)
        self.slips = setting_slips(settings)

    def plan(self, given: Conjunction | Rejected, answered: Answer | None = None) -> Plan:
        """`answered` is the kernel's answer, if a block has already asked for it."""
        if isinstance(given, Rejected):
            return Plan(given.id, "rejected", given.reason)
        settings = self.settings
        try:
            conjunction = with_choices(given, settings)
            spans = [] if answered else forbidden_spans(conjunction, settings)
        except NoRoomToReturn as error:
            dodge = Planner(replace(settings, return_to=None)).plan(given)
            notices = (Notice(answer.NO_RETURN, f"{error}; join some"),) if dodge.segments else ()
            return replace(dodge, warnings=dodge.warnings + notices)
        except Refusal as error:
            return Plan(given.id, "rejected", f"{given.source or given.id}: {error}")
        now = alert_time(conjunction, settings)
        time_left_s = conjunction.tca - now if conjunction.tca and now else None
        answered = answered or self.workspace.plan(conjunction, spans, time_left_s)
        result = answer.interpret(answered, conjunction, settings, time_left_s)
        found = self.slips + radius_slips(settings, given.hbr_m) + doubts(result, settings)
        return replace(result, warnings=found + result.warnings) if found else result
