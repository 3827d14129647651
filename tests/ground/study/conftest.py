import math

import pytest

from tests.support.messages import PRIMARY, SECONDARY, table, table_row


def moved(state, radial_m):
    return (state[0] + radial_m, *state[1:])


def crossing(radius_m, speed_m_s):
    """Two objects at an apsis, at right angles and 130 m apart."""
    along, across = 0.6 * speed_m_s, 0.8 * speed_m_s
    return (radius_m, 0, 0, 0, along, across), (radius_m + 130, 0, 0, 0, -across, along)


ROWS = {
    "near": table_row(),
    "nearer": table_row(secondary=moved(SECONDARY, -90)),
    "below": table_row(secondary=moved(SECONDARY, -300)),
    "centred": table_row(secondary=moved(SECONDARY, -130)),
    "far": table_row(secondary=moved(SECONDARY, 9000)),
    "slow": table_row(secondary=(PRIMARY[0] + 130, 0, 0, 0, PRIMARY[4] + 4, PRIMARY[5] - 3)),
    "broken": table_row() | {"R [km]": "wide"},
    "geostationary": table_row(*crossing(42_164e3, math.sqrt(3.986004418e14 / 42_164e3))),
    "eccentric": table_row(*crossing(7_078e3, 9_700)),
}


@pytest.fixture(scope="session")
def table_of(tmp_path_factory):
    """Writes a table of the rows that are named, with their names as IDs unless others are given."""

    def write(*names, ids=(), file="table.csv"):
        path = tmp_path_factory.mktemp("study") / file
        rows = [ROWS[name] | {"ID": row_id} for name, row_id in zip(names, ids or names, strict=True)]
        path.write_text(table(rows), encoding="utf-8")
        return path

    return write
