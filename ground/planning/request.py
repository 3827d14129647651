"""A conjunction as the settings would have it planned: who burns, with what radius, and when not."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from ground.api.conjunction import RADIUS_CODES, Body, Conjunction
from ground.api.settings import Settings, instant
from ground.coordinates.times import Instant
from ground.kernel.limits import MAX_WINDOWS
from ground.kernel.planner import Span


class Refusal(ValueError):
    """The settings cannot be applied to this conjunction."""


class OtherSatellite(Refusal):
    """`--satellite` is neither of its objects."""


class NoRoomToReturn(Refusal):
    """The dodge can still be planned."""


@lru_cache(maxsize=4096)  # each message is held against many others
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
        [_spelling(body.other_designator) for body in bodies],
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
    raise OtherSatellite(
        f"--satellite {satellite!r} is neither object: they are {known}; OBJECT2 picks the second"
    )


def is_about_another(conjunction: Conjunction, settings: Settings) -> bool:
    """Whether `--satellite` is given, and is neither object."""
    try:
        if settings.satellite is not None:
            _is_second(conjunction, settings.satellite)
    except Refusal as refusal:
        return isinstance(refusal, OtherSatellite)
    return False


def with_choices(conjunction: Conjunction, settings: Settings) -> Conjunction:
    """The conjunction after `--satellite`, `--hbr` and `--now`, less the warnings that they answer."""
    answered: tuple[str, ...] = ()
    if settings.satellite is not None and _is_second(conjunction, settings.satellite):
        conjunction = replace(conjunction, primary=conjunction.secondary, secondary=conjunction.primary)
    if settings.hbr is not None:
        conjunction = replace(conjunction, hbr_m=settings.hbr, hbr_source="--hbr")
        answered += tuple(RADIUS_CODES)
    if settings.now is not None:
        if conjunction.tca is None:
            raise Refusal("--now needs a date of closest approach, and a table has none; use --lead")
        answered += ("no_creation_date",)
    if answered and conjunction.warnings:
        kept = tuple(notice for notice in conjunction.warnings if notice.code not in answered)
        conjunction = replace(conjunction, warnings=kept)
    return conjunction


def alert_time(conjunction: Conjunction, settings: Settings) -> Instant | None:
    """When the alert is in hand."""
    return conjunction.created if settings.now is None else instant(settings.now)


def _joined(spans: Iterable[Span], earliest_s: float, latest_s: float) -> list[Span]:
    joined: list[Span] = []
    for start_s, end_s in sorted(spans):
        if end_s <= earliest_s or start_s >= latest_s:
            continue
        if joined and start_s <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(joined[-1][1], end_s)
        else:
            joined.append((start_s, end_s))
    return joined


def with_later(before: list[Span], spans: Iterable[Span], latest_s: float) -> list[Span]:
    """A dodge's windows, unchanged until TCA, and those from then to a return's deadline.

    Where there are too many, the return loses its shortest gaps.
    """
    later = [(max(start_s, 0.0), end_s) for start_s, end_s in spans if end_s > 0]
    joined = _joined(before + later, -math.inf, latest_s)
    while len(joined) > MAX_WINDOWS:
        gaps = [at for at in range(1, len(joined)) if joined[at - 1][1] >= 0]
        if not gaps:
            raise NoRoomToReturn(
                f"the dodge's {MAX_WINDOWS} windows without thrust leave no room for a return's"
            )
        last = min(gaps, key=lambda at: joined[at][0] - joined[at - 1][1])
        joined[last - 1 : last + 1] = [(joined[last - 1][0], joined[last][1])]
    return joined


def merge(spans: Iterable[Span], earliest_s: float) -> list[Span]:
    """The windows that matter between an earliest start and TCA, in order, with overlaps joined."""
    joined = _joined(spans, earliest_s, 0.0)
    if len(joined) > MAX_WINDOWS:
        raise Refusal(
            f"{len(joined)} windows without thrust (--no-thrust and eclipses) do not fit in the planner's "
            f"{MAX_WINDOWS}; join some, or shorten --horizon"
        )
    return joined
