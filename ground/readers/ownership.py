"""Whose a comment is. The standard puts an object's before its OBJECT line; producers put it anywhere."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, product
from typing import NamedTuple

from ground.api.conjunction import Notice
from ground.readers.fields import Comment, Field, InputError, Message, Section
from ground.readers.keywords import (
    FIRST_RADIUS_COMMENT,
    HBR,
    HBR_COMMENT,
    RADIUS_COMMENT,
    SECOND_RADIUS_COMMENT,
)
from ground.readers.radius import SAME_RADIUS, Radius, combined_radius, widened

MAX_DOUBTFUL_COMMENTS = 12  # Each kind for the pair and for an object. Every way to share them is tried.
_NAMED_OWNERS = {FIRST_RADIUS_COMMENT: 1, SECOND_RADIUS_COMMENT: 2}

Reading = tuple[Section, Section, Section]
"""The radii and commented values of the header, object 1 and object 2."""


class _Outline(NamedTuple):
    """All that a message's radius depends on."""

    comments: tuple[Comment, ...]
    sections: tuple[tuple[int, int, Field | None], ...]
    """Each one's number, count of fields and `HBR`, in the message's order."""


def safest_reading(message: Message, notices: list[Notice]) -> tuple[Radius | None, Reading]:
    """The way to share out the comments that gives the largest radius. Raises InputError if none fits."""
    sections = {0: message.header, **message.objects}.items()
    sizes = tuple([(number, len(section), section.get(HBR)) for number, section in sections])
    radius, reading, doubts = _safest(_Outline(tuple(message.comments), sizes))
    notices += doubts
    if radius and message.outer_radius:
        radius = widened(radius, message.outer_radius, notices)
    return radius, reading


@lru_cache(maxsize=256)  # A provider has few radii, and puts them in the same places.
def _safest(outline: _Outline) -> tuple[Radius | None, Reading, list[Notice]]:
    found: list[tuple[float, Radius | None, Reading, list[Notice]]] = []
    faults = []
    for owners in chain(_possible_owners(outline), _one_radius_each(outline)):
        try:
            reading = _reading(outline, owners)
        except InputError as error:
            faults.append(error)
            continue
        doubts: list[Notice] = []
        radius = combined_radius(reading, doubts)
        found.append((radius[0] if radius else 0.0, radius, reading, doubts))
    if not found:
        raise faults[0]
    largest_m, radius, reading, doubts = max(found, key=lambda entry: entry[0])
    smallest_m = min(entry[0] or largest_m for entry in found)
    if not math.isclose(smallest_m, largest_m, rel_tol=SAME_RADIUS):
        text = f"a comment does not show whose radius it gives, so the combined one is {smallest_m:g} m or"
        doubts.append(Notice("hbr_owner_doubtful", f"{text} {largest_m:g} m; the larger is used"))
    return radius, reading, doubts


def _possible_owners(outline: _Outline) -> Iterator[list[int]]:
    """Each comment's object, or 0 for the header; the standard's way first."""
    comments, (_, (first, _, _), (second, _, _)) = outline
    owners = [comment.number for comment in comments]
    # Some writers move the first object's comments up among the header's, so any of those may be its own.
    upper = [index for index, number in enumerate(owners) if not number]
    lower = [index for index, c in enumerate(comments) if c.number == first and _ends_section(outline, c)]
    if not lower and (not upper or _is_lone_pair_radius(comments, upper)):
        yield owners
        return
    if len(upper) + len(lower) > MAX_DOUBTFUL_COMMENTS:
        cause = "too many comments between the sections give values; keep one of each"
        raise InputError(cause, comments[(upper + lower)[-1]].value[2])

    def shared(kept_upper: int, kept_lower: int) -> list[int]:
        moved = dict.fromkeys(upper[kept_upper:], first) | dict.fromkeys(lower[kept_lower:], second)
        return [moved.get(index, number) for index, number in enumerate(owners)]

    leading = [index for index in upper if _ends_section(outline, comments[index])]
    standard = shared(len(upper) - len(leading), 0)
    yield standard
    # The same kind of comment before both OBJECT lines shows the writer's habit.
    is_habit = {comments[i].keyword for i in leading} & {comments[i].keyword for i in lower}
    if not (is_habit and _fits(outline, standard)):
        for kept_upper, kept_lower in product(range(len(upper) + 1), range(len(lower) + 1)):
            yield shared(kept_upper, kept_lower)


def _one_radius_each(outline: _Outline) -> Iterator[list[int]]:
    """A writer that moves each comment up by a section leaves two objects' radii looking like a repeat."""
    comments, (_, (first, _, _), (second, _, _)) = outline
    if [comment.number for comment in comments if comment.keyword == HBR_COMMENT] == [0, first]:
        moved = {0: first, first: second}
        yield [moved[c.number] if c.keyword == HBR_COMMENT else c.number for c in comments]


def _ends_section(outline: _Outline, comment: Comment) -> bool:
    return any(
        (number, size) == (comment.number, comment.fields_before) for number, size, _ in outline.sections
    )


def _is_lone_pair_radius(comments: tuple[Comment, ...], upper: list[int]) -> bool:
    kinds = [comment.keyword for comment in comments]
    return len(upper) == 1 and kinds[upper[0]] == HBR_COMMENT and kinds.count(HBR_COMMENT) == 1


def _objects_comment_radius(outline: _Outline) -> bool:
    return any(comment.number and comment.keyword == HBR_COMMENT for comment in outline.comments)


def _fits(outline: _Outline, owners: list[int]) -> bool:
    try:
        _reading(outline, owners)
    except InputError:
        return False
    return True


def _reading(outline: _Outline, owners: list[int]) -> Reading:
    """Raises InputError if one owner gets two values of a kind."""
    reading: Reading = {}, {}, {}
    for number, _, own in outline.sections:
        if own:
            reading[number][HBR] = own
    for (keyword, value, place, _, _), owner in zip(outline.comments, owners, strict=True):
        # A radius above the objects is the first one's only if an object has another; else it is the pair's.
        stays = not place and keyword == HBR_COMMENT and not _objects_comment_radius(outline)
        number = 0 if stays else owner
        kind = RADIUS_COMMENT if keyword in _NAMED_OWNERS else keyword
        earlier = reading[_NAMED_OWNERS.get(keyword, number)].setdefault(kind, value)
        if earlier[:2] != value[:2]:
            raise InputError(f"{keyword} differs from that on line {earlier[2]}; keep one", value[2])
    return reading
