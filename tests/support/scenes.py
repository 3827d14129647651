"""Seeded conjunctions and settings, and the bridge from the oracle's conjunctions to the product's."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial.transform import Rotation

import ground
from tests.support import orbits

TCA = ground.Instant.parse("2027-03-18T12:00:00")
CONSTRAINTS = ("none", "windows", "fixed", "tangential", "margin", "both", "all")
REGIMES = ("low", "eccentric", "geostationary")


def as_product(conjunction, tca=None, **fields):
    """Each object gets half of the combined covariance, in its own RTN axes."""

    def body(state):
        axes = orbits.rtn(state)
        half = (axes @ conjunction.covariance @ axes.T / 2)[np.tril_indices(3)]
        return ground.Body(tuple(state[:3].tolist()), tuple(state[3:].tolist()), tuple(half.tolist()))

    bodies = body(conjunction.primary), body(conjunction.secondary)
    return ground.Conjunction(fields.pop("id", "scene"), *bodies, conjunction.hbr, tca=tca, **fields)


def turned(conjunction, degrees):
    """The whole scene rotated about the pole."""
    matrix = Rotation.from_euler("z", degrees, degrees=True).as_matrix()
    primary, secondary = (
        (state.reshape(2, 3) @ matrix.T).ravel() for state in (conjunction.primary, conjunction.secondary)
    )
    return replace(
        conjunction,
        primary=primary,
        secondary=secondary,
        covariance=matrix @ conjunction.covariance @ matrix.T,
    )


@dataclass(frozen=True)
class Scene:
    conjunction: orbits.Conjunction
    settings: dict
    windows: list

    def plan(self, conjunction=None, **changes):
        return ground.plan(
            as_product(conjunction or self.conjunction), ground.Settings(**self.settings | changes)
        )


def scene(seed, regime, constraint):
    random = np.random.default_rng([seed, REGIMES.index(regime), CONSTRAINTS.index(constraint)])

    def spread(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    eccentricity = random.uniform(0.1, 0.7) if regime == "eccentric" else random.uniform(0, 0.003)
    perigee = 4.2164e7 if regime == "geostationary" else random.uniform(6.8e6, 7.8e6)
    inclination = 0 if regime == "geostationary" else random.uniform(0, 110)
    primary = orbits.from_elements(
        perigee / (1 - eccentricity), eccentricity, inclination, *random.uniform(0, 360, 3)
    )
    sigmas = np.array([spread(3, 100), spread(50, 3000), spread(3, 100)])
    angle = 180 if random.random() < 0.1 else random.uniform(15, 179)
    miss = (
        random.normal(size=2)
        * (sigmas[0], sigmas[2] if angle > 170 else sigmas[1] / 5)
        * (random.random() > 0.1)
    )
    conjunction = orbits.crossing(primary, angle, miss, sigmas, spread(3, 40), random.uniform(-50, 50))

    settings = {"accel": spread(1e-5, 1e-2), "dynamics": str(random.choice(["j2", "two-body"]))}
    by_miss = random.random() < 0.4
    if by_miss or constraint in ("both", "all"):
        settings["miss"] = float(np.hypot(*miss)) + spread(100, 2000)
    if not by_miss or constraint in ("both", "all"):
        settings["pc"] = spread(1e-9, 1e-6)
    windows = []
    if constraint in ("windows", "all"):
        edges = np.sort(random.uniform(0, 3, 2 * random.integers(1, 33)) ** 2) * orbits.period(primary) / 3
        edges[0] *= random.integers(2)
        windows = [(early, late) for late, early in edges.reshape(-1, 2).tolist()]
        settings["no_thrust"] = windows
    if constraint in ("fixed", "tangential", "all"):
        settings["attitude"] = (
            str(random.choice(["free", "fixed", "tangential"])) if constraint == "all" else constraint
        )
    if constraint in ("margin", "all"):
        settings["thrust_margin"] = random.uniform(0.02, 0.3)
    return Scene(conjunction, settings, windows)
