"""The orbits that `export` wrote on this computer, kept so that `uplink` knows their thrust exactly."""

import hashlib
import json
import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from ground.coordinates.times import Instant
from ground.kernel.files import write_atomically
from ground.kernel.orbits import State, Vec3
from ground.kernel.packets import NEVER_US, Arc, Thrust
from ground.link.folder import state_folder
from ground.link.payloads import as_held
from ground.planning.request import identity
from ground.planning.track import Track
from ground.screening.exports import Base, arcs_of, base_of

VERSION_KEY, FORMAT_VERSION = "backsweep_export", 1
KEPT = 64
"""For each satellite, the newest. A screening comes back within days."""


class Recorded(NamedTuple):
    base: Base
    """Which burns it includes is not known to `export`."""
    created_us: int
    arcs: list[Arc]


def _name(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:24]


def _folder(satellite: str) -> Path:
    return state_folder() / "exports" / _name(satellite.encode(errors="replace"))


def record(track: Track) -> None:
    """Raises `OSError`."""
    message, created = track.conjunction, track.conjunction.created
    base = base_of(as_held(replace(message, created=created or track.tca)), -NEVER_US)
    fields = {
        VERSION_KEY: FORMAT_VERSION,
        "message_id": base.id,
        "other_object": base.other_object,
        "created_us": created.tai_us if created else -NEVER_US,
        "tca_us": base.tca.tai_us,
        "state": [*base.state.position_m, *base.state.velocity_m_s],
        "arcs": [
            [start, end, owner, *rtn] for start, end, rtn, owner in arcs_of(track.plan, track.accel_m_s2)
        ],
    }
    folder, content = _folder(identity(message.primary)), json.dumps(fields).encode()
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(folder / f"{_name(content)}.json", content)
    with suppress(OSError):  # another command may be doing the same
        for path in sorted(folder.glob("*.json"), key=lambda path: path.stat().st_mtime)[:-KEPT]:
            path.unlink()


def _parse(fields: dict[str, Any]) -> Recorded:
    x, y, z, vx, vy, vz = map(float, fields["state"])
    arcs = [
        Arc(int(start), int(end), Thrust(*map(float, rtn)), int(owner))
        for start, end, owner, *rtn in fields["arcs"]
    ]
    if fields[VERSION_KEY] != FORMAT_VERSION or not math.isfinite(x + y + z + vx + vy + vz):
        raise ValueError
    names, tca = (str(fields["message_id"]), str(fields["other_object"])), Instant(int(fields["tca_us"]))
    state = State(Vec3(x, y, z), Vec3(vx, vy, vz))
    return Recorded(Base(*names, tca, state, -NEVER_US), int(fields["created_us"]), arcs)


def recorded(satellite: str, warn: Callable[[str], None]) -> list[Recorded]:
    found = []
    for path in sorted(_folder(satellite).glob("*.json")):
        try:
            found.append(_parse(json.loads(path.read_bytes())))
        except (OSError, ValueError, KeyError, TypeError, OverflowError):
            warn(f"warning: {path}: this record of an export cannot be read, so its burn may go unrecognised")
    return found
