"""Keys that give no value of their own, but would change the meaning of one that is used."""

from ground.api.conjunction import Notice
from ground.coordinates import frames
from ground.coordinates.times import Instant
from ground.readers.dates import date_of
from ground.readers.fields import InputError, Message, Section, quoted, stated
from ground.readers.units import is_same_unit

EPOCH_TOLERANCE_S = 1e-3  # TCA is rounded to a millisecond.

_ONLY_VALUES = {
    "ORBIT_CENTER": ("EARTH",),
    "TIME_SYSTEM": ("UTC",),
    "TIME_ZONE": ("UTC", "Z", "GMT", "ETC/UTC", "+00:00", "00:00", "+0000", "0"),
}
_RTN_NAMES = frozenset(("RTN", "RSW", "RIC", "QSW", "UVW"))
# For each key that gives many values their unit: one of those, and the standard's unit for it.
_GROUP_UNITS = {
    "UNITS": ("X", "km"),
    "POSITION_UNITS": ("X", "km"),
    "VELOCITY_UNITS": ("X_DOT", "km/s"),
    "COV_UNITS": ("CR_R", "m**2"),
}
_FRAMES_WITHOUT_EPOCH = frames.EME2000, frames.GCRF, frames.ITRF, "ICRF"


def is_rtn(frame: str) -> bool:
    """Whether this is a name of the radial, transverse and normal axes."""
    return frame.upper() in _RTN_NAMES


def check(message: Message, number: int, frame: str, tca: Instant, notices: list[Notice]) -> None:
    """Raises InputError if an object's values do not mean what they are taken to."""
    body = message.objects[number]
    for section in body, message.header:
        for keyword, allowed in _ONLY_VALUES.items():
            if (text := stated(section, keyword)) and text.upper() not in allowed:
                raise _refusal(section, keyword, f"only {allowed[0]} is supported")
        axes = stated(section, "COV_REF_FRAME")
        if axes and not is_rtn(axes) and stated(body, "CR_R"):
            raise _refusal(section, "COV_REF_FRAME", "CR_R and its like must be in RTN")
        _check_units(section, body)
        if section is body:
            _check_epoch(section, "EPOCH", tca, "the state must be that at TCA")
        if frame not in _FRAMES_WITHOUT_EPOCH:
            _check_epoch(section, "REF_FRAME_EPOCH", tca, f"{frame} is only supported as of TCA")
        if (scale := stated(section, "CSCALE_FACTOR")) and not _is_one(scale):
            text = f"CSCALE_FACTOR suggests scaling object {number}'s covariance by {quoted(scale)}"
            notices.append(Notice("covariance_not_scaled", f"{text}; it is used as given"))


def _check_units(section: Section, body: Section) -> None:
    for keyword, (member, standard) in _GROUP_UNITS.items():
        unit = stated(section, keyword)
        if unit and not (member in body and body[member][1]) and not is_same_unit(unit, standard):
            raise _refusal(section, keyword, f"give each value its own unit, or give them in {standard}")


def _check_epoch(section: Section, keyword: str, tca: Instant, cure: str) -> None:
    epoch = date_of(section, keyword, needs_seconds=False)
    if epoch is not None and abs(epoch - tca) > EPOCH_TOLERANCE_S:
        raise _refusal(section, keyword, cure)


def _is_one(text: str) -> bool:
    try:
        return float(text) == 1
    except ValueError:
        return False


def _refusal(section: Section, keyword: str, cure: str) -> InputError:
    text, _, line = section[keyword]
    return InputError(f"{keyword} is {quoted(text)}; {cure}", line)
