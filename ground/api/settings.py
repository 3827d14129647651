"""The planner's settings: one declaration for the flags, the TOML keys and the Python arguments."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, fields
from datetime import datetime
from typing import Any, Literal, get_args

from ground.api.errors import UserError
from ground.coordinates.times import Instant
from ground.kernel.limits import (
    MAX_ACCEL_M_S2,
    MAX_DISTANCE_M,
    MAX_NODES,
    MAX_NODES_PER_ORBIT,
    MAX_ORBITS,
    MAX_RADIUS_M,
    MIN_NODES_PER_ORBIT,
    MIN_PC,
    UNLIMITED_S,
)
from ground.text.signs import plain_signs

DEFAULT_PC = 1e-6
DEFAULT_RETURN_ORBITS = 8.0
ISP_RANGE_S = (1.0, 1e5)  # Wide of cold gas at one end, and of any ion engine at the other.

PcModel = Literal["both", "curved", "exact", "chan"]
Time = Instant | datetime | str
"""A UTC time. A `datetime` without a zone is taken as UTC."""


class SettingsError(UserError, ValueError):
    """A setting is out of range, or contradicts another."""


def flag(name: str) -> str:
    """A setting's name on the command line."""
    return "--" + name.replace("_", "-")


def _number(value: Any) -> float:
    try:
        if not isinstance(value, bool):
            number = float(plain_signs(value) if isinstance(value, str) else value)
            if math.isfinite(number):
                return number
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{value!r} is not a finite number")


def _within(low: float, high: float, ends: str = "(]") -> Callable[[Any], float]:
    def convert(value: Any) -> float:
        number = _number(value)
        if not (low < number or (low == number and ends[0] == "[")):
            raise ValueError(f"must be {'at least' if ends[0] == '[' else 'above'} {low:g}, not {number:g}")
        if not (number < high or (number == high and ends[1] == "]")):
            raise ValueError(f"must be {'at most' if ends[1] == ']' else 'below'} {high:g}, not {number:g}")
        return number

    return convert


def _node_count(value: Any) -> int:
    number = _within(MIN_NODES_PER_ORBIT, MAX_NODES_PER_ORBIT, "[]")(value)
    if not number.is_integer():
        raise ValueError(f"must be a whole number, not {number:g}")
    return int(number)


def _one_of(*choices: str) -> Callable[[Any], str]:
    def convert(value: Any) -> str:
        choice = plain_signs(str(value)).strip().lower().replace("_", "-")
        if choice not in choices:
            raise ValueError(f"must be {', '.join(choices[:-1])} or {choices[-1]}, not {value!r}")
        return choice

    return convert


def _return_goal(value: Any) -> str | None:
    goal = _one_of("slot", "orbit", "none")(value)
    return None if goal == "none" else goal


def _switch(value: Any) -> bool:
    if str(value).strip().lower() not in ("true", "false"):
        raise ValueError(f"must be true or false, not {value!r}")
    return str(value).strip().lower() == "true"


def instant(value: Any) -> Instant:
    """Any `Time` as an `Instant`."""
    if isinstance(value, Instant):
        return value
    return Instant.parse(value.isoformat() if isinstance(value, datetime) else plain_signs(str(value)))


def _name(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int) or not str(value).strip():
        raise ValueError(f"must be a catalogue number or a name, not {value!r}")
    return str(value).strip()


@dataclass(frozen=True)
class NoThrust:
    """A window without thrust: two UTC times, or two counts of seconds before TCA."""

    start: Instant | float
    end: Instant | float

    def from_tca_s(self, tca: Instant | None) -> tuple[float, float]:
        """The window in seconds from TCA. Raises ValueError if it has dates and the conjunction none."""
        if not (isinstance(self.start, Instant) and isinstance(self.end, Instant)):
            return -_number(self.start), -_number(self.end)
        if tca is None:
            raise ValueError("--no-thrust gives UTC times, but a table has no dates; give seconds before TCA")
        return self.start - tca, self.end - tca


