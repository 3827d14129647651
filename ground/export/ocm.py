"""The manoeuvred orbit, its covariance and the thrust, as an OCM (CCSDS 502.0-B-3, section 6)."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from ground.api.errors import UserError
from ground.api.settings import Settings
from ground.coordinates.frames import EME2000
from ground.coordinates.times import Instant
from ground.export import kvn, oem, overlay, propellant, remarks
from ground.export.ephemeris.model import RTN_NAMES, STATE_SIZE, Changes, Ephemeris, Stretch
from ground.kernel.orbits import EARTH_RADIUS_M, MU_M3_S2
from ground.planning.track import Track
from ground.readers.fields import InputError, place, quoted

VERSION = "3.0"
PADDING_ROWS = 5  # TraCSS asks for so many beyond each end of the useable span.
DIGEST_CHARACTERS = 12  # Enough that no two of an operator's files share a MESSAGE_ID.
# In the standard's order.
OPERATOR_KEYWORDS = (
    *(f"ORIGINATOR_{detail}" for detail in ("POC", "POSITION", "PHONE", "EMAIL", "ADDRESS")),
    *("OPERATOR", "OWNER", "COUNTRY"),
)
SETTABLE = (
    *("ORIGINATOR", "MESSAGE_ID", "OBJECT_NAME", "INTERNATIONAL_DESIGNATOR", "OBJECT_DESIGNATOR"),
    *(*OPERATOR_KEYWORDS, "TRAJ_BASIS"),
)

_UNITS = ("km",) * 3 + ("km/s",) * 3 + ("km/s**2",) * 3
# An OEM's local axes do not rotate: its velocity terms are inertial ones, resolved along them.
_LOCAL_AXES = {**dict.fromkeys(RTN_NAMES, "RSW_INERTIAL"), "TNW": "TNW_INERTIAL"}
_BLOCK_ELEMENTS = {"TRAJ": "ORB"}

Keywords = Mapping[str, str | None]
"""In order. Those without a value are left out."""


class _Block(NamedTuple):
    name: str
    keywords: Keywords
    data: Sequence[str] = ()
    comments: Sequence[str] = ()

    def lines(self) -> list[str]:
        head = [*kvn.comments(self.comments), *_pairs(self.keywords)]
        return [f"{self.name}_START", *head, *self.data, f"{self.name}_STOP", ""]


class _Path(NamedTuple):
    """What one trajectory block is made from."""

    rows: list[tuple[Instant, tuple[float, ...]]]
    useable: tuple[Instant, Instant]
    frame: str = EME2000
    frame_epoch: Instant | None = None
    interpolation: tuple[str, str] | tuple[None, None] = ("LAGRANGE", str(oem.DEGREE))


def keywords_from(given: Iterable[str]) -> dict[str, str]:
    """From `KEY=VALUE` texts. Raises UserError."""
    keywords: dict[str, str] = {}
    for text in given:
        key, _, value = (part.strip() for part in text.partition("="))
        key, value = key.upper(), kvn.plain(value).strip()
        if key not in SETTABLE or not value:
            raise UserError(f"--keyword {quoted(text)}: write KEY=VALUE, with one of {', '.join(SETTABLE)}")
        if key in keywords:
            raise UserError(f"--keyword {key} is given twice; remove one")
        if kvn.name(value) != value or kvn.pair(key, value) != f"{key} = {value}":
            raise UserError(f"--keyword {key}: the value must fit on one line, with no [, ] or =; change it")
        keywords[key] = value
    return keywords


def write(
    about: list[str],
    settings: Settings,
    track: Track,
    events: Sequence[Track],
    ephemeris: Ephemeris | None,
    given: Mapping[str, str],
) -> list[str]:
    """The orbit is the ephemeris's with the burn added, or else `track`'s. `given` is the user's keywords."""
    if ephemeris:
        changes = overlay.changes(track, ephemeris)
        paths = [_operators_path(stretch, changes) for stretch in ephemeris.stretches]
        origin = overlay.origin(settings, track)
    else:
        rows = oem.rows(track, events)
        paths, origin = [_Path(rows, (rows[0][0], rows[-1][0]))], oem.origin(settings)
    if len(paths) == 1:  # Padding would open gaps between several.
        paths = [_padded(paths[0], track, events)]
    basis = given.get("TRAJ_BASIS", "PREDICTED")
    blocks = [
        *(_trajectory(number, path, basis) for number, path in enumerate(paths, 1)),
        *([_Block("PHYS", {"WET_MASS": f"{settings.mass:.6f} [kg]"})] if settings.mass else []),
        *(_covariances(ephemeris) if ephemeris else []),
        *_manoeuvres(settings, track),
        *([] if ephemeris else [_perturbations(settings)]),
    ]
    metadata = _metadata(track, paths, blocks, given)
    body = [line for block in (metadata, *blocks) for line in block.lines()]
    digest = hashlib.sha256(kvn.encode(body)).hexdigest()[:DIGEST_CHARACTERS]
    identifier = given.get("MESSAGE_ID", f"{metadata.keywords['OBJECT_DESIGNATOR']:.40}_{digest}")
    header = kvn.header("OCM", VERSION, [*about, origin], given.get("ORIGINATOR", kvn.ORIGINATOR))
    return [*header, kvn.pair("MESSAGE_ID", identifier), "", *body[:-1]]


