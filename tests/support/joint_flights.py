"""Flies a scene of several events through the application, on the bench's clock."""

from dataclasses import replace

import numpy as np

import ground
from ground.kernel.packets import RETURN_OWNER, Mode, ModeChange
from ground.link.payloads import alert_of, parameters_of
from ground.link.session import Session
from ground.link.transports import Sim
from ground.replay.story import Story
from tests.support import joint_optimum, scenes
from tests.support.joint_scenes import PC
from tests.support.satellite import EPOCH


def settings_for(scene, **settings):
    return ground.Settings(**{"accel": scene.accel, "dynamics": "j2" if scene.j2 else "two-body"} | settings)


def message_of(event, created_s=0.0, id=None):
    message = scenes.as_product(
        event.conjunction, EPOCH + event.tca_s, id=id or event.name, created=EPOCH + created_s
    )
    bodies = [message.primary, replace(message.secondary, designator=event.name)]
    if event.case:
        triangles = (tuple(matrix[np.tril_indices(6)].tolist()) for matrix in event.case.covariances)
        bodies = [replace(body, covariance_rtn=terms) for body, terms in zip(bodies, triangles, strict=True)]
    return replace(message, primary=bodies[0], secondary=bodies[1])


def seconds(time_us):
    return (time_us - EPOCH.tai_us) / 1e6


class Flight:
    """Active at the epoch, and holding the scene's events. Times and arcs are the oracle's."""

    def __init__(self, scene, delta_v_limit=0.0, **settings):
        self.scene, self.settings, self.story = scene, settings_for(scene, **settings), Story()
        self.link = Sim()
        self.session = Session(self.link, 30, observe=self.story.observe)
        self.session.extended = True
        self.session.provision(wipe_at=EPOCH)
        self.session.set_parameters(parameters_of(self.settings, delta_v_limit))
        self.session.command("set_mode", ModeChange(Mode.ACTIVE))
        for event in scene.events:
            self.uplink(event)

    @property
    def now(self):
        return self.session.time - EPOCH

    def uplink(self, event, includes_burn=0, id=None):
        self.session.alert(alert_of(message_of(event, self.now, id), self.settings, includes_burn))

    def run_to(self, time_s):
        self.session.run_until(EPOCH + time_s)
        return self

    def finish(self):
        """Past the last event, and past any return's deadline."""
        more = 1 + (self.settings.return_within if self.settings.return_to else 0)
        return self.run_to(self.scene.events[-1].tca_s + more * self.scene.period)

    def _arcs(self, wanted):
        arcs = (arc for arc in self.story.arcs if (arc.owner == RETURN_OWNER) in wanted)
        return [(seconds(arc.start_us), seconds(arc.end_us), tuple(arc.thrust)) for arc in arcs]

    @property
    def arcs(self):
        return self._arcs((False, True))

    @property
    def dodge(self):
        return self._arcs((False,))

    @property
    def way_back(self):
        return self._arcs((True,))

    @property
    def outlook(self):
        return self.story.outlook


def worst_risk(scene, arcs, scale=1.0):
    """As a share of the target."""
    return max(scene.risks(arcs, scale).values()) / PC


def least_for_its_start(linear, start_s):
    """Clarabel's least Δv. At the very last moment its grid may need, and gets, a little more time."""
    lead_s = linear.scene.events[0].tca_s - start_s
    for share in (0.0, 0.001, 0.003, 0.01, 0.03):
        if arcs := linear.dodge(start_s - share * lead_s):
            return joint_optimum.delta_v(arcs)
    raise ArithmeticError("the linear problem has no schedule near this start")


def last_need_s(scene, dodge):
    """The last TCA that needed thrust: of an event that is unsafe without any, or that thrust precedes."""
    risks = scene.risks()
    unsafe_s = max(event.tca_s for event in scene.events if risks[event.name] > PC)
    return max(unsafe_s, min(event.tca_s for event in scene.events if event.tca_s >= dodge[-1][1] - 1e-3))
