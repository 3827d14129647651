"""A simulated thruster's faults, and the thrust that it delivers under them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ground.api.errors import UserError
from ground.api.settings import NoThrust
from ground.coordinates.times import Instant
from ground.kernel.packets import MAX_DROPOUTS, NEVER_US, Arc, Dropout, Faults, Thrust, clipped, length_us


class Thruster(NamedTuple):
    """As `--dropout` and `--thrust-error` give it."""

    dropouts: Sequence[NoThrust] = ()
    error: float | None = None


def faults_of(thruster: Thruster, tcas: Iterable[Instant]) -> Faults | None:
    """None for a perfect one. A dropout in seconds before TCA comes before each of these."""
    if not thruster.dropouts and thruster.error is None:
        return None
    spans = {
        tuple((tca + edge_s).tai_us for edge_s in window.from_tca_s(tca))
        for tca in tcas
        for window in thruster.dropouts
    }
    joined: list[Dropout] = []
    for start_us, end_us in sorted(spans):
        if joined and start_us <= joined[-1].end_us:
            joined[-1] = Dropout(joined[-1].start_us, max(joined[-1].end_us, end_us))
        elif start_us < end_us:
            joined.append(Dropout(start_us, end_us))
    if len(joined) > MAX_DROPOUTS:
        raise UserError(
            f"--dropout: over all events that is {len(joined)} dropouts, and the bench holds {MAX_DROPOUTS}; "
            "give fewer, or give UTC times"
        )
    faults = Faults(thruster.error or 0.0, len(joined))
    for index, dropout in enumerate(joined):
        faults.dropouts[index] = dropout
    return faults


def delivered(commanded: Arc, faults: Faults | None) -> Iterator[Arc]:
    if faults is None:
        yield commanded
        return
    thrust = Thrust(*((1.0 + faults.thrust_error) * part for part in commanded.thrust))
    arc, on_us = Arc(commanded.start_us, commanded.end_us, thrust, commanded.owner), -NEVER_US
    dropouts = [faults.dropouts[index] for index in range(faults.dropout_count)]
    for off_us, next_on_us in (*dropouts, Dropout(NEVER_US, NEVER_US)):
        if length_us(piece := clipped(arc, on_us, off_us)) > 0:
            yield piece
        on_us = next_on_us
