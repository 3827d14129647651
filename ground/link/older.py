"""What a flight program of the first release cannot do, and what the ground does about it."""

from collections.abc import Callable

from ground.api.errors import UserError
from ground.kernel.packets import Curvature, Options, Parameters2

OLDER = "the target runs a flight program of the first release"


def fit(wanted: Parameters2, warn: Callable[[str], None]) -> None:
    """Take the options out of parameters for such a target. A return is refused rather than dropped."""
    if wanted.options.return_to:
        raise UserError(f"--return-to: {OLDER}, which cannot return; install this release on it first")
    if wanted.options.curvature in (Curvature.BOTH, Curvature.ALONE):
        warn(f"warning: {OLDER}, so it goes by the straight-line Pc alone; install this release on it")
    wanted.options = Options()
