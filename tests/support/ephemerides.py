"""An operator's ephemeris, from a propagation that has drag, which ours lacks."""

from datetime import datetime, timedelta
from functools import cache
from itertools import pairwise

import erfa
import numpy as np
from ccsds_ndm.mapping import NDMFileFormats
from ccsds_ndm.ndm_io import NdmIo
from scipy.integrate import solve_ivp

from tests.support import orbits

TCA = datetime(2027, 1, 5, 12)
AHEAD_OF_UTC_S = {"UTC": 0, "TAI": 37, "TT": 69.184, "GPS": 18}
ACCEL = 3.75e-4
DRAG_PER_S = 1e-9  # 7.5e-6 m/s² in low orbit, which is 84 km along the track after a day.
TIMES = tuple(range(-3600, 3601, 120))
TERMS = tuple(float(f"{n}.5e-{12 - 8 * (n in (1, 3, 6, 10, 15, 21))}") for n in range(1, 22))  # km and s
COVARIANCE = (
    "COVARIANCE_START\nEPOCH = 2027-01-05T12:00:00\nCOV_REF_FRAME = RTN\n"
    + "".join(" ".join(map(str, TERMS[n * (n - 1) // 2 :][:n])) + "\n" for n in range(1, 7))
    + "COVARIANCE_STOP\n"
)


def rate(_time, state, thrust=orbits.COAST):
    return np.array(orbits.derivative(state.tolist(), thrust, True)) - DRAG_PER_S * np.r_[0, 0, 0, state[3:]]


def flown(state, start, end, thrust=orbits.COAST):
    return solve_ivp(rate, (start, end), state, "DOP853", args=(thrust,), rtol=1e-12, dense_output=True).sol


@cache
def truth(times, arcs=(), orbit="low"):
    """Position, velocity and acceleration at each time. Without arcs, it has the message's state at TCA."""
    state, rows = flown(orbits.ORBITS[orbit], 0, times[0])(times[0]), []
    for start, end in pairwise(
        sorted({times[0], times[-1] + 1, *(edge for arc in arcs for edge in arc[:2])})
    ):
        thrust = next((ACCEL * np.array(way) for on, off, way in arcs if on <= start < off), orbits.COAST)
        path = flown(state, start, end, thrust)
        rows += [np.r_[path(t), rate(t, path(t), thrust)[3:]] for t in times if start <= t < end]
        state = path(end)
    return np.array(rows)


def arcs_of(plan):
    return tuple((part["start_s"], part["end_s"], tuple(part["direction_rtn"])) for part in plan["segments"])


def in_frame(frame, times, rows):
    if frame == "EME2000":
        return rows
    turn, spin = erfa.bp00(2451545.0, 0)[0].T, np.array([0, 0, 7.292115146706979e-5])
    if frame in ("GCRF", "ICRF"):
        return (rows.reshape(-1, 3) @ turn.T).reshape(rows.shape)
    days, midday = np.array(times) / 86400, sum(erfa.cal2jd(2027, 1, 5)) + 0.5
    date = midday, days + 69.184 / 86400
    turns = erfa.c2t06a(*date, midday, days, 0, 0)
    # By the IAU 2006 models, which the product does not use for these.
    of_date = {
        "MOD": erfa.pmat06(*date),
        "TOD": erfa.pnm06a(*date),
        "TEME": erfa.rz(-erfa.gmst82(midday, days), turns),
    }
    r, v, a = np.einsum("nij,nkj->kni", of_date.get(frame, turns) @ turn, rows.reshape(-1, 3, 3))
    if frame in of_date:
        return np.hstack([r, v, a])
    v = v - np.cross(spin, r)
    return np.hstack([r, v, a - np.cross(spin, 2 * v + np.cross(spin, r))])


def segment(times, rows, frame="EME2000", system="UTC"):
    clock = [TCA + timedelta(seconds=time + AHEAD_OF_UTC_S[system]) for time in times]
    epochs = [time.isoformat(timespec="milliseconds") for time in clock]
    lines = [
        " ".join([epoch, *(f"{value / 1e3:.12f}" for value in row)])
        for epoch, row in zip(epochs, in_frame(frame, times, rows), strict=True)
    ]
    return (
        f"META_START\nOBJECT_NAME = OURSAT\nOBJECT_ID = 2026-001A\nCENTER_NAME = EARTH\nREF_FRAME = {frame}\n"
        f"TIME_SYSTEM = {system}\nSTART_TIME = {epochs[0]}\nSTOP_TIME = {epochs[-1]}\nMETA_STOP\n"
        "COMMENT Fitted to GNSS\n" + "\n".join(lines) + "\n"
    )


def oem(*segments):
    header = "CCSDS_OEM_VERS = 2.0\nCREATION_DATE = 2027-01-04T00:00:00\nORIGINATOR = OPERATOR\n"
    return header + "".join(segments)


def plain(times=TIMES, offset=0.0):
    return oem(segment(times, truth(times)[:, :6] + offset))


def add(made, content, kind="oem", name="precise.oem"):
    path = made.cdm.with_name(name)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return made.export(kind, "--ephemeris", path)


def itc(times, rows, terms=TERMS):
    start, stop = (f"{TCA + timedelta(seconds=time)} UTC" for time in (times[0], times[-1]))
    lines = [
        "created:2027-01-04 00:00:00 UTC",
        f"ephemeris_start:{start} ephemeris_stop:{stop} step_size:{times[1] - times[0]}",
        "ephemeris_source:blend",
        "UVW",
    ]
    for time, row in zip(times, rows, strict=True):
        epoch = f"{TCA + timedelta(seconds=time):%Y%j%H%M%S}.000"
        lines.append(" ".join([epoch, *(f"{value / 1e3:.10f}" for value in row[:6])]))
        lines += [" ".join(f"{term:.10e}" for term in seven) for seven in np.reshape(terms, (-1, 7))]
    return "\n".join(lines) + "\n"


def as_xml(text):
    """An OEM in KVN, as another library writes it in XML."""
    return NdmIo().to_string(NdmIo().from_string(text), NDMFileFormats.XML)