def window_of(value: Any) -> NoThrust:
    """FROM/TO, or a pair. Raises ValueError."""
    edges = value.split("/") if isinstance(value, str) else value
    if isinstance(value, NoThrust):
        edges = value.start, value.end
    if not isinstance(edges, list | tuple) or len(edges) != 2:
        raise ValueError(f"{value!r} is not FROM/TO, such as 900/0 or two UTC times")
    if any(isinstance(edge, Instant | datetime) or ":" in str(edge) for edge in edges):
        start, end = map(instant, edges)
        if not start < end:
            raise ValueError(f"{value!r} must end after it starts")
        return NoThrust(start, end)
    start_s, end_s = map(_within(-UNLIMITED_S, UNLIMITED_S), edges)
    if not start_s > end_s:
        raise ValueError(f"{value!r} counts seconds before TCA, so FROM must be the larger, as in 900/0")
    if start_s <= 0:
        raise ValueError(f"{value!r} lies after TCA; count seconds before TCA, as in 900/0")
    return NoThrust(start_s, end_s)


def _windows(value: Any) -> tuple[NoThrust, ...]:
    one = isinstance(value, str) or not isinstance(value, Iterable)
    return tuple(map(window_of, [value] if one else value))


def _setting(default: Any, convert: Callable[[Any], Any], metavar: str | None, text: str) -> Any:
    return field(default=default, metadata={"convert": convert, "metavar": metavar, "help": text})


def _choice(text: str, *choices: str) -> Any:
    return _setting(choices[0], _one_of(*choices), "|".join(choices), text)


