"""The state before the burn, and the burn as manoeuvre blocks, as an OPM."""

import math

from ground.api.conjunction import Notice
from ground.api.results import Segment
from ground.api.settings import Settings
from ground.export import kvn, propellant, remarks
from ground.planning.track import Track
from ground.readers.keywords import STATE

VERSION = "3.0"  # Its schema, though not its text, lets an unknown MAN_DELTA_MASS be zero.
EPOCH_LEAD_S = 1  # A propagator can miss an ignition that falls on its very first instant.


def notices(settings: Settings, track: Track) -> tuple[Notice, ...]:
    """What keeps the file from conforming: sections 3.2.4.9 and 3.2.4.7 of the standard."""
    needed = {"--mass in kg": settings.mass, "--isp in seconds": settings.isp}
    cures = [cure for cure, value in needed.items() if value is None]
    if not (track.arcs and cures):
        return ()
    faults = "MASS is left out and " * (settings.mass is None) + "MAN_DELTA_MASS is zero"
    text = (
        f"{faults}, though the standard asks for a mass and its loss beside a manoeuvre; "
        f"give {' and '.join(cures)}"
    )
    return (Notice("opm_without_mass" if settings.mass is None else "opm_without_isp", text),)


def write(about: list[str], settings: Settings, track: Track) -> list[str]:
    epoch_s = math.floor(track.start_s) - EPOCH_LEAD_S if track.arcs else 0
    position_m, velocity_m_s = track.at(epoch_s)[0]
    changes_kg = propellant.mass_changes_kg(settings, track)
    if track.arcs:
        about = [
            *about,
            f"The state is the message's, propagated back from TCA by {remarks.model(settings)}. "
            "Other dynamics will not bring it to the same miss: apply the blocks to your own state.",
            "Each block is a constant acceleration of MAN_DV over MAN_DURATION, held in the satellite's "
            "moving RTN axes. It is not an impulse at ignition.",
            propellant.remark(settings)
            if changes_kg
            else "MAN_DELTA_MASS is zero because no loss of mass is modelled. It is no propellant estimate.",
        ]
    lines = [
        *kvn.header("OPM", VERSION, about),
        "",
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
        lines += ["", *kvn.comments(purpose), *_block(arc, track, changes_kg.get(arc))]
    return lines


def _block(arc: Segment, track: Track, change_kg: float | None) -> list[str]:
    # The duration is between the rounded edges, so that no block overlaps the next.
    ignition, cutoff = track.tca + arc.start_s, track.tca + arc.end_s
    delta_v_m_s = track.accel_m_s2 * (arc.end_s - arc.start_s)
    return [
        kvn.pair("MAN_EPOCH_IGNITION", kvn.epoch(ignition)),
        kvn.pair("MAN_DURATION", f"{cutoff - ignition:.6f} [s]"),
        kvn.pair("MAN_DELTA_MASS", f"{kvn.scientific(change_kg) if change_kg else 0.0} [kg]"),
        kvn.pair("MAN_REF_FRAME", "RTN"),
        *(
            kvn.pair(f"MAN_DV_{axis}", f"{kvn.kilo(delta_v_m_s * share)} [km/s]")
            for axis, share in enumerate(arc.direction_rtn, 1)
        ),
    ]
