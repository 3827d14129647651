"""One board's life: a seeded run of operations, from empty storage."""

import math
from random import Random

from flight.link.dictionary import COMMANDS
from flight.link.extensions import Episode
from flight.link.packets import BENCH
from tests.checked.switch import checking
from tests.soak import wire
from tests.soak.board import Board
from tests.soak.commands import record_for

OPERATIONS = 2500
BENCH_EVERY = 5
COMMAND_WEIGHTS = {
    "alert": 3,
    "alert_2": 5,
    "veto": 3,
    "set_mode": 3,
    "set_time": 0.4,
    "abort": 0.3,
    "forget": 0.5,
}
"""Any other has a weight of one."""


class Life:
    def __init__(self, seed):
        self.random, self.completed = Random(seed), []
        self.board = Board(self.random, on_bench=seed % BENCH_EVERY == BENCH_EVERY - 1)
        self.weights = [
            0.2
            if layout.packet.service == BENCH and not self.board.on_bench
            else COMMAND_WEIGHTS.get(layout.name, 1)
            for layout in COMMANDS
        ]
        if self.board.on_bench:
            self._send("provision", wire.payload_of("provision", self._wipe()))
        for name in ("set_parameters_2", "set_mode"):
            self._send(name, self._payload(name))

    def _wipe(self):
        record = record_for(self.random, "provision", self.board)
        record.wipe = True
        return record

    def _name(self):
        return self.random.choices(COMMANDS, self.weights)[0].name

    def _payload(self, name):
        return wire.payload_of(name, record_for(self.random, name, self.board))

    def _packet(self, name, payload):
        return wire.packet_of(wire.LAYOUTS[name].packet[:2], self.board.counter + 1, payload)

    def _send(self, name, payload):
        frame = wire.frame_of(self._packet(name, payload))
        self.board.counter += 1
        if "completed" in self.board.receive(frame, sound=True) and name not in (
            "report_housekeeping",
            "provision",
        ):
            self.completed.append((self.board.counter, frame))

    def valid_command(self):
        name = self._name()
        self._send(name, self._payload(name))

    def hostile_command(self):
        name = self._name()
        self._send(name, wire.hostile(self.random, name, self._payload(name)))

    def damaged_frame(self):
        name = self._name()
        self.board.receive(wire.damaged(self.random, self._packet(name, self._payload(name))))

    def misshapen_command(self):
        """Signed, but of the wrong length, of no known kind, or with a counter that is too far ahead."""
        random, name = self.random, self.random.choice(("set_mode", "alert_2", "ping", "set_parameters"))
        code, counter, payload = wire.LAYOUTS[name].packet[:2], self.board.counter + 1, self._payload(name)
        match random.randrange(3):
            case 0:
                payload = random.choice((payload + b"\1", payload[:-1] or b"\1", payload + bytes(700)))
            case 1:
                code = random.randrange(200, 256), random.randrange(256)
            case 2:
                counter = random.choice((counter + 2**16, 2**31, 2**32 - 1))
        self.board.receive(wire.frame_of(wire.packet_of(code, counter, payload)))

    def replayed_command(self):
        counter, frame = self.random.choice(self.completed)
        self.board.receive(frame if counter < self.board.promises.counter else b"")

    def time_passing(self):
        self.board.wait(self.random.choice((1_000_000, 1_000_000, self.random.randrange(60_000_000))))
        self.board.receive()

    def reset(self):
        self.board.wait(self.random.choice((0, 2_000_000, 40_000_000)))
        self.board.reset()

    def cut_save(self):
        self.board.cut_next_save = True
        self.valid_command()

    def failed_save(self):
        """The power stays on, and the board says that it could not store the state."""
        board = self.board
        board.fail_next_save, board.cut_next_save, board.drop_next_thrust = not board.on_bench, False, False
        self.valid_command()
        board.fail_next_save = False

    def corrupted_slot(self):
        board, slots = self.board, sorted(self.board.promised)
        if len(slots) == 2:
            both = self.random.random() < 0.02
            reports = board.corrupt(slots if both else [self.random.choice(slots)])
            episodes = [int.from_bytes(payload[8:12]) for name, payload in reports if name == "entry"]
            wanted = Episode.STATE_LOST if both else Episode.STATE_DAMAGED
            assert board.on_bench or wanted in episodes, "a damaged slot was not reported"

    def clock_fault(self):
        wild = self.random.choice((-1, 1)) * self.random.choice((2 * 10**6, 10**8, 10**10, 10**14, 2**62))
        self.board.clock_error_us = 0 if self.board.clock_error_us or self.random.random() < 0.7 else wild
        self.time_passing()

    def thruster_fault(self):
        board, random = self.board, self.random
        board.feedback, board.dead = random.random() < 0.8, random.random() < 0.2
        board.level, board.drop_next_thrust = random.choice((None, 1.0, 0.9, 1.1, 5.0)), random.random() < 0.3
        if random.random() < 0.2:
            board.odometer_us = random.choice((0, -1, 2**62, board.odometer_us + 10**7))
        board.delta_v_m_s = random.choice((math.nan, 1e300, -1.0)) if random.random() < 0.1 else 0.0
        self.time_passing()


MIX = {
    Life.damaged_frame: 40,
    Life.misshapen_command: 5,
    Life.replayed_command: 3,
    Life.hostile_command: 12,
    Life.valid_command: 12,
    Life.time_passing: 20,
    Life.reset: 2,
    Life.cut_save: 3,
    Life.failed_save: 1,
    Life.corrupted_slot: 0.5,
    Life.clock_fault: 1,
    Life.thruster_fault: 1.5,
}


def live(seed, operations=OPERATIONS):
    """Returns a tally of what happened."""
    with checking():
        life = Life(seed)
        for number, operation in enumerate(life.random.choices(list(MIX), list(MIX.values()), k=operations)):
            try:
                operation(life)
            except Exception as error:
                error.add_note(f"in operation {number}, {operation.__name__}, of the life with seed {seed}")
                raise
            life.board.tally[f"operations: {operation.__name__.replace('_', ' ')}"] += 1
    return life.board.tally
