"""The combined hard-body radius, from wherever the producer put it.

`AREA_PC` is never used: it is often a radar cross-section, and made one real Pc 52 times too low.
"""

import math
from collections.abc import Sequence

from ground.api.conjunction import Notice
from ground.readers.fields import Field, InputError, Section, is_blank, quantity, quoted
from ground.readers.keywords import (
    EFFECTIVE_COMMENT,
    EXCLUSION_COMMENT,
    HBR,
    HBR_COMMENT,
    OPERATOR_COMMENT,
    RADIUS_COMMENT,
)

Radius = tuple[float, str]
"""Metres, and where they came from."""

SAME_RADIUS = 1e-3  # Relative. Two statements of one radius differ only by rounding.
_PART_NAMES = {
    HBR: "HBR",
    HBR_COMMENT: "COMMENT HBR",
    EXCLUSION_COMMENT: "Exclusion Volume Radius",
    OPERATOR_COMMENT: "Operator Hard Body Radius",
    RADIUS_COMMENT: "Object Radius",
}


def combined_radius(sections: Sequence[Section], notices: list[Notice]) -> Radius | None:
    """The radius that the header and both objects give, or None. Raises InputError for a malformed one.

    A radius for the pair, or the sum of both objects' own, comes first: the larger, if they differ.
    Exclusion volumes come last, each widened to its operator's own radius if that is larger. One
    object's radius alone is never taken for the pair's. Doubts are added to `notices`.
    """
    objects = sections[1:]
    stated = _pair_radii(sections, notices)
    # A pair's radius that is NaN or zero was meant to override the exclusion volumes.
    fallbacks = (HBR,) if stated else (HBR, EXCLUSION_COMMENT)
    if all(HBR_COMMENT in section for section in objects):
        fallbacks = (HBR, HBR_COMMENT)
    first, second = (_object_radius(section, fallbacks, notices) for section in objects)
    candidates = [radius for radius in stated if radius is not None]
    if first and second:
        source = f"{first[1]} of object 1 plus {second[1]} of object 2"
        source = f"sum of both objects' {first[1]}" if first[1] == second[1] else source
        if (total := nonzero_radius(first[0] + second[0], source, notices)) is not None:
            candidates.append((total, source))
    elif (own := first or second) and candidates:
        # What seemed the pair's may be the other object's: if it stands there, or leaves that one no size.
        pair_m, source = max(candidates)
        if own[0] and (own[0] >= pair_m or HBR_COMMENT in objects[1 if first else 0]):
            text = f"{source} may be the pair's or object {2 if first else 1}'s, so the combined radius is"
            text += f" {pair_m:g} m or {pair_m + own[0]:g} m; the larger is used"
            notices.append(Notice("hbr_owner_doubtful", text))
            return pair_m + own[0], f"{source} plus {own[1]} of object {1 if first else 2}"
    elif first or second:
        text = f"only object {1 if first else 2} states a radius, so the combined one is unknown"
        notices.append(_lacking("hbr_incomplete", text))
    return _largest(candidates, notices) if candidates else None


def widened(radius: Radius, outer: Field, notices: list[Notice]) -> Radius:
    """The message's radius, or its envelope's if that is larger. A smaller one may be one object's."""
    source = "HBR of the envelope"
    outer_m = stated_radius(source, outer, "m", notices) or 0.0
    return _largest([radius, (outer_m, source)], notices) if outer_m > radius[0] else radius


def stated_radius(name: str, value: Field, default_unit: str, notices: list[Notice]) -> float | None:
    """One field's radius in metres; None if it is empty or, with a notice, NaN."""
    text, _, line = value
    if is_blank(text):
        if text.partition("[")[0].strip():
            notices.append(Notice("hbr_invalid", f"{name} is {quoted(text)}, and is not used as a radius"))
        return None
    radius_m = quantity(name, value, default_unit)
    if radius_m < 0:
        raise InputError(f"{name}: {quoted(text)} is negative; a radius must be above zero", line)
    return radius_m


def nonzero_radius(radius_m: float | None, source: str, notices: list[Notice]) -> float | None:
    """A combined radius, unless it is zero, which would make any encounter look safe."""
    if radius_m == 0:
        notices.append(_lacking("hbr_invalid", f"the radius ({source}) is zero, and is not used"))
        return None
    return radius_m


def _lacking(code: str, cause: str) -> Notice:
    return Notice(code, f"{cause}; pass --hbr", cause)


def _pair_radii(sections: Sequence[Section], notices: list[Notice]) -> list[Radius | None]:
    """Each statement of the combined radius; None for one that is unusable."""
    places = [(sections[0], HBR_COMMENT), (sections[0], HBR)]
    commented = [section for section in sections[1:] if HBR_COMMENT in section]
    if len(commented) == 1:
        places.append((commented[0], HBR_COMMENT))
    places += [(section, EFFECTIVE_COMMENT) for section in sections]
    radii: list[Radius | None] = []
    for section, keyword in places:
        if keyword in section and section[keyword][0]:
            radius_m = stated_radius(keyword, section[keyword], "m", notices)
            radius_m = nonzero_radius(radius_m, keyword, notices)
            radii.append(None if radius_m is None else (radius_m, keyword))
    return radii


def _object_radius(section: Section, keywords: tuple[str, ...], notices: list[Notice]) -> Radius | None:
    radius = _first_radius(section, keywords, notices)
    measured = _part(section, RADIUS_COMMENT, notices)
    return measured if measured and measured[0] > (radius[0] if radius else 0) else radius


def _first_radius(section: Section, keywords: tuple[str, ...], notices: list[Notice]) -> Radius | None:
    for keyword in keywords:
        radius = _part(section, keyword, notices)
        if keyword == EXCLUSION_COMMENT:
            # CSpOC writes zero where the operator has registered no radius.
            own = _part(section, OPERATOR_COMMENT, notices)
            if own and own[0] > (radius[0] if radius else 0):
                return own
        if radius:
            return radius
    return None


def _part(section: Section, keyword: str, notices: list[Notice]) -> Radius | None:
    name = _PART_NAMES[keyword]
    radius_m = stated_radius(name, section[keyword], "m", notices) if keyword in section else None
    return None if radius_m is None else (radius_m, name)


def _largest(candidates: list[Radius], notices: list[Notice]) -> Radius:
    largest, smallest = max(candidates), min(candidates)
    if not math.isclose(largest[0], smallest[0], rel_tol=SAME_RADIUS):
        both = f"{largest[0]:g} m ({largest[1]}) and {smallest[0]:g} m ({smallest[1]})"
        notices.append(Notice("hbr_conflict", f"the message states radii of {both}; the larger is used"))
    return largest
