"""The state before the burn, and the burn as manoeuvre blocks, as an OPM."""

import math

from ground.api.conjunction import Notice
from ground.api.results import Segment
from ground.api.settings import Settings
from ground.export import kvn, remarks
from ground.planning.track import Track
from ground.readers.keywords import STATE

VERSION = "3.0"  # The first whose schema lets MAN_DELTA_MASS be zero, as it is in our model.
EPOCH_LEAD_S = 1  # A propagator can miss an ignition that falls on its very first instant.


def notices(settings: Settings, track: Track) -> tuple[Notice, ...]:
    if not track.arcs or settings.mass is not None:
        return ()
    text = (
        "the standard asks for MASS beside a manoeuvre, but --accel gives none, so it is left out; "
        "give --thrust and --mass if the reader needs it"
    )
    return (Notice("opm_without_mass", text),)


def write(about: list[str], settings: Settings, track: Track) -> list[str]:
    epoch_s = math.floor(track.start_s) - EPOCH_LEAD_S if track.arcs else 0
    position_m, velocity_m_s = track.at(epoch_s)[0]
    if track.arcs:
        about = [
            *about,
            f"The state is the message's, propagated back from TCA by {remarks.model(settings)}. "
            "Other dynamics will not bring it to the same miss: apply the blocks to your own state.",
            "Each block is a constant acceleration of MAN_DV over MAN_DURATION, held in the satellite's "
            "moving RTN axes. It is not an impulse at ignition.",
            "MAN_DELTA_MASS is zero because no loss of mass is modelled. It is no propellant estimate.",
        ]
    lines = [
        *kvn.header("OPM", VERSION, about),
        *kvn.metadata(track.conjunction.primary),
        "",
        kvn.pair("EPOCH", kvn.epoch(track.tca + epoch_s)),
    ]
    for (keyword, unit), value in zip(STATE.items(), (*position_m, *velocity_m_s), strict=True):
        lines.append(kvn.pair(keyword, f"{kvn.kilo(value)} [{unit}]"))
    if settings.mass is not None:
        lines += ["", kvn.pair("MASS", f"{settings.mass:.6f} [kg]")]
    returning = set(track.plan.return_segments)
    for arc in track.arcs:
        purpose = ["Return." if arc in returning else "Dodge."] if returning else []
        lines += ["", *kvn.comments(purpose), *_block(arc, track)]
    return lines


def _block(arc: Segment, track: Track) -> list[str]:
    # The duration is between the rounded edges, so that no block overlaps the next.
    ignition, cutoff = track.tca + arc.start_s, track.tca + arc.end_s
    delta_v_m_s = track.accel_m_s2 * (arc.end_s - arc.start_s)
    return [
        kvn.pair("MAN_EPOCH_IGNITION", kvn.epoch(ignition)),
        kvn.pair("MAN_DURATION", f"{cutoff - ignition:.6f} [s]"),
        kvn.pair("MAN_DELTA_MASS", "0.0 [kg]"),
        kvn.pair("MAN_REF_FRAME", "RTN"),
        *(
            kvn.pair(f"MAN_DV_{axis}", f"{kvn.kilo(delta_v_m_s * share)} [km/s]")
            for axis, share in enumerate(arc.direction_rtn, 1)
        ),
    ]
