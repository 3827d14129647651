"""The Python API, which `backsweep` also gives. Only the names in `__all__` are public."""

from ground.api.config import load_settings
from ground.api.conjunction import Body, Conjunction, Notice, Rejected
from ground.api.results import Outcome, Plan, Segment
from ground.api.schedule import Burn, Schedule, ScheduledEvent
from ground.api.settings import Settings, SettingsError
from ground.coordinates.times import Instant
from ground.planning.arrays import PlanArrays, plan_arrays
from ground.planning.planner import plan, plan_all
from ground.planning.waiting import WaitingCost, cost_of_waiting
from ground.readers import read
from ground.scheduling.together import plan_together

__all__ = [
    "Body",
    "Burn",
    "Conjunction",
    "Instant",
    "Notice",
    "Outcome",
    "Plan",
    "PlanArrays",
    "Rejected",
    "Schedule",
    "ScheduledEvent",
    "Segment",
    "Settings",
    "SettingsError",
    "WaitingCost",
    "cost_of_waiting",
    "load_settings",
    "plan",
    "plan_all",
    "plan_arrays",
    "plan_together",
    "read",
]
