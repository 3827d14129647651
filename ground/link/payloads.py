"""Settings and conjunctions as telecommand payloads, and the settings read back."""

import hashlib
from dataclasses import replace
from typing import Any

from ground.api.conjunction import Conjunction
from ground.api.settings import DECLARED, NoThrust, Settings, SettingsError
from ground.coordinates.times import SECOND_US, Instant
from ground.kernel.codec import set_text, text_of
from ground.kernel.conjunction import bodies_of, is_plannable, set_conjunction, set_covariances
from ground.kernel.limits import MAX_NODES, MAX_ORBITS
from ground.kernel.orbits import dynamics_of, shape, state_of
from ground.kernel.packets import (
    MAX_ECLIPSES,
    MAX_FORBIDDEN,
    MAX_WARM_UP_S,
    Alert2,
    Eclipse,
    Forbidden,
    Parameters2,
)
from ground.kernel.planner import Span, set_settings, settings_arguments
from ground.planning import eclipse
from ground.planning.doubts import DOUBTFUL
from ground.planning.request import identity

SINGLE_PRECISION = 2e-7
"""Eclipses travel as 32-bit numbers, so each is widened by this share of its distance from TCA."""


def parameters_of(settings: Settings, delta_v_limit_m_s: float = 0.0, housekeeping_s: int = 0) -> Parameters2:
    windows = settings.windows
    if len(windows) > MAX_FORBIDDEN:
        raise SettingsError(
            f"--no-thrust: the flight application holds {MAX_FORBIDDEN} windows, not {len(windows)}"
        )
    if settings.horizon * settings.nodes_per_orbit > MAX_NODES:
        raise SettingsError(
            f"on board, --horizon times --nodes-per-orbit must fit in {MAX_NODES} nodes; lower one of them"
        )
    if settings.warm_up > MAX_WARM_UP_S:
        raise SettingsError(f"--warm-up: on board it is at most {MAX_WARM_UP_S:g} s")
    whole = Parameters2()
    set_settings(whole, settings)
    parameters = whole.parameters
    parameters.hbr_m, parameters.no_eclipse_thrust = settings.hbr or 0.0, settings.no_eclipse_thrust
    parameters.delta_v_limit_m_s, parameters.housekeeping_s = delta_v_limit_m_s, housekeeping_s
    set_text(parameters.satellite, settings.satellite or "")
    parameters.forbidden_count = len(windows)
    for index, window in enumerate(windows):
        start_us, end_us = (
            edge.tai_us if isinstance(edge, Instant) else -round(edge * SECOND_US)
            for edge in (window.start, window.end)
        )
        parameters.forbidden[index] = Forbidden(start_us, end_us, not isinstance(window.start, Instant))
    return whole


def settings_in(whole: Parameters2) -> dict[str, Any]:
    """The arguments of `Settings` that give these parameters, in their declared order."""
    parameters = whole.parameters
    windows = [parameters.forbidden[index] for index in range(parameters.forbidden_count)]
    values = settings_arguments(whole) | {
        "no_thrust": [
            NoThrust(-start / SECOND_US, -end / SECOND_US)
            if from_tca
            else NoThrust(Instant(start), Instant(end))
            for start, end, from_tca in windows
        ],
        "no_eclipse_thrust": parameters.no_eclipse_thrust,
        "hbr": parameters.hbr_m or None,
        "satellite": text_of(parameters.satellite) or None,
    }
    return {name: values[name] for name in DECLARED if name in values}


def as_sent(message_id: str) -> str:
    """Cut to what a packet holds."""
    field = Alert2().alert.message_id
    set_text(field, message_id)
    return text_of(field)


def _set_eclipses(eclipses: Any, spans: list[Span]) -> None:
    """Any that there is no room for join the last."""
    spans[MAX_ECLIPSES - 1 :] = [(spans[-1][0], span[1]) for span in spans[MAX_ECLIPSES - 1 : MAX_ECLIPSES]]
    for index, (start_s, end_s) in enumerate(spans):
        slack_s = SINGLE_PRECISION * max(abs(start_s), abs(end_s))
        eclipses[index] = Eclipse(start_s - slack_s, end_s + slack_s)


def _other_object(conjunction: Conjunction) -> int:
    name = identity(conjunction.secondary) or conjunction.id
    return int.from_bytes(hashlib.sha256(name.encode(errors="replace")).digest()[:8], signed=True)


def conjunction_in(message: Alert2) -> Conjunction:
    """The satellite has no name in it, and the other object only its number on board."""
    alert, (primary, secondary) = message.alert, bodies_of(message)
    return Conjunction(
        text_of(alert.message_id),
        primary,
        replace(secondary, designator=str(alert.other_object)),
        alert.conjunction.hbr_m or None,
        tca=Instant(alert.tca_us),
        created=Instant(alert.created_us),
    )


def as_held(conjunction: Conjunction) -> Conjunction:
    """A dated conjunction as it would be read back from the satellite."""
    return conjunction_in(_bare_alert(conjunction))


def _bare_alert(conjunction: Conjunction) -> Alert2:
    assert conjunction.tca and conjunction.created
    message = Alert2(curved=True)
    alert = message.alert
    alert.created_us, alert.tca_us = conjunction.created.tai_us, conjunction.tca.tai_us
    set_text(alert.message_id, conjunction.id)
    alert.other_object = _other_object(conjunction)
    set_conjunction(alert, conjunction)
    set_covariances(message, conjunction)
    return message


def alert_of(conjunction: Conjunction, settings: Settings, includes_burn: int = 0) -> Alert2:
    """For a dated conjunction whose primary is the satellite, and whose warnings are its plan's."""
    assert conjunction.tca
    message = _bare_alert(conjunction)
    alert = message.alert
    alert.includes_burn = includes_burn
    alert.pc_doubtful = any(notice.code == DOUBTFUL for notice in conjunction.warnings)
    if settings.no_eclipse_thrust and is_plannable(conjunction):
        # For the longest horizon, so that they still hold if that parameter is changed.
        state, dynamics = state_of(conjunction.primary), dynamics_of(settings)
        alert.eclipses_known, known_s = True, MAX_ORBITS * shape(state).period_s
        _set_eclipses(alert.eclipses, eclipse.shadows(state, conjunction.tca, -known_s, dynamics))
        _set_eclipses(
            message.later.eclipses, eclipse.later_shadows(state, conjunction.tca, known_s, dynamics)
        )
        message.later.known_s = known_s
    return message
