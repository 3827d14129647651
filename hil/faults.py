"""One dodge, flown again under each fault. It must end as it does undisturbed."""

import math
from collections.abc import Callable
from typing import NamedTuple

from flight.link.payloads import Housekeeping, Mode
from ground.api.settings import Settings
from ground.kernel.codec import Command, encode
from ground.link.payloads import alert_of
from ground.link.session import Session
from ground.link.transports import Sim
from hil.cases import LOW, TCA
from hil.scenarios import opening
from hil.targets import Target

SETTINGS = Settings(accel=3.75e-4)
MID_BURN = TCA - 400
DELTA_V_TOLERANCE = 1e-3


class Survival(NamedTuple):
    name: str
    ok: bool
    detail: str


def _fly_to_mid_burn(session: Session) -> Housekeeping:
    session.provision(wipe_at=TCA - 7200)
    for name, payload in (*opening(SETTINGS), ("alert_2", alert_of(LOW, SETTINGS))):
        session.command(name, payload)
    session.run_until(MID_BURN)
    return session.housekeeping()


def _finish(session: Session) -> Housekeeping:
    session.run_until(TCA + 1)
    return session.housekeeping()


def _damage(target: Target) -> tuple[bool, str]:
    """Each of these, if it were obeyed, would abort the burn."""
    session = target.session
    genuine = encode(Command("abort", None, session.counter + 1), session.key)
    damaged = [
        genuine[:at] + bytes([genuine[at] ^ 0x40 or 1]) + genuine[at + 1 :] for at in range(len(genuine))
    ]
    damaged += [genuine[:-1], genuine[5:], genuine + genuine, b"\xff" * 3000]
    forged, stale = (
        encode(Command("abort", None, session.counter + 1), b"guess"),
        encode(Command("abort", None, 1), session.key),
    )
    for frame in (*damaged, forged, stale):
        session.transport.write(frame + b"\0")
    seen = session.housekeeping()
    counts = seen.damaged_frames, seen.forged_frames, seen.repeated_frames
    return counts == (
        len(damaged),
        1,
        1,
    ), "{} damaged, {} forged and {} stale frames were turned away".format(*counts)


def _kill(target: Target, while_saving: bool) -> tuple[bool, str]:
    session, acknowledged = target.session, target.session.counter
    if target.kill((lambda: session.run_until(TCA - 20)) if while_saving else None):
        detail = (
            "killed during a run of saves" if while_saving else "killed, and started from its saved state"
        )
    else:
        session.command("restart")
        detail = "restarted by command only: a kill needs --target, or an exec: link with --state"
    seen = session.provision()
    return seen.counter >= acknowledged and seen.mode == Mode.ACTIVE and seen.events == 1, detail


FAULTS: dict[str, Callable[[Target], tuple[bool, str]]] = {
    "bad frames mid-burn": _damage,
    "reset mid-burn": lambda target: _kill(target, while_saving=False),
    "reset mid-save": lambda target: _kill(target, while_saving=True),
}


def survive(target: Target, name: str) -> Survival:
    with Session(Sim(), target.session.timeout_s) as host:
        _fly_to_mid_burn(host)
        expected_m_s = _finish(host).delta_v_m_s
    thrusting = _fly_to_mid_burn(target.session).thrusting
    ok, detail = FAULTS[name](target)
    flown_m_s = _finish(target.session).delta_v_m_s
    if not (thrusting and math.isclose(flown_m_s, expected_m_s, rel_tol=DELTA_V_TOLERANCE)):
        ok, detail = False, f"{detail}; it flew {flown_m_s:.4f} m/s, not {expected_m_s:.4f}"
    return Survival(name, ok, detail)
