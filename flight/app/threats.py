"""A held message in the forms that the planner and the assessor take."""

from flight.app.saved import Message, Parameters
from flight.language import copy_shared, inlined, outlined
from flight.planning.joint.assessment import LEVELS, Threat
from flight.risk.conjunction import Curvature


@inlined
def radius_m(stated_m: float, operators_m: float) -> float:
    """The operator's hard-body radius if there is one, or else the message's."""
    return operators_m if operators_m > 0.0 else stated_m


@inlined
def curvature_for(message: Message, parameters: Parameters) -> Curvature:
    """A message that came without its two covariances has only the straight-line model."""
    return parameters.settings.curvature if message.curved else Curvature.IGNORED


@outlined
def state_threat(threat: Threat, message: Message, parameters: Parameters) -> None:
    """As the message states it, at time zero, with no thrust."""
    copy_shared(threat.conjunction, message.conjunction)
    copy_shared(threat.covariances, message.covariances)
    threat.conjunction.hbr_m = radius_m(message.conjunction.hbr_m, parameters.hbr_m)
    threat.curvature, threat.tca_s, threat.applied_s = curvature_for(message, parameters), 0.0, 0.0
    for level in range(LEVELS):
        threat.states[level] = message.conjunction.primary
