"""What the packets' fields mean beyond their bytes: units, ranges, alarms, and the wording of codes."""

import re
from collections.abc import Mapping
from enum import IntEnum
from typing import Any

from ground.kernel import limits, packets
from ground.kernel.dictionary import Field, number_kind

TEXTS: tuple[Mapping[Any, str], ...] = (
    packets.STATUS_TEXT,
    packets.REFUSAL_TEXT,
    packets.STANDING_TEXT,
    packets.HAPPENING_TEXT,
    packets.SEARCH_TEXT,
    packets.HOMECOMING_TEXT,
    packets.EPISODE_TEXT,
)
UNITS = {
    r"_m_s2$": "m/s^2",
    r"_m_s(_[xyz])?$": "m/s",
    r"_rad_s$": "rad/s",
    r"_m_per_day$": "m/day",
    r"_m2(_[xyz]{2})?$": "m^2",
    r"_m(_[xyz])?$": "m",
    r"_us$": "us",
    r"_ns$": "ns",
    r"_s$": "s",
    r"_orbits$": "orbits",
}
"""By a field's name. The first that fits holds."""
RANGES: dict[str, tuple[float, float | None]] = {
    r"(^|_)pc(_curved)?$|_curved$|thrust_margin$": (0, 1),
    r"settings_miss_m$": (0, limits.MAX_DISTANCE_M),
    r"miss_m$|smd$": (0, None),
    r"accel_m_s2$": (0, limits.MAX_ACCEL_M_S2),
    r"^(parameters_)?hbr_m$": (0, limits.MAX_RADIUS_M),
    r"_orbits$": (0, limits.MAX_ORBITS),
    r"nodes_per_orbit$": (0, limits.MAX_NODES_PER_ORBIT),
    r"warm_up_s$": (0, packets.MAX_WARM_UP_S),
    r"settings_lead_s$|reserve_s$|delta_v_limit_m_s$|options_max_slew_rad_s$": (0, limits.UNLIMITED_S),
    r"forbidden_count$": (0, packets.MAX_FORBIDDEN),
    r"dropout_count$": (0, packets.MAX_DROPOUTS),
    r"^events$": (0, limits.MAX_EVENTS),
}
"""Inclusive. In a report, a value outside its range is unknown."""
RAISED = "anomaly_raised"
Raised: Any = IntEnum("Raised", {"NONE": -1} | {each.name: each.value for each in packets.Happening})  # type: ignore[misc]
ALARMS: dict[str, dict[str, str]] = {
    RAISED: dict.fromkeys((each.name for each in packets.Happening), "warning")
    | dict.fromkeys(("FIRST_START", "RESTARTED", "EVENT_PASSED", "ABORTED"), "watch")
    | dict.fromkeys(("TARGET_MISSED", "CONFLICT", "THRUST_UNCOMMANDED"), "critical"),
    "event_standing": dict.fromkeys(("TOO_LATE", "UNREACHABLE", "OVER_LIMIT", "CONFLICT"), "critical")
    | {"UNSUPPORTED": "warning"},
    "outlook_search": dict.fromkeys(("PROVED", "EXHAUSTED"), "critical"),
    "outlook_homecoming": dict.fromkeys(("LATE", "BLOCKED", "OVER_LIMIT", "OUT_OF_REACH"), "watch"),
}
"""For a parameter, the level of each value that is not normal."""
SIGNIFICANCE = {
    command: significance
    for commands, significance in {
        ("set_mode",): (
            "critical",
            "ACTIVE lets the satellite thrust by itself; any other mode stops a dodge.",
        ),
        ("veto",): ("critical", "A vetoed event is not dodged. Lifting a veto can start a burn at once."),
        ("forget",): ("critical", "The event is not dodged unless a message about it is sent again."),
        ("abort",): ("vital", "No event is dodged until the mode is ACTIVE again."),
        ("set_time",): ("critical", "A wrong time moves every burn, and drops the events that it passes."),
        ("set_parameters", "set_parameters_2"): ("critical", "Every parameter is replaced, and every plan."),
        ("alert", "alert_2"): ("critical", "In active mode, a message can start a burn or cancel one."),
    }.items()
    for command in commands
}


def _by_name(table: Mapping[str, Any], field: Field) -> Any:
    is_number = not isinstance(field.kind, str) and field.kind is not bool
    return next((each for name, each in table.items() if is_number and re.search(name, field.name)), None)


def unit_of(field: Field) -> str | None:
    return _by_name(UNITS, field)  # type: ignore[no-any-return]


def range_of(field: Field) -> tuple[float, float | None] | None:
    return _by_name(RANGES, field)  # type: ignore[no-any-return]


def is_time(field: Field) -> bool:
    """Whether it is always a date. A forbidden span's ends may count from a TCA."""
    return unit_of(field) == "us" and number_kind(field) == "signed" and "forbidden" not in field.name


def texts_of(kind: Any) -> Mapping[Any, str]:
    """The wording of an enumeration's members, if they have any."""
    return next((texts for texts in TEXTS if kind.__name__.endswith(type(next(iter(texts))).__name__)), {})


def label_text(member: Any) -> str:
    return re.sub(r"{value.*?}", "`value`", texts_of(type(member)).get(member, ""))
