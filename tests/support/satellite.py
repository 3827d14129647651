"""A satellite in flight: the keyed application stepped at 1 Hz, a thruster, two storage slots, a radio."""

import math
from dataclasses import replace

import ground
from flight.aot.host import compiled
from flight.app.step import measure, withdraw
from flight.link.extensions import Episode
from flight.link.payloads import Mode, ModeChange, Refusal
from ground.kernel.codec import Command, Deframer, decode_report, encode, is_seal, text_of
from ground.kernel.simulator import Simulator
from ground.link.payloads import alert_of, parameters_of
from tests.support import orbits, scenes

KEY = bytes(range(32))
EPOCH = ground.Instant.parse("2027-03-18T00:00:00")
ACCEL = 3.75e-4
START_STATE = orbits.ORBITS["low"]


class Approach:
    """An object that meets the satellite's orbit `tca_s` after the epoch."""

    def __init__(self, name, tca_s, miss=(10, 60), angle=70, flown=(), orbit=START_STATE, **geometry):
        """`flown` is thrust that the satellite's state includes."""
        self.name, self.tca_s, self.unburnt = name, tca_s, orbits.propagate(orbit, tca_s)
        self.primary = fly(self.unburnt, tca_s, flown)
        self.conjunction = orbits.crossing(self.primary, angle, miss, **geometry)

    def message(self, created_s=0, id=None):
        message = scenes.as_product(
            self.conjunction, EPOCH + self.tca_s, id=id or self.name, created=EPOCH + created_s
        )
        return replace(message, secondary=replace(message.secondary, designator=self.name))

    def after(self, arcs, scale=1.0):
        """The encounter after all of the satellite's thrust, by the independent oracle."""
        primary = fly(self.unburnt, self.tca_s, arcs, scale)
        return orbits.encounter(replace(self.conjunction, primary=primary))


def fly(state, tca_s, arcs, scale=1.0):
    segments = [(start - tca_s, min(end - tca_s, 0), thrust) for start, end, thrust in arcs if start < tca_s]
    return orbits.fly(state, segments, scale)


def delta_v(arcs):
    return sum((end - start) * math.hypot(*thrust) for start, end, thrust in arcs)


def _extend(arcs, start, end, thrust):
    if arcs and arcs[-1][1:] == (start, thrust):
        start = arcs.pop()[0]
    arcs.append((start, end, thrust))


class PowerCut(Exception):
    pass


