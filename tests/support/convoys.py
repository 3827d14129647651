"""Several encounters along one satellite's orbit, as messages, and the oracle's view of thrust on them."""

from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from tests.support import messages, orbits

EPOCH = datetime(2027, 1, 5, 12)
ORBIT = orbits.ORBITS["low"]
PERIOD_S = orbits.period(ORBIT)
ACCEL = 3.75e-4
SIGMAS_M = (20.0, 100.0, 20.0)


def date(time_s):
    return (EPOCH + timedelta(seconds=time_s)).isoformat(timespec="microseconds")


def seconds(text):
    return (datetime.fromisoformat(text.removesuffix("Z")) - EPOCH).total_seconds()


def segments_of(burns):
    """A schedule's `burns`, counted from the epoch."""
    return [(seconds(burn["start"]), seconds(burn["end"]), burn["direction_rtn"]) for burn in burns]


def thrust_of(plan):
    """A lone plan's dodge and return."""
    parts = plan["segments"] + plan["return_segments"]
    return [(part["start_s"], part["end_s"], part["direction_rtn"]) for part in parts]


def until(segments, time_s):
    """The thrust before a time, counted from it."""
    return [(start - time_s, min(end - time_s, 0.0), way) for start, end, way in segments if start < time_s]


def state_at(time_s, segments=()):
    return orbits.fly(orbits.propagate(ORBIT, time_s, j2=True), until(segments, time_s), ACCEL, j2=True)


def mean_offset_m(segments, time_s, samples=16):
    """Along the track, over the orbit after a time by which the thrust has ended."""
    pair, total = [state_at(time_s), state_at(time_s, segments)], 0.0
    for index in range(samples):
        pair = [
            orbits.propagate(state, PERIOD_S / samples * (1 if index else 0.5), j2=True) for state in pair
        ]
        radial, along, _ = orbits.rtn(pair[0]) @ pair[1][:3]
        total += np.arctan2(along, radial) * np.linalg.norm(pair[0][:3])
    return total / samples


def drift_m_per_day(segments):
    end_s, span_s = segments[-1][1], 15 * PERIOD_S
    return (mean_offset_m(segments, end_s + span_s) - mean_offset_m(segments, end_s)) * 86_400 / span_s


@dataclass(frozen=True)
class Encounter:
    name: str
    time_s: float
    conjunction: orbits.Conjunction

    def flown(self, segments):
        return orbits.encounter(self.conjunction, until(segments, self.time_s), ACCEL, j2=True)

    def write(self, folder, created_s=-43_200, **fields):
        """The satellite is given all of the covariance but a square metre."""
        radial, along, normal = np.square(SIGMAS_M) - 1.0
        fields = {"message_id": self.name, "designators": ("90001", f"X{self.name}")} | fields
        text = messages.kvn_message(
            self.conjunction.primary,
            self.conjunction.secondary,
            (radial, 0.0, along, 0.0, 0.0, normal),
            (1.0, 0.0, 1.0, 0.0, 0.0, 1.0),
            tca=date(self.time_s),
            created=date(created_s or 0),
            hbr_m=self.conjunction.hbr,
            **fields,
        )
        path = folder / f"{fields['message_id']}.cdm"
        path.write_text(messages.with_line(text, "CREATION_DATE", None) if created_s is None else text)
        return path


def encounter(name, time_s, miss=(15.0, 30.0), angle=70.0, after=()):
    """The other object passes by `miss` from where the satellite is `after` that thrust."""
    aimed = orbits.crossing(state_at(time_s, after), angle, miss, SIGMAS_M)
    return Encounter(
        name, time_s, orbits.Conjunction(state_at(time_s), aimed.secondary, aimed.covariance, 10.0)
    )