_PROBABILITY = _within(MIN_PC, 1, "[)")
_POSITIVE = _within(0, UNLIMITED_S)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How to plan. Each argument is the flag of the same name, in SI units. Raises `SettingsError`."""

    accel: float | None = _setting(None, _within(0, MAX_ACCEL_M_S2), "A", "thrust acceleration, m/s²")
    thrust: float | None = _setting(
        None, _POSITIVE, "N", "thrust in newtons; with --mass, in place of --accel"
    )
    mass: float | None = _setting(
        None, _POSITIVE, "KG", "the satellite's mass, kg; beside --accel, only exported files use it"
    )
    isp: float | None = _setting(
        None,
        _within(*ISP_RANGE_S, "[]"),
        "S",
        "specific impulse in seconds, for the propellant in exported files",
    )
    pc: float | None = _setting(
        None, _PROBABILITY, "P", f"target collision probability ({DEFAULT_PC:g} if no target is given)"
    )
    miss: float | None = _setting(
        None, _within(0, MAX_DISTANCE_M, "()"), "M", "target miss distance, m; with --pc, both hold"
    )
    trigger_pc: float | None = _setting(None, _PROBABILITY, "P", "burn only when Pc is above this")
    pc_model: PcModel | None = _setting(
        None,
        _one_of(*get_args(PcModel)),
        "|".join(get_args(PcModel)),
        "what Pc must hold by: curved orbits and the straight line; curved orbits; the straight line; "
        "the paper's formula (both for a message, exact for a table's row)",
    )
    method: Literal["optimal", "greedy", "fuel"] = _choice(
        "latest start; the paper's rule; least Δv within --lead", "optimal", "greedy", "fuel"
    )
    lead: float | None = _setting(None, _POSITIVE, "S", "no thrust earlier than S seconds before TCA")
    horizon: float = _setting(8.0, _within(0, MAX_ORBITS), "ORBITS", "how far back to sweep")
    nodes_per_orbit: int = _setting(120, _node_count, "N", f"the grid; a plan may use {MAX_NODES} nodes")
    no_refine: bool = _setting(False, _switch, None, "greedy only: keep the whole of the last interval")
    dynamics: Literal["j2", "two-body"] = _choice("the gravity model", "j2", "two-body")
    attitude: Literal["free", "fixed", "tangential"] = _choice(
        "steer freely; hold one RTN direction; hold +T or −T", "free", "fixed", "tangential"
    )
    no_thrust: Iterable[NoThrust | str] = _setting(
        (), _windows, "FROM/TO", "no thrust between these seconds before TCA (900/0) or UTC times; repeatable"
    )
    no_eclipse_thrust: bool = _setting(False, _switch, None, "no thrust in the Earth's shadow")
    thrust_margin: float = _setting(
        0.0, _within(0, 1, "[)"), "F", "the target holds for any thrust within this fraction of nominal"
    )
    reserve: float = _setting(
        0.0,
        _within(0, UNLIMITED_S, "[]"),
        "S",
        "start early enough that S seconds of lost thrust can be made up",
    )
    max_slew: float | None = _setting(
        None, _within(0, UNLIMITED_S), "DEG_S", "the fastest turn of the thrust in RTN axes, degrees a second"
    )
    warm_up: float = _setting(0.0, _within(0, UNLIMITED_S, "[]"), "S", "seconds from command to thrust")
    return_to: Literal["slot", "orbit"] | None = _setting(
        None,
        _return_goal,
        "slot|orbit|none",
        "after the dodge, undo the drift and the phase; or rejoin the unburnt orbit (none)",
    )
    return_within: float = _setting(
        DEFAULT_RETURN_ORBITS, _within(0, MAX_ORBITS), "ORBITS", "from the last TCA that needed thrust"
    )
    now: Time | None = _setting(
        None, instant, "TIME", "when the alert is in hand, UTC (the message's creation)"
    )
    hbr: float | None = _setting(
        None, _within(0, MAX_RADIUS_M, "()"), "M", "combined hard-body radius, m (the message's)"
    )
    satellite: str | None = _setting(None, _name, "ID", "the object that burns, by number or name (object 1)")

    def __post_init__(self) -> None:
        for setting in fields(self):
            value = getattr(self, setting.name)
            if value is not None or setting.default is not None:
                object.__setattr__(self, setting.name, convert(setting.name, value))
        if cause := self._contradiction():
            raise SettingsError(cause)

    def _contradiction(self) -> str | None:
        if self.accel is not None and self.thrust is not None:
            return "give either --accel or --thrust, not both"
        if self.accel is None and None in (self.thrust, self.mass):
            return "the thrust is not known: give --accel in m/s², or both --thrust in N and --mass in kg"
        if not 0 < self.accel_m_s2 <= MAX_ACCEL_M_S2:
            return f"--thrust over --mass is {self.accel_m_s2:g} m/s²; the limit is {MAX_ACCEL_M_S2:g}"
        if self.method == "fuel" and self.lead is None:
            return "--method fuel needs --lead: how many seconds before TCA thrust may start"
        if self.no_refine and self.method != "greedy":
            return f"--no-refine is for --method greedy only, not {self.method}"
        if self.trigger_pc is not None and self.trigger_pc < (self.target_pc or 0):
            return f"--trigger-pc {self.trigger_pc:g} is below the target --pc {self.target_pc:g}; raise it"
        if self.pc_model == "chan" and self.target_pc is None and self.trigger_pc is None:
            return "--pc-model chan has no effect on a --miss target alone; add --pc, or drop it"
        return None

    @property
    def accel_m_s2(self) -> float:
        """The thrust acceleration, however it was given."""
        return self.accel or (self.thrust or 0.0) / (self.mass or 1.0)

    @property
    def target_pc(self) -> float | None:
        """The probability target, default included."""
        return DEFAULT_PC if self.pc is None and self.miss is None else self.pc

    def pc_model_for(self, is_message: bool) -> PcModel:
        """`pc_model`, default included: that of a message, or of a table's row."""
        return self.pc_model or ("both" if is_message else "exact")

    @property
    def windows(self) -> tuple[NoThrust, ...]:
        """`no_thrust`, parsed."""
        return tuple(window for window in self.no_thrust if isinstance(window, NoThrust))


DECLARED = {setting.name: setting for setting in fields(Settings)}


def convert(name: str, value: Any) -> Any:
    """One setting's value, checked and in its own type. Raises `SettingsError`."""
    try:
        return DECLARED[name].metadata["convert"](value)
    except ValueError as error:
        raise SettingsError(f"{flag(name)}: {error}") from None
