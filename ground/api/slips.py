"""Values that are allowed, but were probably meant in another unit. Each is still used as it is given."""

import math
from typing import NamedTuple

from ground.api.conjunction import Notice
from ground.api.settings import Settings, flag


class Usual(NamedTuple):
    unit: str
    low: float
    if_below: str
    high: float = math.inf
    if_above: str = ""


USUAL = {
    "thrust": Usual("newtons", 1e-5, "kN", 2.0, "mN"),
    "mass": Usual("kilograms", 0.5, "tonnes", 20_000.0, "grams"),
    "isp": Usual("seconds", 20.0, "km/s", 10_000.0, "m/s"),
    "accel": Usual("m/s²", 1e-6, "km/s²", 0.01, "mm/s²"),
    "hbr": Usual("metres", 0.1, "km", 1000.0, "mm or cm"),
    "miss": Usual("metres", 10.0, "km"),
    "pc": Usual("parts of one", 0.0, "", 0.009, "per cent"),
    "trigger_pc": Usual("parts of one", 0.0, "", 0.09, "per cent"),
    "thrust_margin": Usual("parts of one", 0.0, "", 0.49, "per cent"),
    "lead": Usual("seconds", 25.0, "minutes, hours or orbits"),
    "reserve": Usual("seconds", 1.0, "minutes or a share"),
    "max_slew": Usual("degrees a second", 0.005, "radians"),
}
SUSPECT_RADIUS_SHARE = 0.05
"""An `--hbr` below this share of the message's own was probably meant as kilometres."""
UNIT_SLIP, FAR_BELOW, INSIDE_BODY = "unit_slip", "hbr_far_below", "miss_inside_body"


def _slip(name: str, value: float | None, what: str | None = None) -> Notice | None:
    usual = USUAL[name]
    if not value or usual.low <= value <= usual.high:
        return None
    size, meant = ("small", usual.if_below) if value < usual.low else ("large", usual.if_above)
    what = what or f"{flag(name)} {value:g}"
    return Notice(UNIT_SLIP, f"{what} is in {usual.unit}, and unusually {size}; was it meant in {meant}?")


def _thrust_slips(settings: Settings) -> list[Notice | None]:
    parts = [_slip("thrust", settings.thrust), _slip("mass", settings.mass)]
    if any(parts) or settings.accel:
        return [*parts, _slip("accel", settings.accel)]
    usual, accel_m_s2 = USUAL["accel"], settings.accel_m_s2
    if usual.low <= accel_m_s2 <= usual.high:
        return []
    text = (
        f"--thrust {settings.thrust:g} over --mass {settings.mass:g} is {accel_m_s2:g} m/s², unusual for a "
        "low-thrust satellite; they are in newtons, not mN, and kilograms"
    )
    return [Notice(UNIT_SLIP, text)]


def setting_slips(settings: Settings) -> tuple[Notice, ...]:
    """All but those of `radius_slips`."""
    names = ("isp", "pc", "trigger_pc", "thrust_margin", "lead", "reserve", "max_slew")
    found = _thrust_slips(settings) + [_slip(name, getattr(settings, name)) for name in names]
    return tuple(filter(None, found))


def radius_slips(settings: Settings, stated_m: float | None) -> tuple[Notice, ...]:
    """Of the radius and the miss target. `stated_m` is a message's own radius."""
    hbr_m, miss_m = settings.hbr, settings.miss
    if hbr_m is None:
        radius = _slip("hbr", stated_m, "the message's hard-body radius")
    elif stated_m and hbr_m < SUSPECT_RADIUS_SHARE * stated_m:
        text = (
            f"--hbr {hbr_m:g} is in metres, and far below the message's {stated_m:g} m; was it meant in km?"
        )
        radius = Notice(FAR_BELOW, text)
    else:
        radius = _slip("hbr", hbr_m)
    body_m = hbr_m or stated_m or 0.0
    if miss_m and miss_m <= body_m:
        text = f"--miss {miss_m:g} is in metres, and inside the {body_m:g} m hard body; was it meant in km?"
        miss: Notice | None = Notice(INSIDE_BODY, text)
    else:
        miss = _slip("miss", miss_m)
    return tuple(filter(None, (radius, miss))) if radius or miss else ()
