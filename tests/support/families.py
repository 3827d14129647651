"""Seeded families of dangerous conjunctions with 6×6 covariances. It imports nothing of ours.

Each begins as two orbits that collide. The secondary's estimate is then moved off by a draw from its own
covariance, and the stated TCA is where the two estimates pass closest. The seed's remainder by five
picks a trait from `TRAITS`, and draws are repeated until the case has it.
"""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from math import cos, log, pi, sin, sqrt
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from tests.support import hall, messages, orbits

TRAITS = {
    "bent": ("plain", "peaks", "hidden", "hidden", "marginal"),
    "head_on": ("plain", "plain", "plain", "plain", "marginal"),
    "overtaking": ("plain", "plain", "plain", "plain", "marginal"),
    "eccentric": ("plain", "both", "plain", "both", "marginal"),
    "formation": ("plain", "peaks", "early", "late", "marginal"),
    "creeping": ("plain", "plain", "plain", "plain", "marginal"),  # geostationary for odd seeds
    "geostationary": ("plain", "plain", "plain", "plain", "marginal"),
}
"""peaks: the rate has several. hidden: safe by the straight-line Pc. both: the primary is eccentric too.
early, late: the main peak is well before or long after TCA. marginal: just above `TARGET_PC` for seeds
4, 14, 24…, and just below it for 9, 19…. The others have a curved Pc within `DANGER`."""

FAMILIES = tuple(TRAITS)
SPEEDS_M_S = {
    "overtaking": (20, 300),
    "formation": (0.05, 15),
    "creeping": (0.002, 0.05),
    "geostationary": (0.1, 12),
}
TARGET_PC = 1e-6
DANGER = 1e-5, 2e-2
TCA = datetime(2027, 3, 18)
NOTICE_ORBITS = 10  # more than the planner's default horizon
LOWEST_PERIGEE_M = 6.65e6
GEOSTATIONARY_M = 42164170.0
HOUR_S, DAY_S = 3600.0, 86400.0


@dataclass(frozen=True, eq=False)
class Case:
    id: str
    states: np.ndarray  # 2×6, inertial, at the stated TCA; the primary first
    covariances: np.ndarray  # 2×6×6, each in its object's RTN axes
    hbr: float

    @property
    def speed(self):
        return float(np.linalg.norm(self.states[0, 3:] - self.states[1, 3:]))

    @property
    def straight(self):
        """The conjunction that the straight-line model sees."""
        axes = np.array([orbits.rtn(state) for state in self.states])
        combined = (axes.mT @ self.covariances[:, :3, :3] @ axes).sum(axis=0)
        return orbits.Conjunction(*self.states, combined, self.hbr)


def message(case, **fields):
    """The case in KVN, created early enough for the whole horizon. `fields` go to `kvn_message`."""
    notice = timedelta(days=max(4, int(NOTICE_ORBITS * orbits.period(case.states[0]) / DAY_S) + 1))
    header = {
        "message_id": case.id,
        "tca": TCA.isoformat(timespec="milliseconds"),
        "created": (TCA - notice).isoformat(timespec="milliseconds"),
        "hbr_m": case.hbr,
    }
    triangles = (covariance[np.tril_indices(6)] for covariance in case.covariances)
    return messages.kvn_message(*case.states, *triangles, **header | fields)


def write(case, folder):
    path = Path(folder) / f"{case.id}.cdm"
    path.write_text(message(case))
    return path


def read(path):
    """The case of a KVN message in inertial axes, with its radius in a `COMMENT HBR`."""
    values = {}
    for key, text in re.findall(r"^([A-Z_ ]+?) *= *([^\s\[]+)", Path(path).read_text(), re.MULTILINE):
        values.setdefault(key, []).append(text)
    states = np.array([values[axis + rate] for rate in ("", "_DOT") for axis in "XYZ"], float).T * 1e3
    names, covariances = [axis + rate for rate in ("", "DOT") for axis in "RTN"], np.empty((2, 6, 6))
    for row, column in zip(*np.tril_indices(6), strict=True):
        entries = np.array(values[f"C{names[row]}_{names[column]}"], float)
        covariances[:, row, column] = covariances[:, column, row] = entries
    return Case(values["MESSAGE_ID"][0], states, covariances, float(values["COMMENT HBR"][0]))


