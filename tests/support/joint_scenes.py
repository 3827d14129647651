"""Seeded scenes of several events on one orbit, and their independent judge. It imports nothing of ours."""

from dataclasses import dataclass, replace
from functools import cache

import erfa
import numpy as np

from tests.support import families, hall, orbits
from tests.support.joint_optimum import Linear, states_at

PC = 1e-6
TIGHT = (10.0, 40.0, 10.0)
NOTICE_ORBITS = 4
"""From the epoch, when the messages arrive, to the first TCA."""


@dataclass(frozen=True, eq=False)
class Event:
    name: str
    tca_s: float
    conjunction: orbits.Conjunction  # on the unburnt orbit
    case: families.Case | None = None  # with both 6×6 covariances, if it has them
    slow: bool = False


@dataclass(frozen=True, eq=False)
class Scene:
    state: np.ndarray  # at the epoch
    j2: bool
    accel: float
    events: tuple[Event, ...] = ()  # by TCA

    @property
    def period(self):
        return orbits.period(self.state)

    def at(self, time_s, arcs=()):
        return states_at(self.state, [time_s], arcs, self.j2)[0]

    def plus(self, *events):
        return replace(self, events=tuple(sorted([*self.events, *events], key=lambda event: event.tca_s)))

    def meeting(self, name, tca_s, arcs=(), **geometry):
        """An object that is met after these arcs. `geometry` is that of `orbits.crossing`."""
        crossing = orbits.crossing(self.at(tca_s, arcs), **geometry)
        if not arcs:
            return Event(name, tca_s, crossing)
        shift = round(orbits.closest_approach(self.at(tca_s), crossing.secondary, self.j2)[0], 6)
        secondary = orbits.propagate(crossing.secondary, shift, j2=self.j2)
        return Event(
            name, tca_s + shift, replace(crossing, primary=self.at(tca_s + shift), secondary=secondary)
        )

    def encounters(self, arcs=(), scale=1.0):
        """Of the fast events, by name."""
        fast = [event for event in self.events if not event.slow]
        states = states_at(self.state, [event.tca_s for event in fast], arcs, self.j2, scale)
        return {
            event.name: orbits.encounter(replace(event.conjunction, primary=state), j2=self.j2)
            for event, state in zip(fast, states, strict=True)
        }

    def risks(self, arcs=(), scale=1.0):
        """Each event's probability by name: on the straight line, or by Hall's flux if it is slow."""
        risks = {name: encounter.pc for name, encounter in self.encounters(arcs, scale).items()}
        for event in self.events:
            if event.slow:
                span = hall.half_window(event.case)
                segments = [
                    (start - event.tca_s, min(end - event.tca_s, span), np.array(thrust) / self.accel)
                    for start, end, thrust in arcs
                    if start - event.tca_s < span
                ]
                risks[event.name] = hall.collisions(event.case, segments, scale * self.accel, self.j2)
        return risks

    def shadow_depth_m(self, arcs, julian_tt):
        """The deepest that thrust goes into the cylinder behind the Earth, given the epoch's date."""
        times = np.unique([np.linspace(start, end, 5) for start, end, _ in arcs])
        positions = states_at(self.state, times, arcs, self.j2)[:, :3]
        suns = -erfa.epv00(julian_tt[0], julian_tt[1] + times / 86_400)[0]["p"]
        suns /= np.linalg.norm(suns, axis=1, keepdims=True)
        behind = np.minimum(np.sum(positions * suns, axis=1), 0)[:, None] * suns
        return float(orbits.EARTH_RADIUS - np.linalg.norm(positions - behind, axis=1).min())


