"""Calls the flight planner: packs its request, and unpacks its answer into Python objects."""

import ctypes
import math
import struct
from collections.abc import Sequence
from typing import Any, NamedTuple

from flight.aot import exports
from flight.aot.host import compiled
from flight.dynamics.burn import Window
from flight.language import copy_shared, ctype, offset
from flight.limits import MAX_SEGMENTS, UNLIMITED_S
from flight.link.extensions import Parameters2
from flight.planning import records
from flight.planning.workspace import Planner
from flight.risk.conjunction import UNKNOWN, Curvature, PcModel
from flight.risk.conjunction import Conjunction as FlightConjunction
from flight.risk.conjunction import Outcome as FlightOutcome
from flight.status import Status
from ground.api.conjunction import Conjunction, is_message
from ground.api.results import Outcome, Segment
from ground.api.settings import DEFAULT_RETURN_ORBITS, Settings
from ground.kernel.conjunction import flight_conjunction, flight_covariances
from ground.kernel.orbits import dynamics_of
from ground.kernel.segments import PackedSegments, flight_burn, segments_of

Span = tuple[float, float]
"""A window without thrust, in seconds from TCA."""
Thrust = tuple[Sequence[Segment], Sequence[Segment]]
"""A dodge and its return."""
Request = records.Request
"""For other modules to hold and hand back, not to read."""
Answered = exports.Answered
KEEP_ALL, KEEP_NONE = 0.0, math.inf
"""As a `least_turn`."""

_NO_SEGMENTS: Any = b""
_ONE_CONJUNCTION = ctype(FlightConjunction) * 1
_OUTCOME = struct.Struct("6d")
_OUTCOMES = struct.Struct("20d")  # before, predicted and verified; then the two curved-orbit figures
_OUTCOMES_AT = offset(records.Summary, "before")


class Answer(NamedTuple):
    """The planner's summary and burn. The fields are explained in `flight.planning.records.Summary`."""

    status: Status
    covariance_clipped: bool
    below_trigger: bool
    fell_back: bool
    slow: bool
    lead_time_s: float
    delta_v_m_s: float
    needed_lead_s: float
    max_slew_rad_s: float
    period_s: float
    sigmas_m: tuple[float, float] | None
    before: Outcome
    predicted: Outcome
    verified: Outcome
    segments: Sequence[Segment]
    drift_m_per_day: float
    return_segments: Sequence[Segment]
    return_delta_v_m_s: float
    stranded: bool
    reserve_short: bool


def curvature_of(settings: Settings, is_message: bool) -> Curvature:
    """Where it decides nothing, a message's curved-orbit Pc is still computed, to warn by."""
    model = settings.pc_model_for(is_message)
    if model in ("both", "curved"):
        return Curvature.BOTH if model == "both" else Curvature.ALONE
    return Curvature.REPORTED if is_message else Curvature.IGNORED


def flight_settings(settings: Settings) -> records.Settings:
    """Less `curvature`, which depends on the input."""
    return records.Settings(
        accel_m_s2=settings.accel_m_s2,
        miss_m=settings.miss or 0.0,
        pc=settings.target_pc or 0.0,
        trigger_pc=settings.trigger_pc or 0.0,
        thrust_margin=settings.thrust_margin,
        lead_s=settings.lead or 0.0,
        warm_up_s=settings.warm_up,
        horizon_orbits=settings.horizon,
        nodes_per_orbit=settings.nodes_per_orbit,
        method=records.Method[settings.method.upper()],
        pc_model=PcModel.CHAN if settings.pc_model == "chan" else PcModel.EXACT,
        dynamics=dynamics_of(settings),
        attitude=records.Attitude[settings.attitude.upper()],
        whole_intervals=settings.no_refine,
        return_to=records.ReturnTo[(settings.return_to or "nowhere").upper()],
        return_orbits=settings.return_within,
        reserve_s=settings.reserve,
        max_slew_rad_s=math.radians(settings.max_slew or 0.0),
    )


