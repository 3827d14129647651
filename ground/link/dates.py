"""Creation dates that cannot be true. Such a message would outrank every real update of its event."""

from ground.api.conjunction import Conjunction
from ground.coordinates.times import Instant
from ground.kernel.packets import DATE_SLACK_US
from ground.outputs import wording

LONGEST_NOTICE_S = 5 * 365.25 * 86_400


def impossible_date(message: Conjunction, clock: Instant | None = None) -> str | None:
    """The input, the cause and the cure. `clock` is the satellite's, unless the ground runs it."""
    if not (message.created and message.tca):
        return None
    stated = f"{message.source or message.id}: its CREATION_DATE, {wording.utc(message.created)}, is"
    if message.created > message.tca:
        return f"{stated} after its own TCA, {wording.utc(message.tca)}; ask for a corrected message"
    if message.tca - message.created > LONGEST_NOTICE_S:
        return f"{stated} over five years before its TCA; ask for a corrected message"
    if clock is not None and message.created.tai_us > clock.tai_us + DATE_SLACK_US:
        return (
            f"{stated} in the future: {wording.duration(message.created - clock)} ahead of the satellite's "
            "clock; ask for a corrected message, or run `backsweep clock` if the clock is wrong"
        )
    return None