def _spread(random, low, high):
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def _fast(random, scene, name, tca_s, wanted):
    """Drawn until its probability is in the range wanted."""
    state = scene.at(tca_s)
    while True:
        sigmas = np.array([_spread(random, 8, 50), _spread(random, 80, 700), _spread(random, 8, 50)])
        angle = random.choice([-1, 1]) * random.uniform(25, 170)
        widths = np.array([sigmas[0], np.hypot(sigmas[1] * np.cos(np.radians(angle / 2)), sigmas[2])])
        miss = random.normal(size=2) * widths * (1.2 if wanted[0] > PC else 4)
        conjunction = orbits.crossing(state, angle, miss, sigmas, random.uniform(5, 15))
        if wanted[0] < orbits.encounter(conjunction).pc < wanted[1]:
            return Event(name, tca_s, conjunction)


DANGEROUS, NEAR = (2e-5, 1.0), (1e-11, 5e-7)


def regime_of(seed):
    return {3: "eccentric", 7: "geostationary"}.get(seed % 8, "low")


@cache
def scene(seed, count=None):
    """The first event is dangerous. Each other is dangerous, safe but near, or in the first one's way.

    The seed sets the count, from 2 to 8, unless it is given.
    """
    random, regime = np.random.default_rng([12, seed]), regime_of(seed)
    eccentricity = random.uniform(0.1, 0.7) if regime == "eccentric" else random.uniform(0, 0.003)
    perigee = families.GEOSTATIONARY_M if regime == "geostationary" else random.uniform(6.8e6, 7.8e6)
    inclination = 0.05 if regime == "geostationary" else random.uniform(0, 110)
    state = orbits.from_elements(
        perigee / (1 - eccentricity), eccentricity, inclination, *random.uniform(0, 360, 3)
    )
    accel = _spread(random, 5e-5, 5e-4) * (0.1 if regime == "geostationary" else 1)
    made = Scene(state, bool(random.random() < 0.6), accel)
    count = count or 2 + seed % 7
    gaps = [
        _spread(random, 3, 300) if random.random() < 0.25 else _spread(random, 0.05, 3) * made.period
        for _ in range(count - 1)
    ]
    after = np.cumsum([0, *gaps]) * min(1, 6 * made.period / max(sum(gaps), 1))
    first_s, *others = np.round(NOTICE_ORBITS * made.period + after, 3).tolist()
    made = made.plus(_fast(random, made, "E0", first_s, DANGEROUS))
    obvious = Linear(made).obvious_burn()
    for index, tca_s in enumerate(others, 1):
        kind = random.choice(["dangerous", "near", "in the way"], p=[0.55, 0.2, 0.25])
        if kind == "in the way":
            geometry = {"angle": random.uniform(30, 150), "miss": random.normal(size=2) * 10, "sigmas": TIGHT}
            made = made.plus(made.meeting(f"E{index}", tca_s, obvious, **geometry))
        else:
            made = made.plus(_fast(random, made, f"E{index}", tca_s, NEAR if kind == "near" else DANGEROUS))
    return made


@cache
def crowd(seed, count):
    """Events that are all dangerous, within two low orbits."""
    random = np.random.default_rng([13, seed])
    made = Scene(orbits.ORBITS["low"], True, 2e-4)
    times = made.period * (NOTICE_ORBITS + np.sort([0, *random.uniform(0, 2, count - 1)]))
    return made.plus(*(_fast(random, made, f"E{k}", round(t, 3), DANGEROUS) for k, t in enumerate(times)))


@cache
def with_a_slow_neighbour(seed):
    """A formation's member, with a fast event before it and another after."""
    random, case = np.random.default_rng([14, seed]), families.case("formation", seed)
    period = orbits.period(case.states[0])
    tca_s = float(round((NOTICE_ORBITS + 1) * period))
    made = Scene(orbits.propagate(case.states[0], -tca_s), False, _spread(random, 1e-4, 4e-4))
    before, after = (round(tca_s + side * random.uniform(0.1, 1) * period) for side in (-1, 1))
    return made.plus(
        _fast(random, made, "before", before, DANGEROUS),
        Event("slow", tca_s, case.straight, case, slow=True),
        _fast(random, made, "after", after, DANGEROUS),
    )