def set_settings(parameters: Parameters2, settings: Settings) -> None:
    given = flight_settings(settings)
    given.curvature = curvature_of(settings, True)
    copy_shared(parameters.parameters.settings, given)
    copy_shared(parameters.options, given)


def settings_arguments(parameters: Parameters2) -> dict[str, Any]:
    """The arguments of `Settings` that `set_settings` turns into these."""
    held, options = parameters.parameters.settings, parameters.options
    models = {Curvature.BOTH: "both", Curvature.ALONE: "curved"}
    return {
        "accel": held.accel_m_s2,
        "pc": held.pc or None,
        "miss": held.miss_m or None,
        "trigger_pc": held.trigger_pc or None,
        "pc_model": models.get(options.curvature, held.pc_model.name.lower()),
        "method": held.method.name.lower(),
        "lead": held.lead_s or None,
        "horizon": held.horizon_orbits,
        "nodes_per_orbit": held.nodes_per_orbit,
        "no_refine": held.whole_intervals,
        "dynamics": held.dynamics.name.lower().replace("_", "-"),
        "attitude": held.attitude.name.lower(),
        "thrust_margin": held.thrust_margin,
        "warm_up": held.warm_up_s,
        "reserve": options.reserve_s,
        "max_slew": float(f"{math.degrees(options.max_slew_rad_s):.14g}") or None,
        "return_to": options.return_to.name.lower() if options.return_to else None,
        "return_within": options.return_orbits or DEFAULT_RETURN_ORBITS,
    }


def _set_times(request: Request, spans: Sequence[Span], time_left_s: float | None) -> None:
    request.time_left_s = UNLIMITED_S if time_left_s is None else time_left_s
    request.windows.count = len(spans)
    for index, span in enumerate(spans):
        request.windows.spans[index] = Window(*span)


def _set_curvature(request: Request, conjunction: Conjunction, curvature: Curvature) -> None:
    request.settings.curvature = curvature
    if curvature != Curvature.IGNORED:
        request.covariances = flight_covariances(conjunction)


def request_of(conjunction: Conjunction, settings: Settings, spans: Sequence[Span] = ()) -> Request:
    """Without a clock: the whole horizon is open."""
    request = Request(conjunction=flight_conjunction(conjunction), settings=flight_settings(settings))
    _set_times(request, spans, None)
    _set_curvature(request, conjunction, curvature_of(settings, is_message(conjunction)))
    return request


def outcome_of(
    miss_m: float,
    smd: float,
    pc: float,
    shift_s: float,
    minor_m: float,
    major_m: float,
    *,
    curved: float = UNKNOWN,
) -> Outcome:
    if curved < 0:  # the constructor would slow a table down
        fields = miss_m, smd if smd >= 0 else None, pc if pc >= 0 else None, shift_s, (minor_m, major_m)
        return tuple.__new__(Outcome, fields)
    return Outcome(
        miss_m, smd if smd >= 0 else None, pc if pc >= 0 else None, shift_s, (minor_m, major_m), curved
    )


def _dodge_and_return(summary: records.Summary, thrust: Sequence[Segment]) -> Thrust:
    count = summary.return_segments
    return (thrust[:-count], thrust[-count:]) if count else (thrust, ())


def _answer(summary: records.Summary, thrust: Thrust) -> Answer:
    figures, (dodge, way_back) = _OUTCOMES.unpack_from(summary, _OUTCOMES_AT), thrust
    return Answer(
        summary.status,
        summary.covariance_clipped,
        summary.below_trigger,
        summary.fell_back,
        summary.slow,
        summary.lead_time_s,
        summary.delta_v_m_s,
        summary.needed_lead_s,
        summary.max_slew_rad_s,
        summary.period_s,
        (summary.sigma_minor_m, summary.sigma_major_m) if summary.sigma_major_m else None,
        outcome_of(*figures[:6], curved=figures[18]),
        outcome_of(*figures[6:12]),
        outcome_of(*figures[12:18], curved=figures[19]),
        dodge,
        summary.drift_m_per_day,
        way_back,
        summary.return_delta_v_m_s,
        summary.stranded,
        summary.reserve_short,
    )