def _pairs(keywords: Keywords) -> list[str]:
    return [kvn.pair(keyword, value) for keyword, value in keywords.items() if value]


def _units(units: Iterable[str]) -> str:
    return f"[{','.join(units)}]"


def _metadata(track: Track, paths: list[_Path], blocks: list[_Block], given: Mapping[str, str]) -> _Block:
    satellite = track.conjunction.primary
    start = kvn.epoch(min(path.rows[0][0] for path in paths))
    keywords = {
        "OBJECT_NAME": kvn.name(satellite.name or satellite.designator),
        "INTERNATIONAL_DESIGNATOR": kvn.name(satellite.international_designator),
        "OBJECT_DESIGNATOR": kvn.name(satellite.designator),
        **dict.fromkeys(OPERATOR_KEYWORDS),
        "TIME_SYSTEM": "UTC",
        "EPOCH_TZERO": start,
        "OCM_DATA_ELEMENTS": ", ".join(_BLOCK_ELEMENTS.get(block.name, block.name) for block in blocks),
        "START_TIME": start,
        "STOP_TIME": kvn.epoch(max(path.rows[-1][0] for path in paths)),
    }
    if len(f"OCM_DATA_ELEMENTS = {keywords['OCM_DATA_ELEMENTS']}") > kvn.MAX_LINE_CHARACTERS:
        del keywords["OCM_DATA_ELEMENTS"]  # It is optional, and would be wrong if cut.
    return _Block("META", {keyword: given.get(keyword, value) for keyword, value in keywords.items()})


def _operators_path(stretch: Stretch, changes: Changes) -> _Path:
    method, degree = (
        stretch.metadata.get(key, ("",))[0] for key in ("INTERPOLATION", "INTERPOLATION_DEGREE")
    )
    return _Path(
        [(row.time, changes.get(row, row.values)) for row in stretch.rows],
        stretch.useable,
        stretch.metadata["REF_FRAME"][0],
        stretch.frame_epoch,
        (method, degree) if method and degree.isdecimal() else (None, None),  # An OCM takes both or neither.
    )


def _padded(path: _Path, track: Track, events: Sequence[Track]) -> _Path:
    """With rows to spare beyond each end of the useable span, unless that cuts off thrust or an event."""
    if len(path.rows) <= 2 * PADDING_ROWS:
        return path
    start = max(path.useable[0], path.rows[PADDING_ROWS][0])
    stop = min(path.useable[1], path.rows[-1 - PADDING_ROWS][0])
    needed = [track.tca + track.start_s, track.tca + track.end_s, *(event.tca for event in events)]
    return path._replace(useable=(start, stop)) if start <= min(needed) and max(needed) <= stop else path


def _trajectory(number: int, path: _Path, basis: str) -> _Block:
    size = min(len(values) for _, values in path.rows)
    keywords = {
        "TRAJ_ID": str(number),
        "TRAJ_BASIS": basis,
        "INTERPOLATION": path.interpolation[0],
        "INTERPOLATION_DEGREE": path.interpolation[1],
        "CENTER_NAME": "EARTH",
        "TRAJ_REF_FRAME": path.frame,
        "TRAJ_FRAME_EPOCH": kvn.epoch(path.frame_epoch) if path.frame_epoch else None,
        "USEABLE_START_TIME": kvn.epoch(path.useable[0]),
        "USEABLE_STOP_TIME": kvn.epoch(path.useable[1]),
        "TRAJ_TYPE": "CARTPV" if size == STATE_SIZE else "CARTPVA",
        "TRAJ_UNITS": _units(_UNITS[:size]),
    }
    return _Block("TRAJ", keywords, [kvn.state_line(time, values[:size]) for time, values in path.rows])