class Satellite:
    """Times are seconds from the epoch. Arcs are (start, end, RTN acceleration)."""

    def __init__(self, mode=Mode.ACTIVE, feedback=True, delta_v_limit=0.0, **settings):
        self.now_us, self.clock_error_s, self.feedback = 0, 0, feedback
        self.outages, self.listed, self.commanded, self.delivered, self.reports = [], [], [], [], []
        self.odometer_us, self.firing, self.slots, self.tear_next_save, self.counter = 0, False, {}, None, 0
        self.first_listed_s, self.odometer_tick_us, self.clock_rate = None, 1, 1
        self.level, self.gauge, self.given_m_s, self.deaf = 1.0, None, 0.0, False
        """The real thrust's share of the nominal; what is read for the Δv given; and a failed hand-over."""
        self.reset()
        self.settings = ground.Settings(**{"accel": ACCEL, "dynamics": "two-body"} | settings)
        if mode is not None:
            self.configure(mode, delta_v_limit)

    def configure(self, mode=Mode.ACTIVE, delta_v_limit=0.0):
        assert self.send("set_parameters_2", parameters_of(self.settings, delta_v_limit)) == Refusal.NONE
        assert self.send("set_mode", ModeChange(mode)) == Refusal.NONE

    @property
    def now(self):
        return self.now_us / 1e6

    def reset(self, down_s=0):
        """The thruster goes on with its last command meanwhile."""
        for _ in range(down_s):
            self._thrust_for_a_second()
        self.simulator = Simulator(KEY, [self.slots[slot] for slot in sorted(self.slots)], self._store)
        self.booted_us = self.now_us
        self.step()

    def _store(self, slot, image):
        if self.tear_next_save is not None:
            kept, self.tear_next_save = int(self.tear_next_save * (len(image) - 1)), None
            self.slots[slot] = image[:kept] + bytes(byte ^ 0xFF for byte in image[kept:])
            raise PowerCut
        self.slots[slot] = image

    def step(self, data=b""):
        """Steps at one instant until the data is taken. Returns the reports."""
        given, output, fresh = self.simulator.input, self.simulator.output, []
        given.clock_us = EPOCH.tai_us + self.now_us + round(1e6 * self.clock_error_s)
        given.uptime_us, thruster = self.now_us - self.booted_us, given.thruster
        thruster.known, thruster.firing = self.feedback, self.firing
        thruster.odometer_us = self.odometer_us // self.odometer_tick_us * self.odometer_tick_us
        while True:
            try:
                if self.gauge:
                    compiled(measure)(self.simulator.app, self.gauge(self.given_m_s))
                stream = self.simulator.step(data)
                if output.thrust_changed and self.deaf:
                    self._withdraw()
            except PowerCut:
                self.reset()
                return fresh
            if stream:
                reports = [decode_report(frame) for frame in Deframer().feed(stream) if not is_seal(frame)]
                fresh, self.reports = fresh + reports, self.reports + reports
            if output.thrust_changed and not self.deaf:
                skew_us = self.simulator.app.saved.time_us - self.now_us
                arcs = [output.thrust.arcs[index] for index in range(output.thrust.count)]
                self.listed = [
                    (arc.start_us - skew_us, arc.end_us - skew_us, tuple(arc.thrust)) for arc in arcs
                ]
                if arcs and self.first_listed_s is None:
                    self.first_listed_s = self.now
            data = data[output.consumed :]
            if not data:
                return fresh

    def _withdraw(self):
        app = self.simulator.app
        compiled(withdraw)(app)
        self._store(app.output.save_slot, bytes(memoryview(app).cast("B")[: app.output.save_bytes]))

    def _thrust_for_a_second(self):
        then_us, self.now_us, self.firing = self.now_us, self.now_us + 1_000_000, False
        self.clock_error_s += self.clock_rate - 1
        for start_us, end_us, thrust in self.listed:
            start_us, end_us = max(start_us, then_us), min(end_us, self.now_us)
            if start_us >= end_us:
                continue
            _extend(self.commanded, start_us / 1e6, end_us / 1e6, thrust)
            for off_s, on_s in self.outages:
                if off_s * 1e6 <= start_us < on_s * 1e6:
                    start_us = min(round(on_s * 1e6), end_us)
                elif start_us < off_s * 1e6 < end_us:
                    end_us = round(off_s * 1e6)
            if start_us < end_us:
                thrust = tuple(self.level * part for part in thrust)
                _extend(self.delivered, start_us / 1e6, end_us / 1e6, thrust)
                self.given_m_s += (end_us - start_us) / 1e6 * math.hypot(*thrust)
                self.odometer_us, self.firing = self.odometer_us + end_us - start_us, end_us == self.now_us

    def run_to(self, time_s):
        while self.now < time_s:
            self._thrust_for_a_second()
            self.step()
        return self

    def frame(self, name, payload=None):
        self.counter += 1
        return encode(Command(name, payload, self.counter, self.counter), KEY) + b"\0"

    def send(self, name, payload=None):
        """The refusal, which is NONE for a command that was completed."""
        verdict = [
            r
            for r in self.step(self.frame(name, payload))
            if r.name in ("completed", "failed", "not_accepted")
        ][-1]
        return getattr(verdict.payload, "refusal", Refusal.NONE)

    def uplink(self, approach, created_s=None, includes_burn=0, id=None):
        message = approach.message(self.now if created_s is None else created_s, id)
        return self.send("alert_2", alert_of(message, self.settings, includes_burn))

    def ask(self, command, name):
        return [report.payload for report in self.step(self.frame(command)) if report.name == name]

    def housekeeping(self):
        return self.ask("report_housekeeping", "housekeeping")[-1]

    def events(self):
        return {text_of(event.message_id): event for event in self.ask("report_events", "event")}

    def happenings(self):
        return [
            report.payload.happening for report in self.reports if report.name in ("information", "anomaly")
        ]

    def history(self):
        return [
            (Episode(entry.episode), text_of(entry.message_id))
            for entry in self.ask("report_history", "entry")
        ]

    def lone_plan(self, approach, **settings):
        """What the ground plans for an event by itself."""
        return ground.plan(approach.message(), ground.Settings(**vars(self.settings) | settings))


def overlaps(arcs, start, end):
    return any(a < end - 1e-6 and start + 1e-6 < b for a, b, _ in arcs)
