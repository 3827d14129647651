"""Commands, messages, resets and faults of link, clock and thruster, in any order, keep every promise."""

from functools import cache

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from flight.link.extensions import Episode, EventNumber
from flight.link.payloads import Mode, ModeChange, Refusal, Standing, Veto
from ground.kernel.codec import text_of
from ground.link.payloads import alert_of, parameters_of
from tests.support.satellite import EPOCH, Approach, Satellite, delta_v, overlaps

TCAS_S = {"A": 1500, "B": 1700, "C": 2400}
MISSES = [(10, 60), (-30, -40), (900, 0)]
WINDOW_S = (1150, 1250)
FATES = st.sampled_from(["arrives"] * 4 + ["lost", "damaged", "held back", "power cut"])


@cache
def approach(name, miss):
    return Approach(name, TCAS_S[name], miss)


class Mission(RuleBasedStateMachine):
    """The model holds only what was acknowledged: an answer is sent after its effect is saved."""

    @initialize(
        limit=st.sampled_from([0.0, 0.3, 1.5]),
        warm_up=st.sampled_from([0, 40]),
        feedback=st.booleans(),
        first=st.sampled_from(MISSES),
        reserve=st.sampled_from([0, 60]),
        level=st.sampled_from([None, None, 1.0, 0.97]),
    )
    def launch(self, limit, warm_up, feedback, first, reserve, level):
        window = "/".join(str(EPOCH + edge) for edge in WINDOW_S)
        self.satellite = Satellite(
            feedback=feedback,
            delta_v_limit=limit,
            accel=1e-3,
            warm_up=warm_up,
            no_thrust=[window],
            reserve=reserve,
        )
        if level and feedback:
            self.satellite.level, self.satellite.gauge = level, lambda given: given
        self.limit, self.mode, self.counter = limit, Mode.ACTIVE, self.satellite.counter
        self.held, self.vetoed, self.sent, self.checked = {}, set(), [], 0
        self.approaches, self.names, self.housekeeping_s = {}, {}, self.saved.parameters.housekeeping_s
        self.uplink("A", first, 0, "arrives")

    @property
    def saved(self):
        return self.satellite.simulator.app.saved

    def transmit(self, fate, name, payload, effect):
        frame = self.satellite.frame(name, payload)
        self.sent.append((frame, self.satellite.counter, effect))
        if fate == "damaged":
            self.unanswered(frame[:20] + bytes([frame[20] ^ 0x10]) + frame[21:])
        elif fate == "power cut":
            self.satellite.tear_next_save = 0.5
            self.unanswered(frame)
        elif fate == "arrives":
            self.deliver(*self.sent[-1])

    def unanswered(self, data):
        assert not [report for report in self.satellite.step(data) if report.name == "completed"]

    def deliver(self, frame, counter, effect):
        self.satellite.tear_next_save = None
        verdict = [
            r for r in self.satellite.step(frame) if r.name in ("completed", "failed", "not_accepted")
        ][-1]
        if counter < self.counter:
            assert verdict.payload.refusal == Refusal.BAD_COUNTER
        elif counter > self.counter:
            self.counter = counter
            if verdict.name == "completed":
                effect()

    @rule(
        name=st.sampled_from("ABC"),
        miss=st.sampled_from(MISSES),
        age=st.sampled_from([0, 0, 700]),
        fate=FATES,
    )
    def uplink(self, name, miss, age, fate):
        message = approach(name, miss).message(self.satellite.now - age, f"{name}-{len(self.sent)}")
        self.approaches[message.id] = approach(name, miss)

        def effect():
            self.names[self.saved.last_event] = self.names.get(self.saved.last_event, name)
            assert name not in self.held or self.held[name][0].created <= message.created
            self.held[name] = message, approach(name, miss)

        self.transmit(fate, "alert_2", alert_of(message, self.satellite.settings), effect)

    @rule(mode=st.sampled_from([Mode.ACTIVE, Mode.ACTIVE, Mode.PASSIVE, Mode.DISABLED]), fate=FATES)
    def set_mode(self, mode, fate):
        self.transmit(fate, "set_mode", ModeChange(mode), lambda: setattr(self, "mode", mode))

    @rule(fate=FATES)
    def abort(self, fate):
        self.transmit(fate, "abort", None, lambda: setattr(self, "mode", min(self.mode, Mode.PASSIVE)))

    @rule(number=st.integers(1, 3), lifted=st.booleans(), fate=FATES)
    def veto(self, number, lifted, fate):
        self.transmit(
            fate,
            "veto",
            Veto(number, lifted),
            lambda: (self.vetoed.discard if lifted else self.vetoed.add)(self.names[number]),
        )

    @rule(number=st.integers(1, 4), fate=FATES)
    def forget(self, number, fate):
        self.transmit(fate, "forget", EventNumber(number), lambda: self.held.pop(self.names[number]))

    @rule(period_s=st.sampled_from([0, 60, 300]), fate=FATES)
    def set_parameters(self, period_s, fate):
        wanted = parameters_of(self.satellite.settings, self.limit)
        wanted.parameters.housekeeping_s = period_s
        self.transmit(fate, "set_parameters_2", wanted, lambda: setattr(self, "housekeeping_s", period_s))

    @rule(error_s=st.sampled_from([-4e7, -90, 5, 86400]), lasts_s=st.sampled_from([1, 8, 40]))
    def clock_fault(self, error_s, lasts_s):
        """A lasting one would be followed with no event held, or forward soon after a start."""
        satellite = self.satellite
        holds = any(TCAS_S[name] > satellite.now + lasts_s for name in self.held)
        ignored = holds and (error_s < 0 or satellite.now_us - satellite.booted_us >= 900e6)
        satellite.clock_error_s = error_s
        self.watch(lambda: satellite.run_to(satellite.now + (lasts_s if ignored else min(lasts_s, 8))))
        satellite.clock_error_s = 0
        self.watch(lambda: satellite.run_to(satellite.now + 1))

    @precondition(lambda self: any(TCAS_S[name] > self.satellite.now + 30 for name in self.held))
    @rule(error_s=st.sampled_from([-4e7, -900, 4e7]), mended=st.booleans())
    def reset_under_a_wrong_clock(self, error_s, mended):
        satellite = self.satellite
        satellite.clock_error_s = error_s
        self.watch(lambda: satellite.run_to(satellite.now + 15))
        satellite.clock_error_s = 0 if mended else error_s
        self.watch(lambda: satellite.reset(3))
        self.watch(lambda: satellite.run_to(satellite.now + 5))
        satellite.clock_error_s = 0
        self.watch(lambda: satellite.run_to(satellite.now + 1))

    @precondition(lambda self: not self.satellite.listed)
    @rule(seconds=st.sampled_from([5, 100, 400]))
    def fail_to_hand_over(self, seconds):
        self.satellite.deaf = True
        self.watch(lambda: self.satellite.run_to(self.satellite.now + seconds))
        self.satellite.deaf = False

    @precondition(lambda self: self.sent)
    @rule(back=st.integers(1, 4))
    def repeat_or_reorder(self, back):
        self.deliver(*self.sent[-min(back, len(self.sent))])

    @rule(down_s=st.sampled_from([0, 3, 90]))
    def reset(self, down_s):
        self.watch(lambda: self.satellite.reset(down_s))

    @rule(
        seconds=st.sampled_from([1, 60, 250, 500]),
        tear=st.sampled_from([None, None, 0.001, 0.9]),
        outage=st.booleans(),
    )
    def wait(self, seconds, tear, outage):
        satellite = self.satellite
        satellite.tear_next_save = tear
        satellite.outages = (
            [(satellite.now + 10, satellite.now + 25)] if outage and satellite.feedback else []
        )
        self.watch(lambda: satellite.run_to(satellite.now + seconds))
        satellite.tear_next_save = None

    def watch(self, action):
        began_s = self.satellite.now
        action()
        assert self.mode == Mode.ACTIVE or not overlaps(self.satellite.commanded, began_s, self.satellite.now)

    @invariant()
    def nothing_acknowledged_is_lost(self):
        saved = self.satellite.simulator.app.saved
        events = [event for event in saved.events if event.number]
        assert (saved.mode, saved.receipt.counter) == (self.mode, self.counter)
        assert saved.parameters.housekeeping_s == self.housekeeping_s
        expected = {
            message.id for name, (message, _) in self.held.items() if TCAS_S[name] > self.satellite.now
        }
        assert {text_of(event.alert.message_id) for event in events} == expected
        assert all(event.vetoed == (self.names[event.number] in self.vetoed) for event in events)

    @invariant()
    def thrust_keeps_its_bounds(self):
        satellite, saved = self.satellite, self.satellite.simulator.app.saved
        unlearned_m_s = 5e-3 * (1 - satellite.level)  # readings are judged every few seconds
        assert not overlaps(satellite.commanded, *WINDOW_S)
        assert not self.limit or delta_v(satellite.delivered) <= self.limit
        assert self.mode == Mode.ACTIVE or not satellite.listed
        assert all(
            self.names[saved.commanded.arcs[index].owner] not in self.vetoed
            for index in range(saved.commanded.count)
        )
        assert saved.ledger.delta_v_m_s == pytest.approx(
            delta_v(satellite.delivered), abs=2e-5 + unlearned_m_s
        )

    @invariant()
    def scheduled_thrust_does_what_was_reported_of_it(self):
        """Which is what being verified means: the independent oracle flies it to the reported risk."""
        satellite, app = self.satellite, self.satellite.simulator.app
        busy = app.runtime.agenda.task or app.runtime.agenda.wanted or app.runtime.trigger.shortfall_us
        if busy or self.mode != Mode.ACTIVE or not satellite.listed or satellite.level != 1:
            return
        arcs = [app.saved.schedule.arcs[index] for index in range(app.saved.schedule.count)]
        seconds = [
            ((a.start_us - EPOCH.tai_us) / 1e6, (a.end_us - EPOCH.tai_us) / 1e6, a.thrust) for a in arcs
        ]
        ahead = [
            (max(start, satellite.now), end, thrust) for start, end, thrust in seconds if end > satellite.now
        ]
        for event in filter(lambda event: event.number, app.saved.events):
            flown = self.held[text_of(event.alert.message_id)[0]][1].after(satellite.delivered + ahead)
            assert event.planned_miss_m == pytest.approx(flown.miss, abs=0.05)

    @invariant()
    def no_event_is_reported_safe_that_independent_flight_finds_unsafe(self):
        reports, self.checked = self.satellite.reports[self.checked :], len(self.satellite.reports)
        for report in reports:
            passed = report.name == "entry" and report.payload.episode in (Episode.CLEARED, Episode.AVOIDED)
            safe = report.name == "event" and report.payload.standing in (Standing.CLEAR, Standing.AVOIDED)
            thrusts = self.saved.schedule.count or overlaps(
                self.satellite.commanded, report.time - EPOCH, 1e9
            )
            if passed or (safe and not thrusts):
                event = self.approaches[text_of(report.payload.message_id)]
                assert event.after(self.satellite.delivered).pc <= 1e-6

    def teardown(self):
        self.wait(max(TCAS_S.values()) + 1 - min(self.satellite.now, max(TCAS_S.values())), None, False)
        self.no_event_is_reported_safe_that_independent_flight_finds_unsafe()


Mission.TestCase.settings = settings(max_examples=150, stateful_step_count=30)
TestMission = pytest.mark.heavy(Mission.TestCase)