class _Draw(NamedTuple):
    states: np.ndarray  # at the collision
    roots: np.ndarray  # of each covariance in elements
    error: np.ndarray  # of the secondary's estimate, in sigmas
    hbr: float


def _spread(random, low, high):
    return float(np.exp(random.uniform(log(low), log(high))))


def _root(random, state, along_m, across_m, age_s):
    """A square root of a covariance in elements: a fit's, aged until its drift has reached `along_m`."""
    motion = 2 * pi / orbits.period(state)
    axis = np.cbrt(orbits.MU / motion**2)
    across = [_spread(random, *across_m) / axis for _ in range(2)]
    sigmas = np.repeat([along_m / axis / age_s, *across, 3 * across[0]], [1, 2, 2, 1])
    root = (sigmas * random.uniform(0.8, 1.25, 6))[:, None] * (np.eye(6) + 0.12 * random.normal(size=(6, 6)))
    root[5] += age_s * root[0]
    return root


def _through(position_of, heading, eccentricity, anomaly):
    """An orbit through that state's position, its plane turned by `heading` about the vertical."""
    radial, along, normal = orbits.rtn(position_of)
    swell = 1 + eccentricity * cos(anomaly)
    scale = sqrt(orbits.MU / (np.linalg.norm(position_of[:3]) * swell))
    level = cos(heading) * along + sin(heading) * normal
    return np.r_[position_of[:3], scale * (eccentricity * sin(anomaly) * radial + swell * level)]


def _draw(random, family, trait, seed):
    def spread(low, high):
        return _spread(random, low, high)

    is_high = family == "geostationary" or (family == "creeping" and seed % 2 == 1)
    e = random.uniform(0.1, 0.7) if trait == "both" else random.uniform(0, 3e-4 if is_high else 3e-3)
    perigee = GEOSTATIONARY_M if is_high else random.uniform(6.8e6, 7.6e6)
    inclination = random.uniform(0, 0.1) if is_high else random.uniform(20, 100)
    primary = orbits.from_elements(perigee / (1 - e), e, inclination, *random.uniform(0, 360, 3))

    along, across, hbr = [spread(40, 300), spread(400, 5000)], [(3, 12), (8, 50)], random.uniform(5, 20)
    ages, error = [spread(6 * HOUR_S, 2 * DAY_S), spread(DAY_S, 5 * DAY_S)], random.normal(size=6)
    heading, anomaly = random.choice([-1, 1]) * random.uniform(0.2, 2.9), random.uniform(-pi, pi)
    if family in SPEEDS_M_S:
        low, high = (0.05, 1.5) if trait in ("peaks", "early", "late") else SPEEDS_M_S[family]
        # Neighbours have nearly one period, so little of their relative velocity is along the track.
        direction = random.normal(size=3) * (1, spread(0.02, 1), 1) @ orbits.rtn(primary)
        secondary = primary + np.r_[0, 0, 0, spread(low, high) * direction / np.linalg.norm(direction)]
        if family == "formation":
            along[1] = spread(200, 2500)
        if family == "creeping":
            along, across = [spread(3, 15), spread(8, 60)], [(0.7, 3), (1.5, 6)]
            hbr, ages = random.uniform(1.5, 5), [spread(3 * HOUR_S, DAY_S) for _ in range(2)]
            if is_high:
                along, across, hbr = [5 * sigma for sigma in along], [(3, 12), (6, 30)], 3 * hbr
        if is_high:
            ages = [spread(DAY_S, 7 * DAY_S) for _ in range(2)]
    elif family == "head_on":
        secondary = _through(
            primary, pi + random.choice([-1, 1]) * spread(2e-4, 0.1), spread(1e-4, 0.02), anomaly
        )
        along[1] = spread(500, 20e3)
    elif family == "eccentric":
        anomaly *= 1 if trait == "both" else 0.25
        secondary = _through(primary, heading, random.uniform(0.1, 0.7), anomaly)
    else:
        along[1], ages[1], across[1] = spread(20e3, 90e3), spread(3 * DAY_S, 7 * DAY_S), (4, 25)
        secondary = _through(primary, heading, spread(1e-4, 0.02), anomaly)
        if trait == "hidden":
            # The straight line parts from the orbit as the square of the distance along it.
            along[1], across, error[0] = spread(50e3, 95e3), [(2, 6), (3, 10)], random.choice([-1.7, 1.7])
        if trait == "peaks":
            # Orbits in one plane that nearly touch cross twice, and the long cloud covers both places.
            if seed // 5 % 2:
                heading, e, anomaly, along[1] = pi, random.uniform(0.3, 0.6), 0.007, spread(70e3, 95e3)
            else:
                heading, e, anomaly = 0, random.uniform(0.06, 0.25), spread(0.01, 0.04)
            secondary = _through(primary, heading, e, anomaly * random.choice([-1, 1]))
    states = np.array([primary, secondary])
    roots = np.array([_root(random, *each) for each in zip(states, along, across, ages, strict=True)])
    return _Draw(states, roots, error, round(float(hbr), 2))


