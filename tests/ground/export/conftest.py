from datetime import datetime
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
import pytest
from ccsds_ndm.ndm_io import NdmIo

from tests.support import messages, orbits

TCA = datetime(2027, 1, 5, 12)
COLUMNS = ("x", "y", "z", "x_dot", "y_dot", "z_dot", "x_ddot", "y_ddot", "z_ddot")


class Case(NamedTuple):
    """A message on disk, and what is needed to export it and read the result back."""

    cli: object
    cdm: object
    out: object
    conjunction: orbits.Conjunction
    flags: tuple

    @property
    def plan(self):
        return self.cli("plan", self.cdm, *self.flags, "--json").objects[0]

    def export(self, kind, *more):
        return self.cli("export", self.cdm, *self.flags, "--format", kind, "--out", self.out, *more)

    def read(self):
        return NdmIo().from_path(self.out)

    @staticmethod
    def seconds(epoch):
        return (datetime.fromisoformat(epoch) - TCA).total_seconds()

    @staticmethod
    def values(vector):
        columns = (getattr(vector, name, None) for name in COLUMNS)
        return 1e3 * np.array([column.value for column in columns if column is not None])

    def rows(self):
        """The OEM's times from TCA, as its clock reads, and its values in SI units."""
        vectors = [row for segment in self.read().body.segment for row in segment.data.state_vector]
        return np.array([self.seconds(row.epoch) for row in vectors]), np.array([*map(self.values, vectors)])

    def miss(self, state_at_tca):
        _, primary, secondary = orbits.closest_approach(state_at_tca, self.conjunction.secondary, j2=True)
        return np.linalg.norm(primary[:3] - secondary[:3])


def read_ocm(path):
    """`ccsds-ndm` reads no OCM in KVN. Each block's keywords become a dict, with its data as `lines`."""
    import orbit_formats  # It is slow to load.

    ocm = orbit_formats.read(path).source_native

    def blocks(parts):
        return [dict(part.fields, lines=part.lines) for part in parts]

    return SimpleNamespace(
        header=ocm,
        metadata=dict(ocm.metadata.fields),
        paths=blocks(ocm.trajectories),
        covariances=blocks(ocm.covariances),
        burns=blocks(ocm.maneuvers),
    )


@pytest.fixture
def case(cli, tmp_path):
    def make(flags="--accel 3.75e-4 --miss 1000", orbit="low", angle=70.0, **message):
        conjunction = orbits.crossing(orbits.ORBITS[orbit], angle)
        cdm = tmp_path / "alert.cdm"
        text = messages.kvn_message(conjunction.primary, conjunction.secondary, **message)
        cdm.write_text(text, encoding="utf-8")
        return Case(cli, cdm, tmp_path / "out.txt", conjunction, tuple(flags.split()))

    return make
