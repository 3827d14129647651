"""What a full record of flown thrust lets go."""

from flight.aot.host import compiled
from flight.app.ledger import BURN_GAP_US
from flight.app.saved import MAX_FLOWN
from flight.link.payloads import Arc, Thrust
from tests.support.handles import Delivery, deliver


def test_separate_burns_are_never_averaged_so_the_oldest_leaves():
    delivery, starts_us = Delivery(), [2 * BURN_GAP_US * (index + 1) for index in range(MAX_FLOWN + 3)]
    for start_us in starts_us:
        delivery.arc = Arc(start_us, start_us + 1_000_000, Thrust(0, 0.25, 0), 0)
        compiled(deliver)(delivery)
    ledger = delivery.ledger
    assert [ledger.arcs[index].start_us for index in range(ledger.count)] == starts_us[3:]
    assert (ledger.forgotten_burn, ledger.last_burn) == (3, len(starts_us))
    assert ledger.delta_v_m_s == 0.25 * len(starts_us)