def _covariances(ephemeris: Ephemeris) -> Iterator[_Block]:
    """A block for each segment, and for each set of axes within it."""
    number = 0
    for stretch in ephemeris.stretches:
        own_axes = stretch.metadata["REF_FRAME"][0]
        try:
            by_axes = _by_axes(stretch, own_axes)
        except InputError as error:
            raise UserError(f"{place(ephemeris.file, error.line)}: {error}") from None
        for axes, matrices in by_axes.items():
            number += 1
            frame_epoch = stretch.frame_epoch if axes == own_axes else None
            keywords = {
                "COV_ID": str(number),
                "COV_BASIS": "PREDICTED",
                "COV_REF_FRAME": kvn.name(axes),
                "COV_FRAME_EPOCH": kvn.epoch(frame_epoch) if frame_epoch else None,
                "COV_TYPE": "CARTPV",
                "COV_ORDERING": "LTM",
                "COV_UNITS": _units(_UNITS[:STATE_SIZE]),
            }
            data = [
                " ".join([kvn.epoch(time), *(kvn.scientific(term / kvn.KM**2) for term in matrices[time])])
                for time in sorted(matrices)
            ]
            yield _Block("COV", keywords, data)


def _by_axes(stretch: Stretch, own_axes: str) -> dict[str, dict[Instant, tuple[float, ...]]]:
    by_axes: dict[str, dict[Instant, tuple[float, ...]]] = {}
    for epoch, stated, terms in stretch.covariances:
        axes = stated or own_axes
        matrices = by_axes.setdefault(_LOCAL_AXES.get(axes, axes), {})
        if matrices.setdefault(stretch.instant(*epoch), terms) != terms:
            raise InputError(f"there are two covariances for {epoch[0]}; remove one", epoch[1])
    return by_axes


def _manoeuvres(settings: Settings, track: Track) -> Iterator[_Block]:
    """A block for the dodge and one for the return, with a line for each direction of thrust.

    The lines give accelerations, since the standard takes a Δv for an impulse in the middle of its line.
    """
    returning, changes_kg = set(track.plan.return_segments), propellant.mass_changes_kg(settings, track)
    columns = {"MAN_DURA": "s"} | ({"DELTA_MASS": "kg"} if changes_kg else {})
    columns |= dict.fromkeys(("ACC_X", "ACC_Y", "ACC_Z"), "km/s**2")
    comments = [
        "Each line is a constant acceleration, held in the satellite's moving RTN axes. "
        "The trajectory already includes it.",
        *([propellant.remark(settings)] if changes_kg else []),
    ]
    for number, (is_return, arcs) in enumerate(groupby(track.arcs, returning.__contains__), 1):
        data = []
        for arc in arcs:
            ignition, cutoff = track.tca + arc.start_s, track.tca + arc.end_s
            values = [changes_kg[arc]] if changes_kg else []
            values += [track.accel_m_s2 * share / kvn.KM for share in arc.direction_rtn]
            data.append(
                " ".join([kvn.epoch(ignition), f"{cutoff - ignition:.6f}", *map(kvn.scientific, values)])
            )
        keywords = {
            "MAN_ID": f"{'RETURN' if is_return else 'DODGE'}_{number}",
            "MAN_BASIS": "PLANNED",
            "MAN_DEVICE_ID": "ALL",
            "MAN_PURPOSE": "ORBIT" if is_return else "COLA",
            "MAN_REF_FRAME": "RSW_ROTATING",
            "DC_TYPE": "CONTINUOUS",
            "MAN_COMPOSITION": ", ".join(["TIME_ABSOLUTE", *columns]),
            "MAN_UNITS": _units(columns.values()),
        }
        yield _Block("MAN", keywords, data, comments)


def _perturbations(settings: Settings) -> _Block:
    keywords = {
        "EQUATORIAL_RADIUS": f"{EARTH_RADIUS_M / kvn.KM:.15g} [km]",
        "GM": f"{MU_M3_S2 / kvn.KM**3:.15g} [km**3/s**2]",
    }
    return _Block("PERT", keywords, comments=[f"By {remarks.model(settings)}."])
