"""The straight-line and the curved-orbit probability side by side: which counts, and where they part."""

from ground.api.conjunction import is_message
from ground.api.results import Outcome, Plan
from ground.api.settings import Settings

TOLERATED_RATIO = 1.02
"""NASA CARA's limit on the straight-line probability's error."""
NEGLIGIBLE_PC = 1e-12
NEGLIGIBLE_SHARE = 1e-3
"""An error is not worth a mention where both figures are below that, and this far below the target."""


def goes_by_curves(plan: Plan, settings: Settings) -> bool:
    """Whether the curved-orbit probability is one that a target must hold by."""
    model = plan.conjunction and settings.pc_model_for(is_message(plan.conjunction))
    return model in ("both", "curved")


def deciding_pc(outcome: Outcome, plan: Plan, settings: Settings) -> float | None:
    """The larger of the figures that a target must hold by."""
    if outcome.pc_curved is None or not goes_by_curves(plan, settings):
        return outcome.pc
    return outcome.pc_curved if settings.pc_model == "curved" else max(outcome.pc_curved, outcome.pc or 0.0)


def models_differ(outcome: Outcome, settings: Settings, ratio: float = TOLERATED_RATIO) -> bool:
    """Whether it has both probabilities, and they are far enough apart to matter."""
    pc, curved = outcome.pc, outcome.pc_curved
    if pc is None or curved is None:
        return False
    negligible = min(NEGLIGIBLE_PC, NEGLIGIBLE_SHARE * (settings.target_pc or 1))
    return max(pc, curved) > max(negligible, ratio * min(pc, curved))
