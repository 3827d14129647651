"""A board around the application: a clock, a thruster, and two slots whose writes can be cut short."""

import math
from collections import Counter

from flight.aot.host import compiled
from flight.app import step
from flight.link.payloads import Provision
from ground.kernel.codec import decode_command
from ground.kernel.simulator import Simulator
from tests.soak import wire
from tests.soak.promises import Promises
from tests.support.satellite import ACCEL, EPOCH, KEY, PowerCut

MAX_BENCH_STEPS = 40
"""A bench takes no bytes while its clock runs, which may be for millennia. After these it is reset."""


def provision(wipe):
    record = Provision(wipe=wipe, time_us=EPOCH.tai_us)
    record.key[:] = KEY
    return record


class Board:
    """It checks the promises after every save and reset, and the thrust after every step."""

    def __init__(self, random, on_bench):
        self.random, self.on_bench, self.tally = random, on_bench, Counter()
        self.now_us = self.clock_error_us = self.odometer_us = self.counter = 0
        self.latest_us = -math.inf
        self.feedback, self.dead, self.level, self.delta_v_m_s = True, False, None, 0.0
        self.arcs, self.firing, self.cut_next_save, self.drop_next_thrust = [], False, False, False
        self.fail_next_save = self.save_failed = self.must_resend = False
        self.images, self.promised, self.newest = {}, {}, None
        """`promised` is what had been acknowledged when each sound slot was written, if that is known."""
        self.promises, self.in_doubt, self.stored = Promises(), False, frozenset()
        self.reset()

    @property
    def saved(self):
        return self.simulator.app.saved

    def reset(self):
        self.tally["resets"] += 1
        cut, self.cut_next_save, self.booted_us = self.cut_next_save, False, self.now_us
        images = self.random.sample(list(self.images.values()), len(self.images))
        self.simulator = Simulator(None if self.on_bench else KEY, images, self._store)
        hello = wire.packet_of(
            wire.LAYOUTS["provision"].packet[:2], 0, wire.payload_of("provision", provision(False))
        )
        reports = self._feed(wire.frame_of(hello) + b"\0" if self.on_bench else b"")
        self._check(True)
        self.cut_next_save = cut
        return reports

    def _store(self, slot, image):
        if self.fail_next_save:
            self.fail_next_save, self.save_failed, self.images[slot] = False, True, image[: len(image) // 2]
            self.promised.pop(slot, None)
            return
        if self.cut_next_save:
            self.cut_next_save, kept = (
                False,
                self.random.choice(
                    (self.random.randrange(64), self.random.randrange(len(image)), len(image))
                ),
            )
            rest = self.random.choice((self.images.get(slot, b""), b"", b"\xff" * len(image)))[kept:]
            self.images[slot] = image[:kept] + rest
            self.promised.pop(slot, None)
            self.in_doubt = self.images[slot].startswith(image)
            self.tally["saves cut after the write" if self.in_doubt else "torn saves"] += 1
            raise PowerCut
        self.images[slot], self.newest, self.stored = image, slot, self.stored | {slot}

    def corrupt(self, slots):
        """Then reset. With the newest slot go the promises that only it held, and no others."""
        for slot in slots:
            image = bytearray(self.images[slot])
            if len(image) > 100:  # in the checksum or what it covers
                image[self.random.randrange(12, 100)] ^= 1 << self.random.randrange(8)
            self.images[slot] = bytes(image[: self.random.choice((len(image), 10, len(image) // 2))])
            self.promised.pop(slot, None)
        if self.newest in slots:
            self.newest, kept = next(iter(self.promised.items()), (None, Promises()))
            self.promises = kept.copy()
        return self.reset()

    def _step(self, data):
        simulator, given, output = self.simulator, self.simulator.input, self.simulator.output
        given.clock_us, given.uptime_us = self.clock_us, self.now_us - self.booted_us
        thruster = given.thruster
        thruster.known, thruster.firing, thruster.odometer_us = self.feedback, self.firing, self.odometer_us
        if self.level is not None:
            compiled(step.measure)(simulator.app, self.delta_v_m_s)
        try:
            stream = simulator.step(data)
        finally:
            self.latest_us = max(self.latest_us, self.saved.time_us)
        if self.save_failed:
            compiled(step.unstored)(simulator.app)
            self.save_failed, self.must_resend = False, True
            stream = bytes(output.stream.bytes)[: output.stream.count]
            assert output.thrust.count == 0, "thrust that no saved state knows of"
            self.tally["failed saves"] += 1
        self.stale = output.thrust_changed and self.drop_next_thrust
        if self.stale:
            self.drop_next_thrust = False
            compiled(step.withdraw)(simulator.app)
            self._store(output.save_slot, bytes(memoryview(simulator.app).cast("B")[: output.save_bytes]))
        elif output.thrust_changed:
            assert not self.on_bench, "thrust from the bench"
            self.arcs = [output.thrust.arcs[index] for index in range(output.thrust.count)]
            self.skew_us = output.time_us - self.now_us
        return stream

    @property
    def clock_us(self):
        return EPOCH.tai_us + self.now_us + self.clock_error_us

    def _feed(self, data):
        stream = self._step(data)
        while data := data[self.simulator.output.consumed :]:
            stream += self._step(data)
        for _ in range(MAX_BENCH_STEPS):
            if not (self.on_bench and self.simulator.app.bench.running):
                break
            stream += self._step(b"")
            self._check(False)
        return wire.reports_in(stream)

    def _check(self, was_reset):
        if self.in_doubt:
            return
        if was_reset or self.stored:
            self.promises.check_state(self.saved, self.latest_us)
            self.latest_us = self.saved.time_us
        for slot in self.stored:  # of two saves, the first may be from before the command or after it
            self.promised.pop(slot, None)
        if self.stored:
            self.promised[self.newest] = self.promises.copy()
        self.stored = frozenset()
        if self.arcs and not self.stale:
            self.tally["checks of commanded thrust"] += 1
            self.promises.check_thrust(self.arcs)

    def receive(self, frame=b"", sound=False):
        """The reports' names. As the ground does, it sends a frame again if a fault took the answer."""
        try:
            reports = self._feed(frame and frame + b"\0")
        except PowerCut:
            self.reset()
            return self.receive(frame, sound)
        self.in_doubt, names = False, [name for name, _ in reports]
        if self.must_resend:
            self.must_resend, self.in_doubt = False, "completed" not in names
            if not self.in_doubt:  # whatever it has answered for must be in a slot already
                self._note(decode_command(frame)._replace(counter=self.promises.counter))
            if not self.in_doubt or self.random.random() < 0.5:
                self.reset()
            return self.receive(frame, sound)
        assert sound or "accepted" not in names, "a frame that is not sound and new was accepted"
        assert not sound or "accepted" in names or "not_accepted" in names, "a sound frame had no answer"
        if "completed" in names:
            self._note(decode_command(frame))
        self._check(False)
        if self.simulator.app.bench.running:
            self.reset()
        return names

    def _note(self, command):
        self.tally["commands completed"] += 1
        self.tally["vetoes under thrust"] += command.name == "veto" and self.firing
        if command.name == "provision" and command.payload.wipe:
            self.promises = Promises()
        plain = abs(self.clock_us) < 2**57 and abs(self.promises.clock_offset_us or 0) < 2**57
        known = plain and self.promises.clock_offset_us is not None
        self.promises.note(command, self.saved, self.clock_us if known else None)

    def wait(self, span_us):
        """The thruster flies its last command meanwhile."""
        start_us, self.now_us, self.firing = self.now_us, self.now_us + span_us, False
        for arc in () if self.dead else self.arcs:
            end_us = min(arc.end_us - self.skew_us, self.now_us)
            fired_us = max(end_us - max(arc.start_us - self.skew_us, start_us), 0)
            self.odometer_us += fired_us
            self.firing = self.firing or (fired_us > 0 and end_us == self.now_us)
            self.delta_v_m_s += (self.level or 1.0) * ACCEL * fired_us / 1e6
            self.tally["seconds of thrust"] += fired_us // 1_000_000
