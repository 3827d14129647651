"""A ground program of the first release can name every status that it is sent."""

from flight.aot.host import compiled
from flight.link import payloads
from flight.status import Status
from tests.support.handles import as_released

NEAREST = {"BAD_COVARIANCE": "NO_COVARIANCE", "OPEN_ORBIT": "BAD_ORBIT", "UNSETTLED": "TOO_LONG"}


def test_a_status_goes_out_as_itself_or_the_nearest_that_was_released():
    for status in Status:
        assert payloads.Status(compiled(as_released)(status)).name == NEAREST.get(status.name, status.name)
