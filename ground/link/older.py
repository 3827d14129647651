"""What a flight program of the first release cannot do, and what the ground does about it."""

from collections.abc import Callable
from dataclasses import replace

from ground.api.errors import UserError
from ground.api.settings import Settings
from ground.kernel.packets import Curvature, Options, Parameters2
from ground.link.session import Session

OLDER = "the target runs a flight program of the first release"


def require(session: Session, what: str) -> None:
    """For a command or flag that such a target has no packet for."""
    if not session.extended:
        raise UserError(f"{what}: {OLDER}, which cannot do this; install this release on it first")


def fit(wanted: Parameters2, warn: Callable[[str], None]) -> None:
    """Take the options out of parameters for such a target. Only the model is dropped; others are refused."""
    options = wanted.options
    asked = {
        "--return-to": options.return_to,
        "--reserve": options.reserve_s,
        "--max-slew": options.max_slew_rad_s,
    }
    if flags := [flag for flag, value in asked.items() if value]:
        raise UserError(f"{flags[0]}: {OLDER}, which has no such setting; install this release on it first")
    if wanted.options.curvature in (Curvature.BOTH, Curvature.ALONE):
        warn(f"warning: {OLDER}, so it goes by the straight-line Pc alone; install this release on it")
    wanted.options = Options()


def settings_for(session: Session, settings: Settings) -> Settings:
    """As the target will go by them."""
    if session.extended:
        return settings
    return replace(settings, pc_model="chan" if settings.pc_model == "chan" else "exact")
