"""The meaning of a CDM's fields, whichever syntax they came in."""

import math
import re
from dataclasses import replace

from ground.api.conjunction import Body, Conjunction, Notice, Rejected
from ground.coordinates import frames
from ground.coordinates.times import Instant
from ground.readers import keywords, qualifiers
from ground.readers.covariance import from_eigenvectors, rtn_from_xyz, unusable_covariance
from ground.readers.dates import date_of
from ground.readers.fields import (
    InputError,
    Message,
    Section,
    is_blank,
    place,
    printable,
    quantity,
    quoted,
    stated,
)
from ground.readers.ownership import safest_reading
from ground.text.signs import plain_signs

# How far the states may be from MISS_DISTANCE. Producers cut it to whole metres, round the states to a
# metre at worst and round TCA to a millisecond; the share allows for a value given to three figures.
MISS_TOLERANCE_M = 5.0
MISS_TOLERANCE_SHARE = 0.01
TCA_ROUNDING_S = 1e-3

_KNOWN_VERSION = re.compile(r"0*[12](\.\d+)*([eE]\+?0+)?")  # A spreadsheet may write 1.0E+00.
_CATALOGUE_NUMBER = re.compile(r"(0*[1-9][0-9]{0,8})(?:\.0*)?")


def interpret(message: Message) -> Conjunction | Rejected:
    """The conjunction that a message describes, in SI units and EME2000, or why there is none."""
    identifier = _text(message.header, "MESSAGE_ID")
    try:
        if message.fault is not None:
            raise message.fault
        return _conjunction(message, identifier)
    except InputError as error:
        line = error.line or _line_among_others(message)
        return Rejected(identifier, f"{place(message.file, line)}: {error}")


def _line_among_others(message: Message) -> int:
    """A message that begins its file needs no line to be found."""
    return message.line if message.line > 1 else 0


def _conjunction(message: Message, identifier: str | None) -> Conjunction:
    header = message.header
    _check_version(header)
    tca = date_of(header, "TCA", needs_seconds=True)
    if tca is None:
        raise InputError("TCA is missing or empty; a message must state its time of closest approach")
    notices: list[Notice] = []
    created = date_of(header, "CREATION_DATE", needs_seconds=False)
    if created is None:
        notices.append(Notice("no_creation_date", "the message has no CREATION_DATE; pass --now"))
    primary, frame = _body(message, 1, tca, notices)
    secondary, _ = _body(message, 2, tca, notices)
    _check_miss_distance(header, primary, secondary)
    radius, (_, first, second) = safest_reading(message, notices)
    hbr_m, hbr_source = radius or (None, None)
    source = place(message.file, _line_among_others(message))
    if keywords.NORAD_COMMENT in first or keywords.NORAD_COMMENT in second:
        primary, secondary = _catalogued(primary, first), _catalogued(secondary, second)
    return Conjunction(
        id=identifier or source,
        primary=primary,
        secondary=secondary,
        hbr_m=hbr_m,
        hbr_source=hbr_source,
        tca=tca,
        created=created,
        stated_pc=_stated_pc(header),
        originator=_text(header, "ORIGINATOR"),
        frame=frame,
        source=source,
        warnings=tuple(notices),
    )


def _body(message: Message, number: int, tca: Instant, notices: list[Notice]) -> tuple[Body, str]:
    """One object, and the frame that its state was given in."""
    section = message.objects.get(number)
    if section is None:
        raise InputError(f"OBJECT{number} is missing; is the file cut short?")
    frame = _frame(message, number)
    if not (keywords.QUALIFIERS.isdisjoint(section) and keywords.QUALIFIERS.isdisjoint(message.header)):
        qualifiers.check(message, number, frame, tca, notices)
    covariance_rtn: tuple[float, ...] | None
    state, covariance_rtn = message.numbers.get(number) or (_numbers(section, keywords.STATE, number), None)
    x, y, z, vx, vy, vz = state
    position_m, velocity_m_s = (x, y, z), (vx, vy, vz)
    if frame != frames.EME2000:
        position_m, velocity_m_s = frames.to_eme2000(frame, tca, position_m, velocity_m_s)
    if covariance_rtn is None and _has_only_another_covariance(section):
        axes, terms = _other_covariance(section, number)
        covariance_rtn = rtn_from_xyz(terms, axes, tca, position_m, velocity_m_s) if axes else tuple(terms)
    elif covariance_rtn is None:
        covariance_rtn = _rtn_covariance(message, number)
    if notice := unusable_covariance(covariance_rtn, number):
        notices.append(notice)
        covariance_rtn = None
    names = _text(section, "OBJECT_DESIGNATOR"), _text(section, "OBJECT_NAME")
    return Body(position_m, velocity_m_s, covariance_rtn, *names, _international_designator(section)), frame


def _catalogued(body: Body, comments: Section) -> Body:
    """The body with a commented NORAD number, which takes the place of a designator that is no number."""
    text = stated(comments, keywords.NORAD_COMMENT)
    number = text and _CATALOGUE_NUMBER.fullmatch(text)
    if not number or (body.designator or "").lstrip("0") == number[1].lstrip("0"):
        return body
    if (body.designator or "").isdigit():
        return replace(body, other_designator=number[1])
    return replace(body, designator=number[1], other_designator=body.designator)


def _international_designator(section: Section) -> str | None:
    text = printable(stated(section, "INTERNATIONAL_DESIGNATOR") or "")
    return None if text.upper() in ("", "UNKNOWN") else text


