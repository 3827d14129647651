"""A conjunction and the settings, in the flight planner's terms."""

import struct
from collections.abc import Iterable
from dataclasses import replace
from math import sqrt

from flight.dynamics.orbit import Dynamics
from flight.limits import MAX_WINDOWS
from flight.numerics.vectors import ZERO_SYM, Sym3
from flight.planning import records
from flight.risk.conjunction import Conjunction as FlightConjunction
from flight.risk.conjunction import PcModel
from ground.conjunction import Body, Conjunction, Notice
from ground.settings import Settings, instant
from ground.times import Instant

Span = tuple[float, float]

SUSPECT_RADIUS_SHARE = 0.05
"""An `--hbr` below this share of the message's own was probably meant as kilometres."""

_CONJUNCTION = struct.Struct("19d")  # several times quicker than setting the record field by field


class Refusal(ValueError):
    """The settings cannot be applied to this conjunction."""


def flight_settings(settings: Settings) -> records.Settings:
    return records.Settings(
        accel_m_s2=settings.accel_m_s2,
        miss_m=settings.miss or 0.0,
        pc=settings.target_pc or 0.0,
        trigger_pc=settings.trigger_pc or 0.0,
        thrust_margin=settings.thrust_margin,
        lead_s=settings.lead or 0.0,
        warm_up_s=settings.warm_up,
        horizon_orbits=settings.horizon,
        nodes_per_orbit=settings.nodes_per_orbit,
        method=records.Method[settings.method.upper()],
        pc_model=PcModel[settings.pc_model.upper()],
        dynamics=Dynamics[settings.dynamics.upper().replace("-", "_")],
        attitude=records.Attitude[settings.attitude.upper()],
        whole_intervals=settings.no_refine,
    )


def _spelling(name: str | None) -> str:
    """A name or catalogue number, whatever its case, spacing and leading zeros."""
    return " ".join((name or "").casefold().split()).lstrip("0")


def identity(body: Body) -> str:
    """The same in every message about one object; empty if it has neither number nor name."""
    return _spelling(body.designator) or _spelling(body.name)


def _is_second(conjunction: Conjunction, satellite: str) -> bool:
    bodies, wanted = (conjunction.primary, conjunction.secondary), _spelling(satellite)
    for names in (
        [_spelling(body.designator) for body in bodies],
        [_spelling(body.name) for body in bodies],
        ["object1", "object2"],
        ["object 1", "object 2"],
        ["1", "2"] if conjunction.tca is None else [],
    ):
        if wanted and names.count(wanted) == 2:
            raise Refusal(f"--satellite {satellite!r} fits both objects; give its number, OBJECT1 or OBJECT2")
        if wanted and wanted in names:
            return names[1] == wanted
    known = " and ".join(f"{body.name or 'unnamed'} ({body.designator or 'no number'})" for body in bodies)
    raise Refusal(f"--satellite {satellite!r} is neither object: they are {known}; OBJECT2 picks the second")


def with_choices(conjunction: Conjunction, settings: Settings) -> Conjunction:
    """The conjunction after `--satellite`, `--hbr` and `--now`, less the warnings that they answer."""
    answered: tuple[str, ...] = ()
    raised: tuple[Notice, ...] = ()
    if settings.satellite is not None and _is_second(conjunction, settings.satellite):
        conjunction = replace(conjunction, primary=conjunction.secondary, secondary=conjunction.primary)
    if settings.hbr is not None:
        if settings.hbr < SUSPECT_RADIUS_SHARE * (conjunction.hbr_m or 0.0):
            text = f"--hbr {settings.hbr:g} is in metres, and far below the message's {conjunction.hbr_m:g} m"
            raised = (Notice("hbr_far_below", text),)
        conjunction = replace(conjunction, hbr_m=settings.hbr, hbr_source="--hbr")
        answered += ("hbr_",)
    if settings.now is not None:
        if conjunction.tca is None:
            raise Refusal("--now needs a date of closest approach, and a table has none; use --lead")
        answered += ("no_creation_date",)
    if raised or (answered and conjunction.warnings):
        kept = tuple(notice for notice in conjunction.warnings if not notice.code.startswith(answered))
        conjunction = replace(conjunction, warnings=kept + raised)
    return conjunction


def alert_time(conjunction: Conjunction, settings: Settings) -> Instant | None:
    """When the alert is in hand."""
    return conjunction.created if settings.now is None else instant(settings.now)


def _inertial_covariance(body: Body) -> tuple[float, ...] | None:
    """A C Aᵀ for the object's own RTN axes A, written out because every table row comes through here."""
    x, y, z = body.position_m
    vx, vy, vz = body.velocity_m_s
    nx, ny, nz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
    radius, momentum = sqrt(x * x + y * y + z * z), sqrt(nx * nx + ny * ny + nz * nz)
    if body.covariance_rtn is None or radius == 0 or momentum == 0:
        return None
    x, y, z, nx, ny, nz = x / radius, y / radius, z / radius, nx / momentum, ny / momentum, nz / momentum
    tx, ty, tz = ny * z - nz * y, nz * x - nx * z, nx * y - ny * x
    rr, tr, tt, nr, nt, nn = body.covariance_rtn[:6]
    xr, xt, xn = x * rr + tx * tr + nx * nr, x * tr + tx * tt + nx * nt, x * nr + tx * nt + nx * nn
    yr, yt, yn = y * rr + ty * tr + ny * nr, y * tr + ty * tt + ny * nt, y * nr + ty * nt + ny * nn
    zr, zt, zn = z * rr + tz * tr + nz * nr, z * tr + tz * tt + nz * nt, z * nr + tz * nt + nz * nn
    return (
        xr * x + xt * tx + xn * nx,
        xr * y + xt * ty + xn * ny,
        xr * z + xt * tz + xn * nz,
        yr * y + yt * ty + yn * ny,
        yr * z + yt * tz + yn * nz,
        zr * z + zt * tz + zn * nz,
    )


def combined_covariance(conjunction: Conjunction) -> Sym3:
    """Of position, in inertial axes. Zero unless both objects have one: half could hide the risk."""
    first, second = _inertial_covariance(conjunction.primary), _inertial_covariance(conjunction.secondary)
    return Sym3(*map(float.__add__, first, second)) if first and second else ZERO_SYM


def flight_conjunction(conjunction: Conjunction) -> FlightConjunction:
    primary, secondary = conjunction.primary, conjunction.secondary
    return FlightConjunction.from_buffer_copy(
        _CONJUNCTION.pack(
            *primary.position_m,
            *primary.velocity_m_s,
            *secondary.position_m,
            *secondary.velocity_m_s,
            *combined_covariance(conjunction),
            conjunction.hbr_m or 0.0,
        )
    )


def merge(spans: Iterable[Span], earliest_s: float) -> list[Span]:
    """The windows that matter between an earliest start and TCA, in order, with overlaps joined."""
    joined: list[Span] = []
    for start_s, end_s in sorted(spans):
        if end_s <= earliest_s or start_s >= 0:
            continue
        if joined and start_s <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(joined[-1][1], end_s)
        else:
            joined.append((start_s, end_s))
    if len(joined) > MAX_WINDOWS:
        raise Refusal(
            f"{len(joined)} windows without thrust (--no-thrust and eclipses) do not fit in the planner's "
            f"{MAX_WINDOWS}; join some, or shorten --horizon"
        )
    return joined