def _estimated(name, draw, scale):
    """The case whose secondary is `scale` times the drawn error away from the colliding orbit."""
    axes = np.array([hall.rotation(state) for state in draw.states])
    elements = hall.elements_of(np.einsum("kij,kj->ki", axes, draw.states))
    elements[1] += scale * draw.roots[1] @ draw.error

    def states_at(times):
        return hall.states_of(elements[:, None], np.atleast_1d(times)) @ axes

    def opening(times):
        relative = np.subtract(*states_at(times))
        return np.sum(relative[:, :3] * relative[:, 3:], axis=1)

    grid = np.linspace(-1, 1, 200) * hall.half_window(draw)
    turns = np.flatnonzero(np.diff(np.sign(opening(grid))) > 0)
    if not len(turns):
        raise ValueError("the estimates have no closest approach")
    passes = [brentq(lambda time: opening(time)[0], grid[k], grid[k + 1], xtol=1e-11) for k in turns]
    states = states_at(passes)
    closest = np.linalg.norm(np.subtract(*states)[:, :3], axis=1).argmin()
    states, tca = states[:, closest], np.full(2, passes[closest])
    own = np.array([hall.rotation(state) for state in states])
    roots = own @ axes.mT @ hall.expansion(elements, tca)[1] @ draw.roots
    return Case(name, states, roots @ roots.mT, draw.hbr)


def _is_plausible(found, family):
    low, high = SPEEDS_M_S.get(family, (hall.SLOW_M_S, np.inf))
    motion, ex, ey = np.transpose([hall.elements_of(hall.rotation(s) @ s) for s in found.states])[:3]
    perigees = np.cbrt(orbits.MU / motion**2) * (1 - np.hypot(ex, ey))
    return low < found.speed < high and perigees.min() > LOWEST_PERIGEE_M


def _has_trait(found, trait):
    if trait == "hidden" and orbits.encounter(found.straight).pc > TARGET_PC / 2:
        return False
    history = hall.history(found)
    if not DANGER[0] < history.total < DANGER[1]:
        return False
    peaks = history.peaks(0.1)
    main = max(peaks, key=lambda peak: peak[1])[0] / orbits.period(found.states[0])
    return {"peaks": len(peaks) > 1, "early": main < -0.05, "late": main > 0.12}.get(trait, True)


def _marginal(name, draw, pc):
    def excess(scale):
        return log(max(hall.collisions(_estimated(name, draw, scale)), 1e-30) / pc)

    longest = 12 / np.linalg.norm(draw.error)
    # Rounded, so that the last digits of the quadrature do not reach the case.
    found = _estimated(name, draw, round(brentq(excess, longest / 12, longest, xtol=1e-3), 3))
    if abs(hall.collisions(found) / pc - 1) > 0.03:
        raise ValueError("the probability jumps past the one wanted")
    return found


@cache
def case(family, seed):
    random = np.random.default_rng([FAMILIES.index(family), seed])
    name, trait = f"{family}-{seed}", TRAITS[family][seed % 5]
    for _ in range(1000):
        draw, scale, ratio = (
            _draw(random, family, trait, seed),
            random.uniform(0.6, 1.6),
            random.uniform(1.1, 1.5),
        )
        if trait == "marginal" and family == "creeping":
            scale = 6 / np.linalg.norm(draw.error)  # so far off, most draws are too fast: find that out first
        try:
            found = _estimated(name, draw, scale)
            if trait == "marginal" and _is_plausible(found, family):
                found = _marginal(name, draw, TARGET_PC * (1 / ratio if seed % 2 else ratio))
        except ValueError:
            continue
        if _is_plausible(found, family) and (trait == "marginal" or _has_trait(found, trait)):
            return found
    raise ArithmeticError(f"no draw gives {name} the trait {trait}")
