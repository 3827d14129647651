"""No published layout holds a working record, so that a new field in one cannot move another."""

import pytest

from flight.app.ports import Boot, Input, Output
from flight.app.saved import Saved
from flight.language import Record, Value, array_of, fields_of, is_a
from flight.library.records import Plan, Request
from flight.link.packets import Commands, Reports

VOCABULARY = {
    "Vec2",
    "Offset",
    "Vec3",
    "Sym3",
    "State",
    "Window",
    "Segment",
    "Burn",
    "Thrust",
    "Arc",
    "Eclipse",
    "Forbidden",
}
"""Shared by all, and as fixed as what they stand for. `tests/released` and the saved layout pin them."""


def homes(kind):
    """The modules that define a record and all within it."""
    _, kind, _ = array_of(kind) or (None, kind, 0)
    if not (is_a(kind, Record) or is_a(kind, Value)) or kind.__name__ in VOCABULARY:
        return set()
    return {kind.__module__}.union(*map(homes, fields_of(kind).values()))


@pytest.mark.parametrize(
    ("kinds", "modules"),
    [
        ((Commands, Reports), {"flight.link.packets", "flight.link.payloads", "flight.link.extensions"}),
        ((Saved,), {"flight.app.saved", "flight.app.ports", "flight.link.extensions"}),
        ((Request, Plan), {"flight.library.records"}),
        ((Boot, Input, Output), {"flight.app.ports", "flight.link.frames"}),
    ],
)
def test_a_published_layout_is_made_of_its_own_records(kinds, modules):
    assert set().union(*map(homes, kinds)) == modules