def _frame(message: Message, number: int) -> str:
    for section in message.objects[number], message.header:
        if section.get("REF_FRAME", "-")[0] == frames.EME2000:
            return frames.EME2000
        if frame := _named_frame(section, "REF_FRAME", number):
            return frame
    raise InputError(f"object {number} has no REF_FRAME; name its frame, such as EME2000")


def _named_frame(section: Section, keyword: str, number: int) -> str | None:
    name = stated(section, keyword)
    try:
        return None if name is None else frames.frame_named(plain_signs(name))
    except ValueError as error:
        raise InputError(f"{keyword} of object {number}: {error}", section[keyword][2]) from None


def _has_only_another_covariance(section: Section) -> bool:
    """Whether one of version 2's other forms stands in for the RTN covariance, which comes first."""
    if not (stated(section, "CX_X") or stated(section, keywords.EIGENVECTOR_COVARIANCE)):
        return False
    return not any(stated(section, keyword) for keyword in keywords.POSITION_COVARIANCE)


def _other_covariance(section: Section, number: int) -> tuple[str | None, list[float]]:
    """The frame (None for RTN) and the lower triangle of a covariance in one of version 2's other forms."""
    form = "CX_X" if stated(section, "CX_X") else keywords.EIGENVECTOR_COVARIANCE
    keyword = keywords.XYZ_FRAME if stated(section, keywords.XYZ_FRAME) else "COV_REF_FRAME"
    frame = None
    if form == "CX_X" or not qualifiers.is_rtn(stated(section, keyword) or ""):
        frame = _named_frame(section, keyword, number)
        if frame is None:
            name = "XYZ" if form == "CX_X" else form
            cause = f"object {number}'s {name} covariance has no {keywords.XYZ_FRAME}"
            raise InputError(f"{cause}; name its frame, such as EME2000", section[form][2])
    if form != "CX_X":
        return frame, from_eigenvectors(f"object {number}'s {form}", section[form])
    terms = _numbers(section, keywords.XYZ_POSITION_COVARIANCE, number)
    if any(stated(section, keyword) for keyword in keywords.XYZ_VELOCITY_COVARIANCE):
        terms += _numbers(section, keywords.XYZ_VELOCITY_COVARIANCE, number)
    return frame, terms


def _rtn_covariance(message: Message, number: int) -> tuple[float, ...]:
    section = message.objects[number]
    terms = _numbers(section, keywords.POSITION_COVARIANCE, number)
    if _has_velocity_covariance(message, number):
        terms += _numbers(section, keywords.VELOCITY_COVARIANCE, number)
    return tuple(terms)


def _has_velocity_covariance(message: Message, number: int) -> bool:
    """Whether to expect the velocity terms, which some producers leave out or blank altogether."""
    section = message.objects[number]
    blanks = 0
    for keyword in keywords.VELOCITY_COVARIANCE:
        if keyword in section:
            if not is_blank(section[keyword][0]):
                return True
            blanks += 1
    if blanks:
        return blanks < len(keywords.VELOCITY_COVARIANCE)
    # Where the first object has them and the last stops short of them, the file was cut.
    first, *others = message.objects.values()
    return bool(others) and section is others[-1] and "CRDOT_R" in first


def _numbers(section: Section, default_units: dict[str, str], number: int) -> list[float]:
    try:
        return [quantity(keyword, section[keyword], unit) for keyword, unit in default_units.items()]
    except InputError as error:
        raise InputError(f"object {number}'s {error}", error.line) from None
    except KeyError:
        missing = [keyword for keyword in default_units if keyword not in section]
        axes = "XYZ" if "X" in next(iter(default_units)) else "RTN"
        part = "state vector" if default_units is keywords.STATE else f"{axes} covariance"
        cause = f"object {number}'s {part} lacks {', '.join(missing)}"
        raise InputError(f"{cause}; the message is incomplete or cut short") from None


def _check_miss_distance(header: Section, primary: Body, secondary: Body) -> None:
    """Refuse states that contradict the message: a wrong digit or unit would otherwise look safe."""
    if stated(header, "MISS_DISTANCE") is None:
        return
    stated_m = quantity("MISS_DISTANCE", header["MISS_DISTANCE"], "m")
    apart_m = math.dist(primary.position_m, secondary.position_m)
    speed_m_s = math.dist(primary.velocity_m_s, secondary.velocity_m_s)
    tolerance_m = MISS_TOLERANCE_M + MISS_TOLERANCE_SHARE * stated_m + TCA_ROUNDING_S * speed_m_s
    if abs(apart_m - stated_m) > tolerance_m:
        raise InputError(
            f"MISS_DISTANCE says {stated_m:,.1f} m, but the states lie {apart_m:,.1f} m apart; "
            "check their values, units and frames",
            header["MISS_DISTANCE"][2],
        )


def _check_version(header: Section) -> None:
    version = stated(header, keywords.VERSION)
    if version and version != "1.0" and not _KNOWN_VERSION.fullmatch(version):
        cause = f"{keywords.VERSION} is {quoted(version)}; versions 1 and 2 are supported"
        raise InputError(cause, header[keywords.VERSION][2])


def _stated_pc(header: Section) -> float | None:
    """The producer's Pc is only shown, so one that is unreadable (version 2 allows a list) is dropped."""
    try:
        pc = float(plain_signs(stated(header, "COLLISION_PROBABILITY") or ""))
    except ValueError:
        return None
    return pc if 0 <= pc <= 1 else None


def _text(section: Section, keyword: str) -> str | None:
    """A name or identifier, which may be any text."""
    value = section.get(keyword)
    return None if value is None else printable(value[0]) or None