class Answers:
    """The answers for a batch, as the flight code left them."""

    def __init__(self, count: int) -> None:
        self.memory = (ctype(Answered) * count)()
        self.segments = bytearray()

    def __getitem__(self, index: int) -> Answer:
        return _answer(self.memory[index].summary, self.thrust(index))

    def thrust(self, index: int) -> Thrust:
        start = self.memory[index - 1].segments_end if index else 0
        answered, size = self.memory[index], PackedSegments.LAYOUT.size
        thrust = PackedSegments(bytes(self.segments[start * size : answered.segments_end * size]))
        return _dodge_and_return(answered.summary, thrust)


class Workspace:
    """The planner's memory, used for one conjunction after another under the same settings."""

    def __init__(self, settings: Settings) -> None:
        self._planner = planner = Planner()
        self._request, self._summary, self._burn = planner.request, planner.plan.summary, planner.plan.burn
        self._request.settings = flight_settings(settings)
        self._curvatures = curvature_of(settings, False), curvature_of(settings, True)
        self._batch_of_one = exports.Batch(count=1, room=MAX_SEGMENTS, least_turn=KEEP_NONE)
        self._one = Answers(1).memory

    def plan(self, conjunction: Conjunction, spans: Sequence[Span], time_left_s: float | None) -> Answer:
        """`time_left_s` is from now to TCA; None if there is no clock."""
        _set_times(self._request, spans, time_left_s)
        _set_curvature(self._request, conjunction, self._curvatures[is_message(conjunction)])
        one: Any = _ONE_CONJUNCTION.from_buffer(flight_conjunction(conjunction))
        self._batch_of_one.done = 0
        compiled(exports.plan_batch)(self._planner, self._batch_of_one, one, self._one, _NO_SEGMENTS)
        return _answer(self._summary, _dodge_and_return(self._summary, segments_of(self._burn)))

    def plan_rows(self, conjunctions: Any, spans: Sequence[Span], least_turn: float) -> Answers:
        """For an array of the flight code's conjunctions, by the straight line and without a clock.

        A burn whose `widest_turn` is under `least_turn` is given without its segments.
        """
        _set_times(self._request, spans, None)
        self._request.settings.curvature = Curvature.IGNORED
        answers, size = Answers(len(conjunctions)), PackedSegments.LAYOUT.size
        batch = exports.Batch(count=len(conjunctions), least_turn=least_turn)
        while batch.done < batch.count:
            if batch.kept + MAX_SEGMENTS > batch.room:
                answers.segments += bytes(size * (batch.room + 2 * MAX_SEGMENTS))
                batch.room = len(answers.segments) // size
            segments: Any = (ctypes.c_char * len(answers.segments)).from_buffer(answers.segments)
            compiled(exports.plan_batch)(self._planner, batch, conjunctions, answers.memory, segments)
            del segments  # it would stop the buffer from growing
        return answers


def trace(
    conjunction: Conjunction, settings: Settings, segments: Sequence[Segment]
) -> list[tuple[Outcome, Outcome]]:
    """For each segment, the predicted and the flown outcome had the burn started there."""
    predicted, flown = ((ctype(FlightOutcome) * MAX_SEGMENTS)() for _ in range(2))
    planner = Planner(request_of(conjunction, settings))
    compiled(exports.trace)(planner, flight_burn(segments), predicted, flown)
    return [
        (outcome_of(*_OUTCOME.unpack(predicted[index])), outcome_of(*_OUTCOME.unpack(flown[index])))
        for index in range(-len(segments), 0)
    ]
